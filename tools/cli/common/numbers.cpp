#include "common/numbers.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <polyad/error.hpp>
#include <polyad/study.hpp>
#include <polyad/text.hpp>

#include "common/values.hpp"

namespace polyad::cli {

double decimal_number(std::string_view option, std::string_view text) {
  if (const auto number = parse_number(text)) return *number;
  throw InputError(fmt::format("{} takes numbers such as 0.25 or 1e-6, not {}", option, quote(text)));
}

std::uint64_t tuples_from(std::string_view text) {
  const double count = parse_number(text).value_or(-1);
  if (count >= 0 && count <= static_cast<double>(max_tuples) && count == std::floor(count))
    return static_cast<std::uint64_t>(count);
  throw InputError(fmt::format("--tuples takes whole numbers up to {}, such as 5000 or 1e8, not {}",
                               max_tuples, quote(text)));
}

std::vector<std::size_t> numbers_and_ranges(std::string_view option, std::string_view text) {
  std::vector<std::size_t> numbers;
  for (const std::string& item : split_at_commas(text)) {
    std::string parts = item;
    std::ranges::replace(parts, ':', ',');
    const std::vector<std::size_t> range = whole_numbers(option, parts);
    const std::size_t first = range.front();
    const std::size_t last = range.size() > 1 ? range[1] : first;
    const std::size_t step = range.size() > 2 ? range[2] : 1;
    if (range.size() > 3 || last < first || step == 0 || (last - first) / step >= max_study_runs) {
      throw InputError(
          fmt::format("{} takes rising ranges such as 1:20 or 10:50:5, of up to {} numbers, not {}", option,
                      max_study_runs, quote(item)));
    }
    for (std::size_t k = 0; k <= (last - first) / step; ++k) numbers.push_back(first + (k * step));
  }
  return numbers;
}

}  // namespace polyad::cli
