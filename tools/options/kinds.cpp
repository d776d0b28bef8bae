#include "options/kinds.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include <boost/algorithm/string.hpp>
#include <fmt/ranges.h>

#include <polyad/study.hpp>

#include "support/text.hpp"

namespace polyad::options {
namespace {

BadValue takes(std::string_view form, std::string_view text) {
  return BadValue(fmt::format("takes {}, not {}", form, quote(text)));
}

Texts split_at(std::string_view text, char separator) {
  Texts parts;
  return boost::split(parts, text, [=](char c) { return c == separator; });
}

Texts split_at_commas(std::string_view text) { return split_at(text, ','); }

template <auto parse>
auto list_of(std::string_view text) {
  std::vector<decltype(parse(text))> values;
  for (const std::string& part : split_at_commas(text)) values.push_back(parse(part));
  return values;
}

std::string as_it_is(std::string_view text) { return std::string(text); }

std::string some_text(std::string_view text) {
  if (text.empty()) throw BadValue("needs a value that is not empty");
  return std::string(text);
}

std::vector<ElementNames> one_element(std::string_view text) { return {std::string(text)}; }

std::string separator_from(std::string_view text) {
  if (text.empty()) throw BadValue("takes some characters, 'tab' or 'space'");
  if (text == "space") return " ";
  return text == "tab" ? "\t" : std::string(text);
}

/// The two sides of the first `=`.
std::pair<std::string, std::string> sides_of(std::string_view form, std::string_view text) {
  const std::size_t sign = text.find('=');
  if (sign == 0 || sign == std::string::npos || sign + 1 == text.size()) throw takes(form, text);
  return {std::string(text.substr(0, sign)), std::string(text.substr(sign + 1))};
}

Separators separators_from(std::string_view text) {
  const auto [column, separator] = sides_of("COL=SEP, such as items=,", text);
  return {{column, separator_from(separator)}};
}

LookupFiles lookup_from(std::string_view text) {
  const auto [dimension, file] = sides_of("D=FILE or D=FILE:ID,NAME", text);
  const std::size_t colon = file.rfind(':');
  const Texts columns = split_at_commas(colon == std::string::npos ? "" : file.substr(colon + 1));
  if (columns.size() == 2) return {{dimension, file.substr(0, colon), columns}};
  return {{dimension, file, Texts()}};
}

std::uint64_t whole_number(std::string_view text) {
  if (const auto number = parse_whole_number(text)) return *number;
  throw takes("whole numbers", text);
}

std::uint64_t positive_number(std::string_view text) {
  if (const std::uint64_t number = whole_number(text); number > 0) return number;
  throw BadValue("takes a number from 1 up");
}

std::uint64_t thread_number(std::string_view text) {
  if (const std::uint64_t number = whole_number(text); number >= 1 && number <= max_threads) return number;
  throw takes(fmt::format("a number from 1 to {}", max_threads), text);
}

std::uint64_t large_number(std::string_view text) {
  if (const auto exact = parse_whole_number(text)) return *exact;
  const double number = parse_number(text).value_or(-1);
  if (number >= 0 && number <= 0x1p53 && number == std::floor(number))
    return static_cast<std::uint64_t>(number);
  throw takes("whole numbers such as 5000 or 1e8", text);
}

double decimal_number(std::string_view text) {
  if (const auto number = parse_number(text)) return *number;
  throw takes("numbers such as 0.25 or 1e-6", text);
}

double share_from(std::string_view text) {
  const bool is_per_cent = text.ends_with('%');
  const double share = parse_number(text.substr(0, text.size() - (is_per_cent ? 1 : 0))).value_or(-1) /
                       (is_per_cent ? 100 : 1);
  if (share >= 0 && share <= 1) return share;
  throw takes("a share from 0% to 100%, such as 80%", text);
}

Size size_from(std::string_view text) {
  if (text.find(',') != std::string_view::npos) throw takes("one number", text);
  if (text.ends_with('%')) return share_from(text);
  if (const auto number = parse_whole_number(text)) return *number;
  throw takes("whole numbers, or shares such as 5%", text);
}

std::vector<Numbers> shapes_from(std::string_view text) {
  const std::string shapes = boost::replace_all_copy(to_lower(text), "×", "x");
  if (shapes.find('x') == std::string::npos) return {list_of<whole_number>(text)};
  std::vector<Numbers> list;
  for (const std::string& shape : split_at_commas(shapes))
    list.push_back(list_of<whole_number>(boost::replace_all_copy(shape, "x", ",")));
  return list;
}

Numbers shape_from(std::string_view text) {
  const std::vector<Numbers> shapes = shapes_from(text);
  if (shapes.size() > 1) throw BadValue("takes one shape here, such as 5,5,5 or 5x5x5");
  return shapes.front();
}

struct Unit {
  std::string_view suffix;
  double factor;
};

/// A number above 0, times the unit that follows it.
std::optional<double> parse_quantity(std::string_view text, std::initializer_list<Unit> units) {
  const std::string lower = to_lower(text);
  for (const auto& [suffix, factor] : units) {
    if (!lower.ends_with(suffix)) continue;
    const auto number = parse_number(trim(text.substr(0, text.size() - suffix.size())));
    if (number && *number > 0) return *number * factor;
  }
  return std::nullopt;
}

Seconds seconds_from(std::string_view text) {
  const auto seconds = parse_quantity(
      text, {{"", 1}, {"ms", 1e-3}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}, {"d", 24 * 3600}});
  if (seconds) return Seconds(*seconds);
  throw takes("a time such as 90s, 15m, 2.5h or 3d", text);
}

std::uint64_t bytes_from(std::string_view text) {
  std::string lower = to_lower(text);
  if (lower.ends_with('b')) lower.resize(lower.size() - (lower.ends_with("ib") ? 2 : 1));
  const auto bytes =
      parse_quantity(lower, {{"", 1}, {"k", 0x1p10}, {"m", 0x1p20}, {"g", 0x1p30}, {"t", 0x1p40}});
  if (bytes && *bytes >= 0x1p20) return static_cast<std::uint64_t>(std::min(*bytes, 0x1p62));
  throw takes("a size of 1M or more, such as 500M or 4G", text);
}

Shard shard_from(std::string_view text) {
  std::string_view rest = text;
  const std::uint64_t number = parse_whole_number(take_until(rest, '/')).value_or(0);
  const std::uint64_t count = parse_whole_number(rest).value_or(0);
  if (number >= 1 && number <= count && count <= max_shards)
    return {static_cast<std::uint32_t>(number - 1), static_cast<std::uint32_t>(count)};
  throw takes(fmt::format("K/N, such as 3/8, with K from 1 to N and N up to {}", max_shards), text);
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

template <class Number, Number (*parse)(std::string_view)>
std::vector<Number> expand_ranges(std::string_view text) {
  constexpr std::string_view usual_step = std::is_integral_v<Number> ? "1" : "0.1";
  std::vector<Number> numbers;
  for (const std::string& item : split_at_commas(text)) {
    const Texts parts = split_at(item, ':');
    const std::string_view step = parts.size() > 2 ? parts[2] : usual_step;
    const bool multiplies = step.starts_with('x');
    const Range<Number> range{parse(parts[0]), parse(parts[parts.size() > 1 ? 1 : 0]),
                              parse(step.substr(multiplies ? 1 : 0)), multiplies};
    if (parts.size() > 3 || !range.rises())
      throw takes("rising ranges such as 1:20, 10:50:5 or 8:64:x2", item);
    for (std::optional number = range.first; number; number = range.after(*number)) {
      if (numbers.size() >= max_study_runs)
        throw BadValue(fmt::format("has over {} numbers; shorten {}", max_study_runs, quote(item)));
      numbers.push_back(*number);
    }
  }
  return numbers;
}

}  // namespace

std::size_t position_among(std::string_view choices, std::string_view word) {
  const Texts words = split_at(choices, '|');
  if (const auto found = std::ranges::find(words, word); found != words.end()) return found - words.begin();
  throw takes(fmt::format("{} or {}", fmt::join(words.begin(), words.end() - 1, ", "), words.back()), word);
}

namespace kinds {

constexpr Kind<bool> flag{"flag", [](std::string_view word) { return word != "false"; }, Use::flag};

constexpr Kind<std::string> text{"text", some_text};
constexpr Kind<std::string> any_text{"text", as_it_is};
constexpr Kind<std::string> several_texts{"", as_it_is, Use::several};
constexpr Kind<std::string> name{"name", some_text};
constexpr Kind<Texts> names{"names", split_at_commas};
constexpr Kind<Texts> some_names{"some_names", split_at_commas};
constexpr Kind<Texts> repeated_names{
    "some_names", [](std::string_view word) { return Texts{std::string(word)}; }, Use::repeated};
constexpr Kind<std::vector<ElementNames>> elements{"elements", one_element, Use::repeated};
constexpr Kind<std::vector<ElementNames>> some_elements{"some_elements", one_element, Use::repeated};
constexpr Kind<std::string> separator{
    "separator", [](std::string_view word) { return separator_from(word == "\\t" ? "tab" : word); }};
constexpr Kind<Separators> separators{"separators", separators_from, Use::repeated};
constexpr Kind<LookupFiles> lookup_files{"lookup_files", lookup_from, Use::repeated};

constexpr Kind<std::uint64_t> whole{"whole", whole_number};
constexpr Kind<std::uint64_t> positive{"positive", positive_number};
constexpr Kind<std::uint64_t> threads{"positive", thread_number};
constexpr Kind<std::uint64_t> large{"whole", large_number};
constexpr Kind<double> number{"number", decimal_number};
constexpr Kind<double> share{"share", share_from};
constexpr Kind<Size> size{"size", size_from};
constexpr Kind<std::vector<Size>> sizes{"sizes", list_of<size_from>};
constexpr Kind<Numbers> shape{"shape", shape_from};
constexpr Kind<Seconds> seconds{"seconds", seconds_from};
constexpr Kind<std::uint64_t> bytes{"bytes", bytes_from};
constexpr Kind<Shard> shard{"", shard_from};

constexpr Kind<Numbers> whole_ranges{"", expand_ranges<std::uint64_t, large_number>};
constexpr Kind<std::vector<double>> number_ranges{"", expand_ranges<double, decimal_number>};
constexpr Kind<std::vector<Numbers>> shapes{"", shapes_from};

}  // namespace kinds
}  // namespace polyad::options
