#include "read/delimited/entries.hpp"

#include "read/source/cells.hpp"

namespace polyad {

// Beside ticks an x says no. Beside another cross it says yes, if something else says no.
Entries::Entries(const Layout& layout, std::size_t first_row, FunctionRef<bool(std::size_t)> holds_entries)
    : above_(layout.options.above) {
  const Profile& file = layout.profile;
  std::size_t x_line = 0;
  std::string_view other_cross;
  bool has_no = false;
  for (const SampleRow& row : file.rows.subspan(std::min(first_row, file.rows.size()))) {
    for (std::size_t k = 0; k < file.columns.size(); ++k) {
      if (!holds_entries(k)) continue;
      const std::string& cell = file.text(row.cell(k));
      const bool is_cross = file.traits(row.cell(k)).is_mark && read_mark(cell) == true;
      has_no |= !is_cross;
      has_ticks_ |= is_cross && is_tick(cell);
      has_decimal_commas_ |= has_decimal_comma(cell);
      if (is_x(cell) && !std::exchange(has_x_, true)) x_line = row.line;
      if (is_cross && !is_x(cell)) other_cross = cell;
    }
  }
  if (has_x_ && !other_cross.empty() && !has_ticks_ && !has_no && !above_)
    layout.source().fail(x_line, "an x could mean yes or no beside {}; write 1 or 0 in its place",
                         quote(other_cross));
}

// A comma or a point may part thousands. That matters only where it takes the number over the threshold.
[[gnu::flatten]] std::optional<bool> Entries::read(std::string_view cell) const {
  if (is_missing(cell)) return false;
  if (above_ && cell.size() == 1 && is_digit(cell.front())) return cell.front() - '0' > *above_;
  const double threshold = above_.value_or(0);
  if (const auto number = above_ ? parse_amount(cell) : std::nullopt) {
    const bool is_clear =
        (*number > threshold) == (1000 * *number > threshold) ||
        (!could_be_thousands(cell) && (!has_decimal_commas_ || !could_be_thousands(cell, '.')));
    return is_clear ? std::optional(*number > threshold) : std::nullopt;
  }
  const std::optional<bool> mark = read_mark(cell);
  if (mark != true) return mark;
  if (has_x_ && !has_ticks_ && cell.size() > 1 && is_tick(cell)) return std::nullopt;
  return threshold < 1 && (!has_ticks_ || !is_x(cell));
}

std::string_view Entries::why_not(std::string_view cell) const {
  if (is_tick(cell) && has_x_) return "beside which the x of the rows above could mean no";
  if (!above_) return "which is no mark such as x, 1 or 0";
  return parse_amount(cell) ? "whose sign could mark thousands or decimals" : "which is no plain number";
}

}  // namespace polyad
