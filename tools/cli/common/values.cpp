#include "common/values.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include <boost/algorithm/string.hpp>

#include <polyad/study.hpp>

#include "common/messages.hpp"

namespace polyad::cli {
namespace {

struct Measure {
  std::string_view suffix;
  double factor;
};

/// A number above 0, times the measure that follows it.
std::optional<double> parse_quantity(std::string_view text, std::initializer_list<Measure> measures) {
  for (const auto& [suffix, factor] : measures) {
    if (!boost::iends_with(text, suffix)) continue;
    const auto number =
        parse_number(boost::trim_copy(std::string(text.substr(0, text.size() - suffix.size()))));
    if (number && *number > 0) return *number * factor;
  }
  return std::nullopt;
}

template <class Number>
struct Range {
  Number first;
  Number last;
  Number step;
  bool multiplies;

  [[nodiscard]] bool rises() const {
    return first <= last && (multiplies ? step > 1 && first > 0 : step > 0);
  }

  [[nodiscard]] std::optional<Number> after(Number number) const {
    const Number next = multiplies ? number * step : number + step;
    if constexpr (std::is_integral_v<Number>) {
      // This test holds even where `next` has wrapped around.
      return (multiplies ? last / number : last - number) >= step ? std::optional(next) : std::nullopt;
    } else {
      // Twelve digits leave 0.1 + 0.2 as 0.3.
      const auto as_typed = parse_number(fmt::format("{:.12g}", next));
      return number < last && as_typed <= last ? as_typed : std::nullopt;
    }
  }
};

template <class Number>
std::vector<Number> expand_ranges(std::string_view option, std::string_view text,
                                  Number (*parse)(std::string_view, std::string_view),
                                  const std::string& usual_step) {
  std::vector<Number> numbers;
  for (const std::string& item : split_at_commas(text)) {
    const std::vector<std::string> parts = split_at_commas(boost::replace_all_copy(item, ":", ","));
    const std::string& step = parts.size() > 2 ? parts[2] : usual_step;
    const bool multiplies = step.starts_with('x');
    const Range<Number> range{parse(option, parts[0]), parse(option, parts[parts.size() > 1 ? 1 : 0]),
                              parse(option, step.substr(multiplies ? 1 : 0)), multiplies};
    if (parts.size() > 3 || !range.rises())
      throw usage_error("{} takes rising ranges such as 1:20, 10:50:5 or 8:64:x2, not {}", option,
                        quote(item));
    for (std::optional number = range.first; number; number = range.after(*number)) {
      if (numbers.size() >= max_study_runs)
        throw usage_error("{} has over {} numbers; shorten {}", option, max_study_runs, quote(item));
      numbers.push_back(*number);
    }
  }
  return numbers;
}

}  // namespace

std::vector<std::string> split_at_commas(std::string_view text) {
  std::vector<std::string> parts;
  return boost::split(parts, text, [](char c) { return c == ','; });
}

// CLI11 would read 010 as octal, and let a negative number wrap around.
std::size_t whole_number(std::string_view option, std::string_view text) {
  if (const auto number = parse_whole_number(text)) return *number;
  throw usage_error("{} takes whole numbers, and '{}' is not one", option, text);
}

std::size_t positive_number(std::string_view option, std::string_view text) {
  if (const std::size_t number = whole_number(option, text); number > 0) return number;
  throw usage_error("{} takes a number from 1 up", option);
}

std::vector<std::size_t> whole_numbers(std::string_view option, std::string_view text) {
  std::vector<std::size_t> values;
  for (const std::string& part : split_at_commas(text)) values.push_back(whole_number(option, part));
  return values;
}

double share_from(std::string_view option, std::string_view text) {
  const bool is_per_cent = text.ends_with('%');
  const double share = parse_number(text.substr(0, text.size() - (is_per_cent ? 1 : 0))).value_or(-1) /
                       (is_per_cent ? 100 : 1);
  if (share >= 0 && share <= 1) return share;
  throw usage_error("{} takes a share from 0% to 100%, such as 80%, not {}", option, quote(text));
}

std::pair<std::vector<std::size_t>, std::vector<double>> sizes_from(std::string_view option,
                                                                    std::string_view text,
                                                                    std::size_t no_size, double no_share) {
  std::vector<std::size_t> sizes;
  std::vector<double> shares;
  for (const std::string& part : split_at_commas(text)) {
    const bool is_share = part.ends_with('%');
    if (!is_share && !parse_whole_number(part))
      throw usage_error("{} takes whole numbers, or shares such as 5%, and '{}' is not one", option, part);
    sizes.push_back(is_share ? no_size : whole_number(option, part));
    shares.push_back(is_share ? share_from(option, part) : no_share);
  }
  return {sizes, shares};
}

Seconds seconds_from(std::string_view option, std::string_view text) {
  const auto seconds = parse_quantity(
      text, {{"", 1}, {"ms", 1e-3}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}, {"d", 24 * 3600}});
  if (seconds) return Seconds(*seconds);
  throw usage_error("{} takes a time such as 90s, 15m, 2.5h or 3d, not {}", option, quote(text));
}

std::uint64_t bytes_from(std::string_view option, std::string_view text) {
  std::string lower = boost::to_lower_copy(std::string(text));
  if (lower.ends_with('b')) lower.resize(lower.size() - (lower.ends_with("ib") ? 2 : 1));
  const auto bytes =
      parse_quantity(lower, {{"", 1}, {"k", 0x1p10}, {"m", 0x1p20}, {"g", 0x1p30}, {"t", 0x1p40}});
  if (bytes && *bytes >= 0x1p20) return static_cast<std::uint64_t>(std::min(*bytes, 0x1p62));
  throw usage_error("{} takes a size of 1M or more, such as 500M or 4G, not {}", option, quote(text));
}

std::size_t threads_from(std::string_view text) {
  const std::size_t threads = whole_number("--threads", text);
  if (threads >= 1 && threads <= max_threads) return threads;
  throw usage_error("--threads takes a number from 1 to {}, not {}", max_threads, threads);
}

Algorithm algorithm_from(std::string_view text) {
  if (text == "fast") return Algorithm::fast;
  if (text == "paper") return Algorithm::paper;
  throw usage_error("--algorithm takes fast or paper, not '{}'", text);
}

Shard shard_from(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto number = parse_whole_number(text.substr(0, slash));
  const auto count =
      slash != std::string_view::npos ? parse_whole_number(text.substr(slash + 1)) : std::nullopt;
  if (number && count && *number >= 1 && *number <= *count && *count <= max_shards)
    return {static_cast<std::uint32_t>(*number - 1), static_cast<std::uint32_t>(*count)};
  throw usage_error("--shard takes K/N, such as 3/8, with K from 1 to N and N up to {}, not {}", max_shards,
                    quote(text));
}

double decimal_number(std::string_view option, std::string_view text) {
  if (const auto number = parse_number(text)) return *number;
  throw usage_error("{} takes numbers such as 0.25 or 1e-6, not {}", option, quote(text));
}

std::uint64_t large_number(std::string_view option, std::string_view text) {
  if (const auto exact = parse_whole_number(text)) return *exact;
  const double number = parse_number(text).value_or(-1);
  if (number >= 0 && number <= 0x1p53 && number == std::floor(number))
    return static_cast<std::uint64_t>(number);
  throw usage_error("{} takes whole numbers such as 5000 or 1e8, not {}", option, quote(text));
}

std::vector<std::uint64_t> whole_ranges(std::string_view option, std::string_view text) {
  return expand_ranges<std::uint64_t>(option, text, large_number, "1");
}

std::vector<double> decimal_ranges(std::string_view option, std::string_view text) {
  return expand_ranges<double>(option, text, decimal_number, "0.1");
}

std::vector<std::vector<std::size_t>> shapes_from(std::string_view option, std::string_view text) {
  const std::string shapes = boost::replace_all_copy(boost::to_lower_copy(std::string(text)), "×", "x");
  if (shapes.find('x') == std::string::npos) return {whole_numbers(option, text)};
  std::vector<std::vector<std::size_t>> list;
  for (const std::string& shape : split_at_commas(shapes))
    list.push_back(whole_numbers(option, boost::replace_all_copy(shape, "x", ",")));
  return list;
}

}  // namespace polyad::cli
