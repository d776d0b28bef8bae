// A cross table in CSV and the like. Each of its key columns is a dimension, and so is each header row. Rows
// and columns that have no names are numbered. The crosses are read as pairs of a row and a column, which
// become tuples once all names are known.
#include <algorithm>

#include "read/delimited/body.hpp"
#include "read/delimited/entries.hpp"
#include "read/delimited/plans.hpp"
#include "read/formats/readers.hpp"
#include "read/shaping/columns.hpp"
#include "read/source/cells.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

/// The names of the rows in one key column, or of the columns in one header row.
struct Side {
  std::string name{};
  std::vector<std::string> labels{};
};

class TableReader {
 public:
  explicit TableReader(const Layout& layout)
      : layout_(layout),
        source_(layout.source()),
        options_(layout.options),
        file_(layout.profile),
        used_(layout.columns()),
        keys_(find_columns(source_, "key", options_.key, layout.column_names())) {}

  ContextBuilder read() && {
    header_.resize(options_.header_rows.value_or(has_header() ? 1 : 0));
    choose_keys();
    const BodyStart start{read_header(), !header_.empty(), true};
    const Entries entries(layout_, header_.size(), [&](std::size_t k) {
      return k < attribute_of_.size() && attribute_of_[k] != unnamed;
    });
    const auto parse = [&](BodyRows& rows, TupleBlock& block) { return parse_block(rows, block, entries); };
    Body(layout_, start).read(2, {}, parse, builder_);
    if (keys_.empty()) builder_.guesses.emplace_back("with no row names (`key`)");
    make_tuples();
    return std::move(builder_);
  }

 private:
  static constexpr Id unnamed = UINT32_MAX;

  [[nodiscard]] bool is_entry(Id cell) const {
    const Traits& traits = file_.traits(cell);
    return traits.is_missing || traits.is_mark || (options_.above && traits.number);
  }
  [[nodiscard]] bool is_key(std::size_t place) const { return std::ranges::count(keys_, place) > 0; }
  [[nodiscard]] bool has_text(const ColumnProfile& column) const {
    const auto body = file_.rows.subspan(std::min(header_.size(), file_.rows.size()));
    return !std::ranges::all_of(body, [&](const SampleRow& row) { return is_entry(row.cell(column.place)); });
  }

  /// A row of entries may still be a header, whose numbers are years or ids.
  [[nodiscard]] bool has_header() const {
    const SampleRow& head = file_.rows.front();
    const ColumnProfile& first = used_.front();
    if (layout_.header) return *layout_.header;
    std::vector<std::optional<double>> numbers;
    bool recurs = false;
    for (const ColumnProfile& column : std::span(used_).subspan(1)) {
      if (is_key(column.place)) continue;
      if (!is_entry(head.cell(column.place))) return true;
      numbers.push_back(file_.traits(head.cell(column.place)).number);
      recurs |= std::ranges::count(file_.body, head.cell(column.place),
                                   [&](auto* row) { return row->cell(column.place); }) > !file_.has_head;
    }
    if (head.cell(first.place) == 0 && head.filled + 1 == used_.size()) return true;
    if (!options_.above || std::ranges::count(numbers, std::optional<double>()) > 0)
      return layout_.head == Head::header;
    if (is_column_name(layout_.first_row[first.place])) return true;
    const bool rise =
        numbers.size() > 1 && std::ranges::adjacent_find(numbers, std::greater_equal()) == numbers.end();
    if (has_text(first) || !keys_.empty() ? rise || !recurs : layout_.head != Head::data)
      doubt_header(source_, head.line);
    return false;
  }

  void choose_keys() {
    const ColumnProfile& first = used_.front();
    const bool has_corner =
        header_.size() > 1 || (header_.size() == 1 && is_corner(layout_.first_row[first.place]));
    if (keys_.empty() && (has_corner || has_text(first))) {
      keys_.push_back(first.place);
      // Under several header rows, the corner spans the columns that the top row leaves empty, or that have
      // text below it.
      for (std::size_t k = 1; header_.size() > 1 && k + 1 < used_.size(); ++k) {
        const Traits& below =
            file_.traits(file_.rows[std::min(header_.size(), file_.rows.size() - 1)].cell(used_[k].place));
        if (!layout_.first_row[used_[k].place].empty() && (below.is_missing || below.is_mark || below.number))
          break;
        if (used_[k].place > keys_.back() + 1 && !layout_.first_row[used_[k].place - 1].empty()) break;
        keys_.push_back(used_[k].place);
      }
    }
    if (keys_.size() + std::max<std::size_t>(header_.size(), 1) > max_arity)
      source_.fail<Source::Kind::too_large>(
          0, "its keys and header rows make more than {} dimensions, which is the limit", max_arity);
    row_names_.resize(keys_.size());
  }

  /// Returns the start of the body.
  LineReader read_header() {
    // An ignored column may still name the merged cells to its right.
    RowReader rows = layout_.rows();
    rows.ignore({});
    std::vector<std::vector<std::string>> cells;
    while (cells.size() < header_.size()) {
      if (!rows.next())
        source_.fail(0, "has no whole header; a cross table names its attributes, as in ,a,b");
      refuse_open_quote(source_, rows);
      cells.emplace_back(layout_.first_row.size());
      for (std::size_t k = 0; k < cells.back().size(); ++k)
        cells.back()[k] = source_.checked(rows.cell(k), rows.line());
    }
    attribute_of_.assign(cells.empty() ? used_.back().place + 1 : layout_.first_row.size(), unnamed);
    for (std::size_t k = used_.front().place; k < attribute_of_.size(); ++k) {
      if (!is_key(k)) name_column(cells, k, rows.line());
    }
    if (header_.size() > 1 || !options_.key.empty()) name_sides(cells, rows);
    if (header_.size() == 1) check_totals(rows.line());
    return rows.lines_below();
  }

  [[nodiscard]] bool may_have_totals() const { return options_.skip_footer != 0 && !layout_.is_own; }

  /// Among marks, only the last column is taken for one of sums.
  void check_totals(std::size_t line) const {
    for (const ColumnProfile& column : used_) {
      const std::string& name = layout_.first_row[column.place];
      if (may_have_totals() && !is_key(column.place) && (options_.above || &column == &used_.back()) &&
          says_total(name))
        throw Doubt(source_, line, fmt::format("the column {} could be a total or data", quote(name)),
                    {without(column.place), {"read every total as data", {.skip_footer = 0}}});
    }
  }

  [[nodiscard]] Way without(std::size_t place) const {
    const ColumnProfile column{place};
    return {fmt::format("leave out column {}", place + 1),
            {.ignore = layout_.naming({&column, 1}, options_.ignore)}};
  }

  /// In an upper row, an empty cell is part of a merged one to its left.
  void name_column(std::vector<std::vector<std::string>>& cells, std::size_t k, std::size_t line) {
    for (std::size_t r = 0; r + 1 < cells.size() && k > used_.front().place && !is_key(k - 1); ++r) {
      if (cells[r][k].empty()) cells[r][k] = cells[r][k - 1];
    }
    if (std::ranges::count(layout_.syntax.ignored, k) > 0 || (!cells.empty() && cells.back()[k].empty()))
      return;
    for (std::size_t r = 0; r < cells.size(); ++r) {
      if (cells[r][k].empty())
        source_.fail(line, "column {} has no name in header row {}; give it one", k + 1, r + 1);
      header_[r].labels.push_back(cells[r][k]);
    }
    attribute_of_[k] = attributes_++;
  }

  /// The corner names the keys in its last row. pandas instead names each header row there, and the keys in a
  /// row of their own.
  void name_sides(const std::vector<std::vector<std::string>>& cells, RowReader& rows) {
    const auto name_in = [&](const std::vector<std::string>& row) {
      return row[row[keys_.front()].empty() ? keys_.back() : keys_.front()];
    };
    const bool is_from_pandas = header_.size() > 1 && std::ranges::count(cells, "", name_in) == 0;
    for (std::size_t r = 0; r < header_.size() && is_from_pandas; ++r) header_[r].name = name_in(cells[r]);
    for (std::size_t j = 0; j < keys_.size() && !is_from_pandas && !cells.empty(); ++j)
      row_names_[j].name = cells.back()[keys_[j]];
    RowReader ahead(rows.lines_below(), rows.syntax());
    if (!is_from_pandas || !ahead.next() || !names_keys(ahead)) return;
    rows.next();
    for (std::size_t j = 0; j < keys_.size(); ++j)
      row_names_[j].name = source_.checked(rows.cell(keys_[j]), rows.line());
    builder_.guesses.push_back(fmt::format("with the names of the keys on line {}", rows.line()));
  }

  [[noreturn]] void refuse(const RowReader& row, const std::string& fault, std::string remedy,
                           Ways ways = {}) const {
    const bool is_asked_for =
        options_.format || options_.above || options_.header_rows || !options_.key.empty();
    std::ranges::move(other_plans(layout_, true), std::back_inserter(ways));
    if (!options_.above && fits_tuples(layout_))
      ways.push_back({"read a tuple from each row", {.format = ContextFormat::tuples}});
    throw Doubt(source_, row.line(), (is_asked_for ? "" : "is read as a cross table, but ") + fault,
                std::move(ways), std::move(remedy));
  }

  // With no names, a row of bare delimiters is an object too, unless it comes last.
  BlockParser::Epilogue parse_block(BodyRows& rows, TupleBlock& block, const Entries& entries) {
    const RowReader& row = rows.row();
    std::vector<std::string> names;
    std::size_t objects = 0;
    for (; rows.next(); objects = ++block.objects) {
      if (keys_.empty()) block.objects += row.bare_rows_above();
      for (std::size_t j = 0; j < keys_.size(); ++j) {
        const bool may_be_merged = j + 1 < keys_.size() && (!block.is_first || objects > 0);
        if (names.emplace_back(source_.checked(row.cell(keys_[j]), row.line())).empty() && !may_be_merged)
          refuse(row, fmt::format("the row has no name in cell {}", keys_[j] + 1), "give it one",
                 {{"leave out the last row", {.skip_footer = 1}}});
      }
      if (block.is_first && objects == 0 && options_.above && may_have_totals() && !names.empty() &&
          says_total(names[0]))
        throw Doubt(source_, row.line(), "this row could be a total or data",
                    {{"read every total as data", {.skip_footer = 0}}}, "remove it");
      for (std::size_t k = 0; k < row.cells().size(); ++k) read_cell(row, k, entries, block);
    }
    if (keys_.empty()) block.objects += row.bare_rows_above();
    return [this, objects, counted = block.objects, names = std::move(names)]() mutable {
      if (objects > 0) objects_ = counted_ + objects;
      counted_ += counted;
      for (std::size_t at = 0; at < names.size(); ++at) {
        auto& labels = row_names_[at % keys_.size()].labels;
        labels.push_back(names[at].empty() && !labels.empty() ? labels.back() : std::move(names[at]));
      }
    };
  }

  void read_cell(const RowReader& row, std::size_t k, const Entries& entries, TupleBlock& block) const {
    const std::string_view cell = row.cells()[k];
    const Id attribute = k < attribute_of_.size() ? attribute_of_[k] : unnamed;
    if (attribute == unnamed && (cell.empty() || is_key(k))) return;
    const std::optional<bool> is_cross = entries.read(cell);
    if (!is_cross)
      refuse(row, fmt::format("cell {} is {}, {}", k + 1, quote(cell), entries.why_not(cell)), "replace it");
    if (attribute == unnamed)
      refuse(row, fmt::format("cell {} is filled, but its column has no name", k + 1), "name it",
             k < layout_.first_row.size() ? Ways{without(k)} : Ways());
    if (!*is_cross) return;
    block.tuples.push_back(static_cast<Id>(block.objects));
    block.tuples.push_back(attribute);
  }

  /// Returns the element of each row or column, for each side. A side that stands alone has an element for
  /// each, and where several name it together, their labels come again and again.
  std::vector<Ids> declare(std::vector<Side>& sides, std::size_t count, std::string_view kind) {
    if (sides.empty()) builder_.declare_numbered(source_, count);
    std::vector<Ids> elements(sides.size() > 1 ? sides.size() : 0);
    for (std::size_t j = 0; j < sides.size(); ++j) {
      std::vector<std::string>& labels = sides[j].labels;
      for (std::string& label : labels) remove_guard(label, options_, builder_);
      if (sides.size() > 1) {
        LabelTable distinct;
        for (const std::string& label : labels) {
          source_.call().poll(elements[j].size());
          elements[j].push_back(distinct.intern(to_nfc(label)));
        }
        labels = std::move(distinct).labels();
      }
      builder_.declare(source_, kind, std::move(labels), sides[j].name);
    }
    return elements;
  }

  void make_tuples() {
    const std::array elements{declare(row_names_, objects_, "object"),
                              declare(header_, attributes_, "attribute")};
    if (builder_.dimensions.size() == 2) return;
    const RawVector<Id> pairs = std::exchange(builder_.tuples, {});
    builder_.tuples.reserve(pairs.size() / 2 * builder_.dimensions.size());
    for (std::size_t at = 0; at < pairs.size(); ++at) {
      source_.call().poll(at);
      if (elements[at % 2].empty()) builder_.tuples.push_back(pairs[at]);
      for (const Ids& side : elements[at % 2]) builder_.tuples.push_back(side[pairs[at]]);
    }
  }

  const Layout& layout_;
  const Source& source_;
  const ReadOptions& options_;
  const Profile& file_;
  Columns used_;
  std::vector<std::size_t> keys_;
  ContextBuilder builder_{.has_ignored = true};
  std::vector<Side> row_names_;
  std::vector<Side> header_;
  /// The number of each column of the file among the attributes.
  Ids attribute_of_;
  Id attributes_ = 0;
  /// The number of rows up to the last filled one, and the number of all rows that the blocks have counted.
  std::size_t objects_ = 0;
  std::size_t counted_ = 0;
};

}  // namespace

ContextBuilder read_table(const Layout& layout) { return TableReader(layout).read(); }

}  // namespace polyad
