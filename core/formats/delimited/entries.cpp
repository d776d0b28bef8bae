#include "formats/delimited/entries.hpp"

#include "formats/source/cells.hpp"

namespace polyad::inline formats::inline delimited {

[[gnu::flatten]] std::optional<bool> Entries::read(std::string_view cell, std::size_t line) {
  if (is_missing(cell)) {
    (cell.empty() ? has_no_ : has_missing_) = true;
    return false;
  }
  if (above_) return read_number(cell, *above_, line);
  const std::optional<bool> mark = read_mark(cell);
  if (mark != true) {
    has_no_ = true;
    return mark;
  }
  if (is_x(cell) && x_line_ == 0) x_line_ = line;
  if (!is_x(cell) && other_cross_.empty()) other_cross_ = cell;
  return !is_x(cell) || !has_ticks_;
}

// A comma or a point may part thousands. That matters only where it takes the number over the threshold.
std::optional<bool> Entries::read_number(std::string_view cell, double threshold, std::size_t line) {
  if (cell.size() == 1 && is_digit(cell.front())) return cell.front() - '0' > threshold;
  const auto number = parse_amount(cell);
  if (!number)
    return read_mark(cell) ? std::optional(read_mark(cell) == true && threshold < 1) : std::nullopt;
  if (cell.size() < 3) return *number > threshold;
  has_decimal_comma_ = has_decimal_comma_ || has_decimal_comma(cell);
  if ((*number > threshold) != (1000 * *number > threshold)) {
    if (could_be_thousands(cell)) return std::nullopt;
    if (thousands_line_ == 0 && could_be_thousands(cell, '.')) thousands_line_ = line;
  }
  return *number > threshold;
}

std::string_view Entries::why_not(std::string_view cell) const {
  if (!above_) return "which is no mark such as x, 1 or 0";
  return could_be_thousands(cell) ? "in which a comma could mark thousands or decimals"
                                  : "which is no plain number";
}

void Entries::operator+=(const Entries& later) {
  has_no_ |= later.has_no_;
  has_missing_ |= later.has_missing_;
  has_decimal_comma_ |= later.has_decimal_comma_;
  if (thousands_line_ == 0) thousands_line_ = later.thousands_line_;
  if (x_line_ == 0) x_line_ = later.x_line_;
  if (other_cross_.empty()) other_cross_ = later.other_cross_;
}

void Entries::check(const Source& source, ContextBuilder& builder) const {
  if (has_decimal_comma_ && thousands_line_ > 0)
    source.fail(thousands_line_,
                "a point could mark thousands or decimals, since other numbers have a decimal comma; write "
                "all numbers alike, with no mark for thousands");
  if (x_line_ > 0 && !other_cross_.empty() && !has_ticks_ && (!has_no_ || is_tick(other_cross_)))
    source.fail(x_line_, "an x could mean yes or no beside {}; write 1 or 0 in its place",
                quote(other_cross_));
  if (x_line_ > 0 && has_ticks_) builder.guesses.emplace_back("with an x as no cross, beside ticks");
  if (has_missing_) builder.guesses.emplace_back("with NA and ? as no cross");
}

}  // namespace polyad::inline formats::inline delimited
