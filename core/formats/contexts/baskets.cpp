// One object a line, with its items between delimiters. In `lists` the first cell names the object.
#include <algorithm>

#include "formats/contexts/contexts.hpp"
#include "formats/delimited/dialect.hpp"
#include "formats/shaping/recode.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

/// Orange writes an amount after an item, as in `tea=2`.
void add_without_amount(std::string_view item, AddLabel add) {
  const std::size_t sign = item.rfind('=');
  const auto amount =
      sign > 0 && sign < item.size() ? parse_number(trim(item.substr(sign + 1))) : std::nullopt;
  if (amount) item = trim(item.substr(0, sign));
  if (amount && item.size() > 2 && item.starts_with('"') && item.ends_with('"'))
    item = item.substr(1, item.size() - 2);
  if (amount != 0 && !item.empty()) add(item);
}

class BasketReader {
 public:
  BasketReader(const Source& source, const ReadOptions& options, bool has_names)
      : source_(source),
        options_(options),
        has_names_(has_names),
        dialect_(find_dialect(source, options, builder_, RowLengths::ragged)) {
    const std::vector<bool>& filled = dialect_.layout.filled;
    if (has_names)
      first_item_ = static_cast<std::size_t>(std::ranges::find(filled, true) - filled.begin()) + 1;
  }

  ContextBuilder read() && {
    Rows header = dialect_.rows();
    const bool has_header = dialect_.header == true && header.next();
    const std::size_t objects = read_in_blocks(has_header ? header.lines_below() : dialect_.start,
                                               {.arity = 2,
                                                .columns = items_,
                                                .parse = [&](TupleBlock& block) { return parse(block); },
                                                .whole_rows = dialect_.whole_rows()},
                                               builder_);
    if (builder_.tuples.empty()) source_.fail(0, "has no line with an item; list them as in bread,milk");
    warn_of_odd_lines();

    const auto unguard = [&](std::string& label) { remove_guard(label, options_, builder_); };
    std::ranges::for_each(names_, unguard);
    items_.front().rewrite(unguard);
    has_names_ ? name_objects() : builder_.declare_numbered(source_, objects);
    builder_.gather(source_, std::move(items_));
    if (source_.extension() == ".basket") relabel(source_, builder_, 1, &add_without_amount);
    return std::move(builder_);
  }

 private:
  BlockParser::Epilogue parse(TupleBlock& block) {
    Incident multiline;
    std::vector<std::string> names;
    Rows row(block, dialect_.layout.syntax);
    for (; row.next(); ++block.objects) {
      dialect_.check_quotes(row);
      if (row.spans_lines()) multiline.at(row.line());
      if (has_names_ && names.emplace_back(source_.checked(row.cell(first_item_ - 1), row.line())).empty())
        source_.fail(row.line(), "has no name in cell {}; give the object one{}", first_item_,
                     block.is_first && block.objects == 0 && !dialect_.header
                         ? ", or if this is a header, pass `header=true`"
                         : "");
      for (std::size_t k = 0; k < row.cells().size(); ++k) {
        if (k + 1 == first_item_ || row.cells()[k].empty()) continue;
        block.tuples.push_back(static_cast<Id>(block.objects));
        block.add_label(source_.checked(row.cells()[k], row.line()));
      }
    }
    return [this, multiline, hashtag = row.hashtag_line(), names = std::move(names)]() mutable {
      std::ranges::move(names, std::back_inserter(names_));
      multiline_ += multiline;
      if (hashtag_ == 0) hashtag_ = hashtag;
    };
  }

  /// The lines that have one name make one object.
  void name_objects() {
    LabelTable objects(names_.size());
    const Ids ids = objects.intern_all(std::exchange(names_, {}));
    Ids ranks;
    builder_.dimensions.push_back(std::move(objects).into_dimension("1", ranks, source_.for_each()));
    for (std::size_t at = 0; at < builder_.tuples.size(); at += 2)
      builder_.tuples[at] = ranks[ids[builder_.tuples[at]]];
  }

  struct SampledRow {
    std::size_t line;
    bool follows_blank;
    Ids items{};
    /// Whether no other row has any of them.
    bool is_stray = false;
  };

  [[nodiscard]] std::vector<SampledRow> sample() const {
    constexpr std::size_t most_items = 100'000;
    LabelTable items;
    std::vector<SampledRow> rows;
    Ids uses;
    for (Rows row = dialect_.rows(); row.next_of_sample() && uses.size() < most_items;) {
      rows.push_back({row.line(), row.blank_rows_above() > 0});
      for (const std::string_view item : row.cells().subspan(std::min(first_item_, row.cells().size()))) {
        if (item.empty()) continue;
        rows.back().items.push_back(items.intern(item));
        uses.resize(items.size());
        ++uses[rows.back().items.back()];
      }
    }
    for (SampledRow& row : rows)
      row.is_stray = std::ranges::all_of(row.items, [&](Id item) { return uses[item] == 1; });
    return rows;
  }

  /// Titles and headers share no item with the other rows. That says little unless nearly all of those do.
  void warn_of_titles() {
    constexpr std::size_t most_titles = 5;
    const std::vector<SampledRow> rows = sample();
    Rows first = dialect_.rows();
    const bool has_corner = first.next() && first.cell(0).empty() && dialect_.layout.filled.front();
    const std::size_t leading = std::ranges::find_if_not(rows, &SampledRow::is_stray) - rows.begin();
    const std::size_t strays = std::ranges::count_if(rows, &SampledRow::is_stray);
    const bool are_rare = rows.size() > leading + 2 && leading <= most_titles &&
                          20 * strays < rows.size() + (20 * std::max<std::size_t>(leading, 1));
    // Below its comments, a list may well begin with an object that has no item.
    const bool is_plain_list = has_names_ && dialect_.start.number() > 0 && rows.front().items.empty();
    if (has_corner || (leading > 0 && are_rare && !is_plain_list)) {
      const std::size_t line = rows[std::max<std::size_t>(leading, 1) - 1].line;
      builder_.warn(source_, line,
                    "this line is read as an object, but is unlike the next ones; if it is a header or a "
                    "title, pass `skip_lines={}`; else pass `header=false`",
                    line);
      return;
    }
    for (std::size_t k = 1; are_rare && k + 1 < std::min(rows.size(), most_titles); ++k) {
      if (rows[k].is_stray && rows[k].items.size() == 1 && rows[k + 1].follows_blank)
        builder_.warn(source_, rows[k].line,
                      "this line is read as an object, though it stands above an empty one, and no other has "
                      "its item; if it is a title, remove it");
    }
  }

  void warn_of_odd_lines() {
    if (!dialect_.header && !options_.skip_lines) warn_of_titles();
    dialect_.mention_quotes(multiline_, builder_);
    if (hashtag_ > 0)
      builder_.warn(
          source_, hashtag_,
          "lines that begin with # are skipped; if this one begins with a label, put that in quotes");
  }

  const Source& source_;
  const ReadOptions& options_;
  bool has_names_;
  ContextBuilder builder_;
  CsvDialect dialect_;
  std::vector<std::string> names_;
  std::vector<LabelTable> items_{1};
  std::size_t first_item_ = 0;
  Incident multiline_;
  std::size_t hashtag_ = 0;  // The first line with one.
};

}  // namespace

ContextBuilder read_baskets(const Source& source, const ReadOptions& options) {
  return has_json_signature(source) ? read_records(source, options)
                                    : BasketReader(source, options, false).read();
}

ContextBuilder read_lists(const Source& source, const ReadOptions& options) {
  return BasketReader(source, options, true).read();
}

}  // namespace polyad::inline formats::inline contexts
