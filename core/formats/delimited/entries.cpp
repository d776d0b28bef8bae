#include "formats/delimited/entries.hpp"

#include "formats/delimited/crosses.hpp"
#include "formats/source/cells.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

/// Nothing also for a number such as `1,234`, if its two meanings differ in that.
std::optional<bool> is_above(std::string_view cell, double threshold) {
  if (cell.size() == 1 && is_digit(cell.front())) return cell.front() - '0' > threshold;
  if (const auto number = parse_number(cell)) return *number > threshold;
  if (const auto number = parse_with_decimal_comma(cell)) {
    const bool is_clear = !could_be_thousands(cell) || (*number > threshold) == (1000 * *number > threshold);
    return is_clear ? std::optional(*number > threshold) : std::nullopt;
  }
  const auto mark = read_mark(cell);
  return mark ? std::optional(*mark && threshold < 1) : std::nullopt;
}

}  // namespace

std::optional<bool> Entries::read(std::string_view cell, std::size_t line) {
  if (is_missing(cell)) {
    has_missing_ |= !cell.empty();
    if (cell.empty() && blank_line_ == 0) blank_line_ = line;
    return false;
  }
  if (above_) {
    const double threshold = *above_;
    if (cell.size() > 2) note_marks(cell, threshold, line);
    return is_above(cell, threshold);
  }
  const std::optional<bool> mark = read_mark(cell);
  if (!mark) return std::nullopt;
  const bool has_x = is_x(cell);
  const bool is_cross = *mark && !(has_x && has_ticks_);
  if (has_x && x_line_ == 0) x_line_ = line;
  if (*mark && !has_x && other_cross_.empty()) other_cross_ = cell;
  spell_no_ |= !is_cross;
  return is_cross;
}

void Entries::note_marks(std::string_view number, double threshold, std::size_t line) {
  has_decimal_comma_ = has_decimal_comma_ || has_decimal_comma(number);
  if (thousands_line_ > 0 || !could_be_thousands(number, '.')) return;
  const double value = parse_number(number).value_or(0);
  if ((value > threshold) != (1000 * value > threshold)) thousands_line_ = line;
}

std::string_view Entries::why_not(std::string_view cell) const {
  if (!above_) return "which is no mark such as x, 1 or 0";
  return could_be_thousands(cell) ? "in which a comma could mark thousands or decimals"
                                  : "which is no plain number";
}

void Entries::tell(const Source& source, ContextBuilder& builder) const {
  if (has_decimal_comma_ && thousands_line_ > 0)
    builder.warn(source, thousands_line_,
                 "a point is read as a decimal sign, though other numbers have a comma for that; if it marks "
                 "thousands, remove it");
  if (has_missing_) builder.guesses.emplace_back("with NA and ? as no cross");
  if (x_line_ > 0 && !other_cross_.empty())
    builder.warn(source, x_line_,
                 "an x could mean yes or no beside {}, and is read as {}; write 1 or 0 to settle it",
                 quote(other_cross_), has_ticks_ ? "no" : "yes");
  if (blank_line_ > 0 && spell_no_)
    builder.warn(source, blank_line_,
                 "an empty cell is read as no cross, though other cells spell that out; fill it");
}

}  // namespace polyad::inline formats::inline delimited
