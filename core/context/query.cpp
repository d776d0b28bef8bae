#include <algorithm>
#include <set>

#include <polyad/query.hpp>

#include "support/error.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

/// Counts the bytes of the longer text that remain once the common prefix and suffix are removed.
std::size_t difference(std::string_view a, std::string_view b) {
  const auto [rest_of_a, rest_of_b] = std::ranges::mismatch(a, b);
  a = {rest_of_a, a.end()};
  b = {rest_of_b, b.end()};
  const auto shared_end = std::ranges::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).in1 - a.rbegin();
  return std::max(a.size(), b.size()) - static_cast<std::size_t>(shared_end);
}

/// The three labels that differ least from the wanted one, each in quotes.
std::vector<std::string> nearest_labels(const Dimension& dimension, std::string_view wanted) {
  constexpr Id most_compared = 1'000'000;
  const std::string plain = folded(wanted);
  std::set<std::pair<std::size_t, Id>> nearest;
  for (Id id = 0; id < std::min(dimension.size(), most_compared); ++id) {
    nearest.emplace(difference(plain, folded(dimension.label(id))), id);
    if (nearest.size() > 3) nearest.erase(std::prev(nearest.end()));
  }
  std::vector<std::string> labels;
  labels.reserve(nearest.size());
  for (const auto& [distance, id] : nearest) labels.push_back(quote(dimension.label(id)));
  return labels;
}

}  // namespace

bool Query::chooses(Element element) const {
  return (dimensions.empty() && elements.empty()) || std::ranges::count(dimensions, element.dimension) > 0 ||
         std::ranges::count(elements, element) > 0;
}

std::size_t dimension_named(const Context& context, std::string_view name_or_number) {
  if (const auto found = context.find_dimension(name_or_number)) return *found;
  std::vector<std::string> names;
  for (const Dimension& dimension : context.dimensions()) names.push_back(quote(dimension.name()));
  throw wrong_parameter("the context has no dimension {}; give a number from 1 to {}, or one of the names {}",
                        quote(name_or_number), context.arity(), fmt::join(names, ", "));
}

Element element_named(const Context& context, std::string_view dimension, std::string_view label) {
  const std::size_t index = dimension_named(context, dimension);
  const Dimension& elements = context.dimension(index);
  if (const auto id = elements.find(label)) return {index, *id};
  throw wrong_parameter("dimension {} has no element {}; spell it as the context does, as in {}",
                        quote(elements.name()), quote(label),
                        fmt::join(nearest_labels(elements, label), ", "));
}

Element element_named(const Context& context, std::string_view dimension_and_label) {
  const std::string_view text = dimension_and_label;
  const std::size_t first_sign = text.find('=');
  if (first_sign == std::string_view::npos)
    throw wrong_parameter("an element is given as DIMENSION=LABEL, such as 1=alice, not as {}", quote(text));
  std::size_t sign = first_sign;
  while (sign != std::string_view::npos && !context.find_dimension(text.substr(0, sign)))
    sign = text.find('=', sign + 1);
  if (sign == std::string_view::npos) sign = first_sign;
  return element_named(context, text.substr(0, sign), text.substr(sign + 1));
}

}  // namespace polyad
