// NIST's Matrix Market: a banner, comments, a line of sizes, and the entries. In `coordinate` form each has
// its row and column from 1. In `array` form they come column by column. A matrix with a symmetry gives only
// its lower triangle, and a skew-symmetric one not even its diagonal.
#include <algorithm>
#include <cmath>

#include "read/formats/readers.hpp"
#include "read/source/amounts.hpp"
#include "read/source/tuple_blocks.hpp"

namespace polyad {
namespace {

constexpr std::string_view usual_banner = "%%MatrixMarket matrix coordinate real general";

class MatrixReader {
 public:
  MatrixReader(const Source& source, const ReadOptions& options)
      : source_(source), lines_(source), above_(options.above) {}

  ContextBuilder read() && {
    read_banner();
    read_sizes();
    std::uint64_t found = 0;
    Amounts all;
    const auto parse = [&](TupleBlock& block) {
      Amounts amounts;
      const std::uint64_t entries = parse_entries(block, amounts);
      return [&, entries, amounts = std::move(amounts), tuples = block.tuples.size() / 2] {
        found += entries;
        all.append(amounts, tuples);
      };
    };
    read_in_blocks(lines_, {.arity = 2, .columns = {}, .parse = parse}, builder_);
    if (found != entries_)
      lines_.fail("by these sizes the number of entries is {}, but the file has {}; {}", entries_, found,
                  found < entries_ ? "is it cut short?" : "mend the sizes");
    if (is_array_) place_array_entries();
    builder_.declare_numbered(source_, rows_);
    builder_.declare_numbered(source_, columns_);
    if (!is_array_) add_up(source_, builder_, all, above_);
    return std::move(builder_);
  }

 private:
  void read_banner() {
    const std::string banner = to_lower(lines_.next_filled().value_or(""));
    std::string_view rest = banner;
    const auto choose = [&](std::initializer_list<std::string_view> words) {
      const std::string_view word = take_word(rest);
      if (std::ranges::count(words, word) == 0)
        lines_.fail("has {} where {} belongs; begin the file as in '{}'", quote(word),
                    fmt::join(words, " or "), usual_banner);
      return word;
    };
    if (!take_word(rest).ends_with("%matrixmarket"))
      lines_.fail("is no banner; begin the file as in '{}'", usual_banner);
    choose({"matrix"});
    is_array_ = choose({"coordinate", "array"}) == "array";
    const std::string_view field =
        choose({"real", "double", "integer", "unsigned-integer", "complex", "pattern"});
    numbers_ = field == "complex" ? 2 : 1;
    if (field == "pattern" && !is_array_) numbers_ = 0;
    const std::string_view symmetry = choose({"general", "symmetric", "skew-symmetric", "hermitian"});
    is_mirrored_ = symmetry != "general";
    is_skew_ = symmetry == "skew-symmetric";
    if (above_ && (numbers_ == 2 || (*above_ < 0 && (!is_array_ || is_skew_))))
      source_.fail<Source::Kind::parameter>(
          0, "`above` takes real entries, and is 0 or more where zeros are left out");
  }

  void read_sizes() {
    auto line = lines_.next_filled();
    while (line && line->starts_with('%')) line = lines_.next_filled();
    std::string_view rest = line.value_or("");
    const auto take_size = [&](std::uint64_t limit) {
      const auto size = parse_whole_number(take_word(rest));
      if (!size)
        lines_.fail("lacks the numbers of rows{}; write them here",
                    is_array_ ? " and columns" : ", columns and entries");
      if (*size > limit)
        lines_.fail<Source::Kind::too_large>("has a size of {}; the limit is {}", *size, limit);
      return *size;
    };
    rows_ = take_size(max_elements);
    columns_ = take_size(max_elements);
    if (is_mirrored_ && rows_ != columns_)
      lines_.fail("the matrix is not square, as its symmetry needs; write 'general' in the banner");
    entries_ = is_mirrored_ ? (rows_ * (rows_ + 1) / 2) - (is_skew_ ? rows_ : 0) : rows_ * columns_;
    if (!is_array_) entries_ = take_size(max_tuples);
    if (entries_ > max_tuples)
      lines_.fail<Source::Kind::too_large>("the array has {} entries; the limit is {}", entries_, max_tuples);
  }

  [[nodiscard]] Id take_index(std::string_view& line, std::uint64_t size, const LineReader& lines) const {
    const std::string_view word = take_word(line);
    const std::uint64_t index = parse_whole_number(word).value_or(0);
    if (index == 0 || index > size)
      lines.fail("{} is not an index from 1 to {}; mend it, or the sizes on line {}", quote(word), size,
                 lines_.number());
    return static_cast<Id>(index - 1);
  }

  /// Of a complex number, only whether it is 0 counts.
  [[nodiscard]] double take_value(std::string_view line, const LineReader& lines) const {
    double value = numbers_ == 0 ? 1 : 0;
    for (std::size_t k = 0; k < numbers_; ++k) {
      const std::string_view word = take_word(line);
      const auto number = parse_number(word);
      if (!number)
        lines.fail("has {} where a value belongs; write one, or 'pattern' in the banner if no line has one",
                   quote(word));
      if (value == 0) value = numbers_ == 2 ? std::abs(*number) : *number;
    }
    if (!line.empty())
      lines.fail("has {} after its entry; remove that, or mend the banner", quote(trim(line)));
    return value;
  }

  /// Only the coordinate form can have an entry twice, which is then judged by its sum.
  void add(std::array<Id, 2> entry, double value, TupleBlock& block, Amounts& amounts) const {
    if (is_array_ && above_ ? value <= *above_ : value == 0) return;
    if (!is_array_) amounts.set(block.tuples.size() / 2, value);
    for (const Id id : entry) block.tuples.push_back(id);
  }

  /// Returns the number of entries. An entry of an array is stored as its number and a flag for the mirrored
  /// copy, until `place_array_entries` runs.
  std::uint64_t parse_entries(TupleBlock& block, Amounts& amounts) const {
    std::uint64_t entries = 0;
    while (auto line = block.lines.next_filled()) {
      if (line->starts_with('%')) continue;
      const Id row = is_array_ ? static_cast<Id>(entries) : take_index(*line, rows_, block.lines);
      const Id column = is_array_ ? 0 : take_index(*line, columns_, block.lines);
      const double value = take_value(*line, block.lines);
      ++entries;
      add({row, column}, value, block, amounts);
      if (is_mirrored_ && (is_array_ || row != column))
        add(is_array_ ? std::array<Id, 2>{row, 1} : std::array{column, row},
            is_skew_ && numbers_ < 2 ? -value : value, block, amounts);
    }
    if (is_array_) block.objects = entries;
    return entries;
  }

  void place_array_entries() {
    const auto top_of = [&](std::uint64_t column) { return is_mirrored_ ? column + (is_skew_ ? 1 : 0) : 0; };
    const RawVector<Id> entries = std::exchange(builder_.tuples, {});
    builder_.tuples.reserve(entries.size());
    std::uint64_t column = 0;
    std::uint64_t first_entry = 0;
    for (std::size_t at = 0; at < entries.size(); at += 2) {
      source_.call().poll(at);
      while (entries[at] - first_entry >= rows_ - top_of(column)) first_entry += rows_ - top_of(column++);
      const std::uint64_t row = top_of(column) + entries[at] - first_entry;
      if (entries[at + 1] == 0) builder_.add_pair(row, column);
      if (entries[at + 1] == 1 && row != column) builder_.add_pair(column, row);
    }
  }

  const Source& source_;
  LineReader lines_;
  std::optional<double> above_;
  bool is_array_ = false;
  bool is_mirrored_ = false;
  bool is_skew_ = false;
  /// How many numbers make up the value of an entry.
  std::size_t numbers_ = 1;
  std::uint64_t rows_ = 0;
  std::uint64_t columns_ = 0;
  std::uint64_t entries_ = 0;
  ContextBuilder builder_;
};

}  // namespace

// Some collections write one percent sign.
bool has_mtx_signature(const Source& source) {
  const std::string start = to_lower(opening_of(source).substr(0, usual_banner.size()));
  return start.starts_with("%%matrixmarket") || start.starts_with("%matrixmarket");
}

ContextBuilder read_mtx(const Source& source, const ReadOptions& options) {
  return MatrixReader(source, options).read();
}

}  // namespace polyad
