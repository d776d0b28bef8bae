#include "common/choices.hpp"

#include <algorithm>
#include <set>

#include <fmt/ranges.h>

#include <polyad/error.hpp>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::cli {
namespace {

/// The bytes of the longer text that are not in a start or an end that both share.
std::size_t difference(std::string_view a, std::string_view b) {
  const auto [rest_of_a, rest_of_b] = std::ranges::mismatch(a, b);
  a = {rest_of_a, a.end()};
  b = {rest_of_b, b.end()};
  const auto shared_end = std::ranges::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).in1 - a.rbegin();
  return std::max(a.size(), b.size()) - static_cast<std::size_t>(shared_end);
}

/// A few, in quotes.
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

std::size_t find_dimension(const Request& request, const Context& context, std::string_view name) {
  if (const auto found = context.find_dimension(name)) return *found;
  std::vector<std::string> names;
  for (const Dimension& dimension : context.dimensions()) names.push_back(quote(dimension.name()));
  throw InputError(fmt::format("{} has no dimension {}; give a number from 1 to {}, or one of the names {}",
                               request.file, quote(name), context.arity(), fmt::join(names, ", ")));
}

Element find_element(const Request& request, const Context& context, std::string_view option,
                     std::string_view choice) {
  const std::size_t first_sign = choice.find('=');
  if (first_sign == std::string_view::npos) {
    throw InputError(fmt::format("{} takes DIMENSION=LABEL, such as 1=alice, not {}", option, quote(choice)));
  }
  // Names and labels may both hold an equals sign, so split at the first that follows a dimension.
  std::size_t sign = first_sign;
  while (sign != std::string_view::npos && !context.find_dimension(choice.substr(0, sign)))
    sign = choice.find('=', sign + 1);
  if (sign == std::string_view::npos) sign = first_sign;

  const std::size_t index = find_dimension(request, context, choice.substr(0, sign));
  const Dimension& dimension = context.dimension(index);
  const std::string_view label = choice.substr(sign + 1);
  if (const auto id = dimension.find(label)) return {index, *id};

  throw InputError(fmt::format("dimension {} of {} has no element {}; spell it as the file does, as in {}",
                               quote(dimension.name()), request.file, quote(label),
                               fmt::join(nearest_labels(dimension, label), ", ")));
}

Parameters resolve_choices(const Request& request, const Context& context) {
  Parameters parameters = request.parameters;
  for (const std::string& name : request.dimensions)
    parameters.dimensions.push_back(find_dimension(request, context, name));
  for (const std::string& choice : request.elements)
    parameters.elements.push_back(find_element(request, context, "--element", choice));
  return parameters;
}

}  // namespace polyad::cli
