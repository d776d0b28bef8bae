// Weka's ARFF: a declaration of each column, and then the rows. A sparse row, such as `{0 a, 3 b}`, leaves
// out the values that are 0 or the first of their list. A row may end in a weight, such as `{5}`.
#include <algorithm>

#include "read/formats/readers.hpp"
#include "read/shaping/value_table.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

/// The words of a line, as Weka finds them: commas count as spaces, `%` begins a comment, and a brace is a
/// word by itself. Within single or double quotes, a backslash escapes.
class ArffWords {
 public:
  ArffWords(std::string_view line, const LineReader& lines) : rest_(line), lines_(lines) { next(); }

  [[nodiscard]] bool is_over() const { return word_.empty() && !is_quoted_; }
  [[nodiscard]] bool is(char sign) const { return !is_quoted_ && word_.size() == 1 && word_.front() == sign; }
  [[nodiscard]] bool is_value() const { return !is_over() && !is('{') && !is('}'); }
  /// The view is valid until `next` is called.
  [[nodiscard]] std::string_view word() const { return word_; }

  std::string take() {
    std::string word(lines_.checked(word_));
    next();
    return word;
  }

  void next() {
    while (!rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(1);
    is_quoted_ = rest_.starts_with('\'') || rest_.starts_with('"');
    if (is_quoted_) {
      read_quoted();
      return;
    }
    std::size_t size = 0;
    while (size < rest_.size() && !ends_word(rest_[size])) ++size;
    if (size == 0 && !rest_.empty() && rest_.front() != '%') size = 1;
    word_ = rest_.substr(0, size);
    rest_.remove_prefix(size);
  }

 private:
  static bool is_space(char c) { return static_cast<unsigned char>(c) <= ' ' || c == ','; }
  static bool ends_word(char c) { return is_space(c) || c == '%' || c == '{' || c == '}'; }

  void read_quoted() {
    unescaped_.clear();
    std::size_t at = 1;
    for (; at < rest_.size() && rest_[at] != rest_.front(); ++at) {
      const bool is_escape = rest_[at] == '\\' && at + 1 < rest_.size();
      at += is_escape ? 1 : 0;
      const std::size_t control =
          is_escape ? std::string_view("nrt").find(rest_[at]) : std::string_view::npos;
      unescaped_ += control != std::string_view::npos ? "\n\r\t"[control] : rest_[at];
    }
    if (at == rest_.size())
      lines_.fail("a quote is not closed; close it, and put a backslash before any quote inside");
    word_ = unescaped_;
    rest_.remove_prefix(at + 1);
  }

  std::string_view rest_;
  const LineReader& lines_;
  std::string_view word_;
  bool is_quoted_ = false;
  std::string unescaped_;
};

/// The first word of the next line that is no comment, in lower case.
std::string next_keyword(LineReader& lines) {
  auto line = lines.next_filled();
  while (line && line->starts_with('%')) line = lines.next_filled();
  return line ? to_lower(take_word(*line)) : "";
}

class ArffReader {
 public:
  ArffReader(const Source& source, const ReadOptions& options) : source_(source), options_(options) {}

  ContextBuilder read() && {
    LineReader lines(source_);
    read_header(lines);
    read_in_blocks(lines,
                   {.arity = 2,
                    .columns = {&table_.values, 1},
                    .parse = [&](TupleBlock& block) { return parse(block); },
                    .admit = [&](const TupleBlock& block) { count_zeros(block.lines); }},
                   builder_);
    check_values();
    scale(source_, options_, std::move(table_), builder_);
    return std::move(builder_);
  }

 private:
  using Type = ValueTable::Type;

  void read_header(LineReader& lines) {
    for (std::string keyword; keyword != "@data";) {
      const auto line = lines.next();
      if (!line) lines.fail("the file ends before its line @data; is it cut short?");
      std::string_view first = *line;
      keyword = to_lower(take_word(first).substr(0, max_label_bytes));
      if (keyword.starts_with("@data")) keyword = "@data";
      if (keyword == "@attribute") {
        declare_column(ArffWords(first, lines), lines);
      } else if (!keyword.empty() && keyword.front() != '%' && keyword.front() != '@') {
        lines.fail("begins with {}, where @relation, @attribute or @data belongs", quote(keyword));
      }
    }
    if (table_.names.empty()) lines.fail("has no line @attribute above it; declare each column");
  }

  void declare_column(ArffWords words, const LineReader& lines) {
    table_.names.push_back(words.take());
    ValueTable::Column& column = table_.declared.emplace_back();
    std::string zero;
    const std::string type = to_lower(words.take());
    if (type == "{") {
      column.type = Type::nominal;
      while (words.is_value()) column.levels.intern(to_nfc(words.take()));
      if (!words.is('}')) lines.fail("the list of values is not closed; end the line with a brace");
      if (column.levels.size() > 0) zero = column.levels.labels().front();
    } else if (type.starts_with("numeric") || type.starts_with("real") || type.starts_with("integer")) {
      column.type = Type::numeric;
      zero = "0";
    } else if (type == "string" || type == "date") {
      column.type = Type::text;
    } else {
      lines.fail("has the type {}; polyad reads numeric, string, date and lists of values in braces",
                 quote(type));
    }
    const bool gives_no_cross =
        options_.above && parse_number(zero).value_or(*options_.above + 1) <= *options_.above;
    if (!zero.empty() && !gives_no_cross) zeros_.push_back({table_.names.size() - 1, std::move(zero)});
  }

  /// Counts the values that sparse rows leave out, before those take any memory.
  void count_zeros(LineReader lines) {
    if (zeros_.empty() || lines.rest().find('{') == std::string_view::npos) return;
    while (const auto line = lines.next_filled()) zeros_added_ += line->starts_with('{') ? zeros_.size() : 0;
    if (zeros_added_ > max_expansion)
      source_.fail<Source::Kind::too_large>(0,
                                            "its sparse rows stand for more than {} values, which is the "
                                            "limit; if zeros are to give no attribute, pass `above=0`",
                                            max_expansion);
  }

  BlockParser::Epilogue parse(TupleBlock& block) {
    ValueBlock values(block);
    while (const auto line = block.lines.next()) {
      ArffWords words(*line, block.lines);
      if (words.is_over()) continue;
      values.start_row(block.lines.number());
      words.is('{') ? parse_sparse_row(words, values, block.lines) : parse_row(words, values, block.lines);
      if (!words.is_over() && !words.is('{'))
        block.lines.fail("has {} after its {}; put a value that holds a space or a comma in quotes",
                         quote(words.word()), counted(table_.names.size(), "value"));
    }
    return std::move(values).hand_to(table_);
  }

  void parse_row(ArffWords& words, ValueBlock& values, const LineReader& lines) const {
    for (std::size_t k = 0; k < table_.names.size(); ++k, words.next()) {
      if (!words.is_value())
        lines.fail("has {} for {}; write ? for a missing one", counted(k, "value"),
                   counted(table_.names.size(), "column"));
      if (!words.is('?')) values.add(k, words.word());
    }
  }

  void parse_sparse_row(ArffWords& words, ValueBlock& values, const LineReader& lines) const {
    auto zero = zeros_.begin();
    const auto add_zeros = [&](std::size_t end) {
      for (; zero != zeros_.end() && zero->column <= end; ++zero) {
        if (zero->column < end) values.add(zero->column, zero->text);
      }
    };
    std::optional<std::uint64_t> column;
    for (words.next(); !words.is('}'); words.next()) {
      const auto previous = std::exchange(column, parse_whole_number(words.word()));
      if (!column || column <= previous || *column >= table_.names.size())
        lines.fail("has {} where a closing brace belongs, or a later column from 0 to {}",
                   quote(words.word()), table_.names.size() - 1);
      add_zeros(*column);
      words.next();
      if (!words.is_value()) lines.fail("has no value for column {}; write ? for a missing one", *column);
      if (!words.is('?')) values.add(*column, words.word());
    }
    add_zeros(table_.names.size());
    words.next();
  }

  void check_values() const {
    for (Id value = 0; value < table_.values.size(); ++value) {
      source_.call().poll(value);
      const auto& [type, levels] = table_.declared[table_.column_of(value)];
      const std::string_view text = table_.text_of(value);
      if (type == Type::numeric ? parse_number(text).has_value()
                                : type == Type::text || levels.find(to_nfc(text)))
        continue;
      source_.fail(table_.line_of(value, builder_.tuples),
                   "{} is no {} of {}; mend it, or the column's @attribute", quote(text),
                   type == Type::numeric ? "number, as is each value" : "declared value",
                   quote(table_.names[table_.column_of(value)]));
    }
  }

  /// What a sparse row stands for where it gives no value.
  struct Zero {
    std::size_t column;
    std::string text;
  };

  const Source& source_;
  const ReadOptions& options_;
  ValueTable table_;
  std::vector<Zero> zeros_;
  std::uint64_t zeros_added_ = 0;
  ContextBuilder builder_;
};

}  // namespace

bool has_arff_signature(const Source& source) {
  LineReader lines(source);
  return next_keyword(lines) == "@relation" && next_keyword(lines) == "@attribute";
}

bool has_arff_header(const Source& source) {
  for (LineReader lines(source); !lines.rest().empty();) {
    if (next_keyword(lines).starts_with("@data")) return true;
  }
  return false;
}

ContextBuilder read_arff(const Source& source, const ReadOptions& options) {
  return ArffReader(source, options).read();
}

}  // namespace polyad
