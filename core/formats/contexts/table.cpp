// A 2-D cross table in CSV and the like: a header of attributes, and for each object its name and its marks.
// Objects and attributes that have no names are numbered.
#include <algorithm>

#include "formats/contexts/contexts.hpp"
#include "formats/delimited/crosses.hpp"
#include "support/escape.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

class TableReader {
 public:
  TableReader(const Source& source, const ReadOptions& options)
      : source_(source),
        options_(options),
        dialect_(find_dialect(source, options, builder_)),
        shape_(shape_as_table(dialect_, options.header)),
        first_mark_(shape_.first_column + (shape_.has_row_names ? 1 : 0)) {}

  ContextBuilder read() && {
    Rows rows = dialect_.rows();
    if (shape_.has_header) {
      read_header(rows);
    } else {
      for (std::size_t k = first_mark_; k < shape_.end_column; ++k)
        attribute_in_.emplace_back(attribute_count_++);
    }
    while (rows.next()) read_row(rows);
    check_for_totals();
    declare(shape_.has_row_names, "object", std::move(objects_), object_count_);
    declare(shape_.has_header, "attribute", std::move(attributes_), attribute_count_);
    tell_guesses();
    return std::move(builder_);
  }

 private:
  void read_header(Rows& rows) {
    if (!rows.next()) source_.fail(0, "has no header; a cross table names its attributes, as in ,a,b");
    rows.check_quotes();
    const std::size_t first = std::min(shape_.header_lacks_corner ? 0 : first_mark_, rows.cells().size());
    for (const std::string_view cell : rows.cells().subspan(first)) {
      attribute_in_.push_back(cell.empty() ? std::nullopt : std::optional(attribute_count_++));
      if (!cell.empty()) attributes_.emplace_back(source_.checked(cell, rows.line()));
    }
  }

  void read_row(const Rows& row) {
    row.check_quotes();
    // With no names, a row of bare delimiters is an object too.
    if (!shape_.has_row_names) object_count_ += row.bare_rows_above();
    for (std::size_t k = 0; k < shape_.first_column; ++k) {
      if (!row.cell(k).empty()) source_.fail(row.line(), "begins to the left of the table; move it");
    }
    if (shape_.has_row_names) {
      const std::string_view name = row.cell(shape_.first_column);
      if (name.empty()) source_.fail(row.line(), "the row has no name in its first cell; give it one");
      objects_.emplace_back(source_.checked(name, row.line()));
    }
    for (std::size_t k = first_mark_; k < row.cells().size(); ++k) read_cell(row, k);
    const std::size_t width = first_mark_ + attribute_count_;
    if (row.cells().size() < width && short_line_ == 0) short_line_ = row.line();
    if (row.filled_cells() > 1 || !shape_.has_row_names) {
      footer_line_ = 0;
    } else if (row.blank_rows_above() > 0 && footer_line_ == 0) {
      footer_line_ = row.line();
    }
    ++object_count_;
  }

  void read_cell(const Rows& row, std::size_t k) {
    const std::string_view cell = row.cell(k);
    const std::size_t place = k - first_mark_;
    const bool has_attribute = place < attribute_in_.size() && attribute_in_[place].has_value();
    if (cell.empty()) {
      if (has_attribute && blank_line_ == 0) blank_line_ = row.line();
      pads_rows_ |= has_attribute && k + 1 == row.cells().size();
      return;
    }
    const std::optional<bool> mark = read_mark(cell);
    if (!mark) {
      source_.fail(row.line(),
                   "cell {} is {}, but a cross table holds marks such as x, 1 and 0; replace it, "
                   "or for one tuple a line pass `format=tuples`",
                   k + 1, quote(cell));
    }
    if (!has_attribute)
      source_.fail(row.line(), "cell {} is filled, but its column has no name; name it", k + 1);
    const bool has_x = is_x(cell);
    const bool is_cross = *mark && !(has_x && shape_.has_ticks);
    if (has_x && x_line_ == 0) x_line_ = row.line();
    if (*mark && !has_x && other_cross_.empty()) other_cross_ = cell;
    spells_no_ |= !is_cross;
    if (is_cross) builder_.add_pair(object_count_, attribute_in_[place].value_or(0));
  }

  void check_for_totals() {
    for (const auto* const names : {&objects_, &attributes_}) {
      if (names->empty() || !says_total(names->back())) continue;
      builder_.warn(source_, 0, "{} is read as an element; if it sums up the others, remove it",
                    quote(names->back()));
    }
  }

  void declare(bool named, std::string_view kind, std::vector<std::string> labels, std::size_t count) {
    for (std::string& label : labels) remove_guard(label, options_, builder_);
    named ? builder_.declare(source_, kind, std::move(labels)) : builder_.declare_numbered(source_, count);
  }

  void tell_guesses() {
    if (!options_.header)
      builder_.guesses.emplace_back(shape_.has_header ? "with a header (override with `header=false`)"
                                                      : "with no header (override with `header=true`)");
    if (!shape_.has_row_names) builder_.guesses.emplace_back("with no row names");
    if (!options_.format && shape_.likeness != Likeness::certain)
      builder_.warn(source_, 0,
                    "is read as a cross table, but could be one tuple a line; pass `format=table` or "
                    "`format=tuples` to settle it");
    if (x_line_ > 0 && !other_cross_.empty())
      builder_.warn(source_, x_line_,
                    "an x could mean yes or no beside {}, and is read as {}; write 1 or 0 to settle it",
                    quote(other_cross_), shape_.has_ticks ? "no" : "yes");
    if (blank_line_ > 0 && spells_no_)
      builder_.warn(source_, blank_line_,
                    "an empty cell is read as no cross, though other cells spell that out; fill it");
    if (const std::size_t line = footer_line_ == 0 && (spells_no_ || pads_rows_) ? short_line_ : footer_line_;
        line > 0)
      builder_.warn(source_, line,
                    "this row is unlike the others, and is read as an object; if it is a note, remove it");
  }

  const Source& source_;
  const ReadOptions& options_;
  ContextBuilder builder_;
  CsvDialect dialect_;
  TableShape shape_;
  std::size_t first_mark_;

  std::vector<std::optional<std::size_t>> attribute_in_;  // For each column from the first mark on.
  std::vector<std::string> attributes_;
  std::vector<std::string> objects_;
  std::size_t attribute_count_ = 0;
  std::size_t object_count_ = 0;
  bool spells_no_ = false;
  bool pads_rows_ = false;
  std::string other_cross_;  // The first that is no x.
  std::size_t x_line_ = 0;
  std::size_t blank_line_ = 0;
  std::size_t short_line_ = 0;
  std::size_t footer_line_ = 0;  // Of a lone cell below a blank row, with no mark further down.
};

}  // namespace

bool is_table(const Source& source, const ReadOptions& options) {
  ContextBuilder unheard;
  return shape_as_table(find_dialect(source, options, unheard), options.header).likeness >= Likeness::likely;
}

ContextBuilder read_table(const Source& source, const ReadOptions& options) {
  return TableReader(source, options).read();
}

void write_table(ContextWriter& writer) {
  writer.require_two_dimensions();
  if (writer.context().dimension(0).size() == 0 || writer.context().dimension(1).size() == 0)
    writer.refuse("a dimension with no element");
  const char delimiter = writer.options().delimiter;
  const bool raw = writer.options().raw_labels;
  if (const auto note = note_on_guards(writer.context(), raw)) writer.note(*note);
  const Dimension objects = writer.without(0, not_in_cells);
  const Dimension attributes = writer.without(1, not_in_cells);

  writer.put("\"\"");
  for (Id id = 0; id < attributes.size(); ++id)
    writer.put(delimiter, in_quotes(guarded(attributes.label(id), raw)));
  writer.put('\n');
  writer.put_crosses([&](Id object) { writer.put(as_cell(objects.label(object), raw)); },
                     [&](bool has) { writer.put(delimiter, has ? '1' : '0'); });
}

}  // namespace polyad::inline formats::inline contexts
