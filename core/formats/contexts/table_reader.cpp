// A cross table in CSV and the like. Each of its key columns is a dimension, and so is each header row. Rows
// and columns that have no names are numbered.
#include <algorithm>

#include "formats/advice/symptoms.hpp"
#include "formats/contexts/contexts.hpp"
#include "formats/delimited/crosses.hpp"
#include "formats/delimited/entries.hpp"
#include "formats/delimited/header.hpp"
#include "formats/shaping/columns.hpp"
#include "formats/source/cells.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

/// The names of the rows in one key column, or of the columns in one header row.
struct Side {
  std::string name{};
  std::vector<std::string> labels{};
  /// Where several sides name a row together, a label comes again and again.
  LabelTable known{};

  Id add(std::string_view label, bool is_alone) {
    const Id id = is_alone ? static_cast<Id>(labels.size()) : known.intern(to_nfc(label));
    if (id == labels.size()) labels.emplace_back(label);
    return id;
  }
};

class TableReader {
 public:
  TableReader(const Source& source, const ReadOptions& options)
      : source_(source),
        options_(options),
        dialect_(find_dialect(source, options, builder_)),
        keys_(find_columns(
            source, "key", options.key,
            dialect_.column_names(options.header_rows.value_or(dialect_.header == true ? 1 : 0)))),
        shape_(shape_as_table(dialect_, keys_, options.above.has_value())),
        entries_(options.above, shape_.has_ticks) {}

  ContextBuilder read() && {
    header_.resize(options_.header_rows.value_or(shape_.has_header ? 1 : 0));
    choose_keys();
    // An ignored column may still name the merged cells to its right.
    Rows rows = dialect_.rows();
    rows.ignore({});
    read_header(rows);
    rows.ignore(dialect_.layout.syntax.ignored);
    while (rows.next()) read_row(rows);

    if (keys_.empty()) builder_.declare_numbered(source_, row_count_);
    for (Side& side : row_names_) declare(side, "object");
    if (header_.empty()) builder_.declare_numbered(source_, column_count_);
    for (Side& side : header_) declare(side, "attribute");
    tell_guesses();
    return std::move(builder_);
  }

 private:
  /// Under several header rows, the corner spans the columns that the top row leaves empty, or that have text
  /// below it.
  void widen_corner() {
    Rows top = dialect_.rows();
    top.ignore({});
    Rows body = dialect_.rows();
    top.next();
    for (std::size_t r = 0; r <= header_.size() && body.next(); ++r) continue;
    for (std::size_t k = keys_.back() + 1; k + 1 < shape_.end_column; ++k) {
      if (!top.cell(k).empty() && is_entry(body.cell(k), true)) break;
      if (dialect_.layout.filled[k]) keys_.push_back(k);
    }
  }

  void choose_keys() {
    if (keys_.empty() && (shape_.has_row_names || header_.size() > 1)) {
      keys_.push_back(shape_.first_column);
      if (header_.size() > 1) widen_corner();
    }
    if (keys_.size() + std::max<std::size_t>(header_.size(), 1) > max_arity)
      source_.fail<Source::Kind::too_large>(
          0, "its keys and header rows make more than {} dimensions, which is the limit", max_arity);
    row_names_.resize(keys_.size());
    row_.resize(std::max<std::size_t>(keys_.size(), 1));
    for (const std::size_t k : keys_) {
      columns_.resize(std::max(columns_.size(), k + 1));
      columns_[k].is_key = true;
    }
  }

  void read_header(Rows& rows) {
    columns_.resize(std::max(columns_.size(), shape_.end_column));
    std::vector<std::vector<std::string>> cells;
    while (cells.size() < header_.size()) {
      if (!rows.next())
        source_.fail(0, "has no whole header; a cross table names its attributes, as in ,a,b");
      dialect_.check_quotes(rows);
      cells.emplace_back(shape_.header_lacks_corner && header_.size() == 1 ? shape_.first_column + 1 : 0);
      for (const std::string_view cell : rows.cells())
        cells.back().emplace_back(source_.checked(cell, rows.line()));
      columns_.resize(std::max(columns_.size(), cells.back().size()));
    }
    for (auto& row : cells) row.resize(columns_.size());
    for (std::size_t k = shape_.first_column; k < columns_.size(); ++k) {
      if (!columns_[k].is_key) name_column(cells, k, rows.line());
    }
    if (header_.size() > 1 || !options_.key.empty()) name_sides(cells, rows);
  }

  /// In an upper row, an empty cell is part of a merged one to its left.
  void name_column(std::vector<std::vector<std::string>>& cells, std::size_t k, std::size_t line) {
    for (std::size_t r = 0; r + 1 < cells.size() && k > shape_.first_column && !columns_[k - 1].is_key; ++r) {
      if (cells[r][k].empty()) cells[r][k] = cells[r][k - 1];
    }
    if (std::ranges::count(dialect_.layout.syntax.ignored, k) > 0 ||
        (!cells.empty() && cells.back()[k].empty()))
      return;
    Ids& ids = columns_[k].ids;
    if (cells.empty()) ids.push_back(static_cast<Id>(column_count_));
    for (std::size_t r = 0; r < cells.size(); ++r) {
      if (cells[r][k].empty())
        source_.fail(line, "column {} has no name in header row {}; give it one", k + 1, r + 1);
      ids.push_back(header_[r].add(cells[r][k], cells.size() == 1));
    }
    last_column_ = k;
    ++column_count_;
  }

  /// The corner names the keys in its last row. pandas instead names each header row there, and the keys in a
  /// row of their own.
  void name_sides(const std::vector<std::vector<std::string>>& cells, Rows& rows) {
    const auto name_in = [&](const std::vector<std::string>& row) {
      return row[row[keys_.front()].empty() ? keys_.back() : keys_.front()];
    };
    const bool is_from_pandas = header_.size() > 1 && std::ranges::count(cells, "", name_in) == 0;
    for (std::size_t r = 0; r < header_.size() && is_from_pandas; ++r) header_[r].name = name_in(cells[r]);
    for (std::size_t j = 0; j < keys_.size() && !is_from_pandas && !cells.empty(); ++j)
      row_names_[j].name = cells.back()[keys_[j]];
    Rows ahead(rows.lines_below(), rows.syntax());
    if (!is_from_pandas || !ahead.next() || !names_keys(ahead)) return;
    rows.next();
    for (std::size_t j = 0; j < keys_.size(); ++j)
      row_names_[j].name = source_.checked(rows.cell(keys_[j]), rows.line());
    builder_.guesses.push_back(fmt::format("with the names of the keys on line {}", rows.line()));
  }

  [[nodiscard]] bool is_asked_for() const {
    return options_.format || options_.above || options_.header_rows || !options_.key.empty();
  }

  [[noreturn]] void refuse(const Rows& row, std::string_view fault, std::string_view way_out) const {
    const std::string advice = diagnose(dialect_, options_, Outcome::refused_table);
    source_.fail(row.line(), "{}{}; {}{}{}", is_asked_for() ? "" : "is read as a cross table, but ", fault,
                 advice, advice.empty() ? "" : "; else ", way_out);
  }

  void read_row(const Rows& row) {
    dialect_.check_quotes(row);
    for (std::size_t k = 0; k < shape_.first_column; ++k) {
      if (!row.cell(k).empty()) source_.fail(row.line(), "begins to the left of the table; move it");
    }
    // With no names, a row of bare delimiters is an object too.
    if (keys_.empty()) row_count_ += row.bare_rows_above();
    if (keys_.empty()) row_.front() = static_cast<Id>(row_count_);
    for (std::size_t j = 0; j < keys_.size(); ++j) {
      const std::string_view name = source_.checked(row.cell(keys_[j]), row.line());
      const bool is_merged = name.empty() && j + 1 < keys_.size() && row_count_ > 0;
      if (name.empty() && !is_merged)
        refuse(row, fmt::format("the row has no name in cell {}", keys_[j] + 1), "give it one");
      if (!is_merged) row_[j] = row_names_[j].add(name, keys_.size() == 1);
    }
    for (std::size_t k = shape_.first_column; k < row.cells().size(); ++k) read_cell(row, k);
    if (row.cells().size() <= last_column_ && short_line_ == 0) short_line_ = row.line();
    if (row.filled_cells() > 1 || keys_.empty()) {
      footer_line_ = 0;
    } else if (row.blank_rows_above() > 0 && footer_line_ == 0) {
      footer_line_ = row.line();
    }
    ++row_count_;
  }

  void read_cell(const Rows& row, std::size_t k) {
    const std::string_view cell = row.cells()[k];
    if (k < columns_.size() && columns_[k].is_key) return;
    const bool is_named = k < columns_.size() && !columns_[k].ids.empty();
    if (!is_named && cell.empty()) return;
    pads_rows_ |= cell.empty() && k + 1 == row.cells().size();
    const std::optional<bool> is_cross = entries_.read(cell, row.line());
    if (!is_cross)
      refuse(row, fmt::format("cell {} is {}, {}", k + 1, quote(cell), entries_.why_not(cell)), "replace it");
    if (!is_named)
      refuse(row, fmt::format("cell {} is filled, but its column has no name", k + 1), "name it");
    if (!*is_cross) return;
    for (const Id id : row_) builder_.tuples.push_back(id);
    for (const Id id : columns_[k].ids) builder_.tuples.push_back(id);
  }

  void declare(Side& side, std::string_view kind) {
    if (!side.labels.empty() && says_total(side.labels.back()))
      builder_.warn(source_, 0, "{} is read as an {}; if it sums up the others, remove it",
                    quote(side.labels.back()), kind);
    for (std::string& label : side.labels) remove_guard(label, options_, builder_);
    builder_.declare(source_, kind, std::move(side.labels), side.name);
  }

  /// Numbers may name the columns too, as years and pandas' 0, 1, 2 do.
  [[nodiscard]] bool may_be_header(const Rows& first) const {
    return options_.above && !shape_.has_header && (!keys_.empty() || counts_up(first.cells()));
  }

  void tell_guesses() {
    Rows first = dialect_.rows();
    if (!dialect_.header && first.next())
      tell_header({shape_.has_header, may_be_header(first)}, source_, first.line(), "an object", builder_);
    if (keys_.empty()) builder_.guesses.emplace_back("with no row names (`key`)");

    if (const std::string advice = diagnose(dialect_, options_, Outcome::table); !advice.empty()) {
      builder_.warn(source_, 0, "is read as a plain cross table; {}{}", advice,
                    options_.format ? "" : "; else pass `format=table`");
    } else if (!is_asked_for() && shape_.likeness != Likeness::certain) {
      builder_.warn(source_, 0,
                    "is read as a cross table, but could be one tuple a line; pass `format=table` or "
                    "`format=tuples` to settle it");
    }
    entries_.tell(source_, builder_);
    if (const std::size_t line =
            footer_line_ == 0 && (entries_.spell_no() || pads_rows_) ? short_line_ : footer_line_;
        line > 0)
      builder_.warn(source_, line,
                    "this row is unlike the others, and is read as an object; if it is a note, remove it");
  }

  struct TableColumn {
    bool is_key = false;
    /// Its element in each header row. Empty if it has no name.
    Ids ids{};
  };

  const Source& source_;
  const ReadOptions& options_;
  ContextBuilder builder_;
  CsvDialect dialect_;
  std::vector<std::size_t> keys_;
  TableShape shape_;
  Entries entries_;

  std::vector<Side> row_names_;
  std::vector<Side> header_;
  std::vector<TableColumn> columns_;
  Ids row_;  // Its element in each key.
  std::size_t row_count_ = 0;
  std::size_t column_count_ = 0;
  std::size_t last_column_ = 0;
  bool pads_rows_ = false;
  std::size_t short_line_ = 0;
  std::size_t footer_line_ = 0;  // Of a lone cell below a blank row, with no mark further down.
};

}  // namespace

bool is_table(const Source& source, const ReadOptions& options) {
  ContextBuilder unheard;
  return shape_as_table(find_dialect(source, options, unheard)).likeness != Likeness::none;
}

ContextBuilder read_table(const Source& source, const ReadOptions& options) {
  return options.scale ? read_values(source, options) : TableReader(source, options).read();
}

}  // namespace polyad::inline formats::inline contexts
