#include "context/constraints.hpp"

#include <cmath>

#include "support/error.hpp"

namespace polyad {
namespace {

template <class Value>
std::vector<Value> for_each_dimension(std::string_view parameter, const std::vector<Value>& given,
                                      std::size_t arity, Value otherwise) {
  if (given.size() <= 1) return std::vector(arity, given.empty() ? otherwise : given.front());
  if (given.size() == arity) return given;
  throw wrong_parameter("`{}` has {} numbers, but the context has {} dimensions; give 1 or {}", parameter,
                        given.size(), arity, arity);
}

std::vector<double> shares_in_elements(const Context& context, std::string_view parameter,
                                       const std::vector<double>& given, double otherwise) {
  std::vector<double> shares = for_each_dimension(parameter, given, context.arity(), otherwise);
  for (std::size_t j = 0; j < shares.size(); ++j) {
    if (std::clamp(shares[j], 0.0, 1.0) != shares[j])
      throw wrong_parameter("`{}` has the share {}, which is not from 0 to 1", parameter, shares[j]);
    shares[j] = share_of(shares[j], context.dimension(j).size());
  }
  return shares;
}

std::vector<Element> checked_elements(const Context& context, std::string_view parameter,
                                      std::vector<Element> elements) {
  for (const Element element : elements) check_element(context, parameter, element);
  std::ranges::sort(elements, {}, [](Element element) { return std::pair(element.dimension, element.id); });
  elements.erase(std::ranges::unique(elements).begin(), elements.end());
  return elements;
}

}  // namespace

CheckedConstraints::CheckedConstraints(const Context& context, const Constraints& constraints)
    : arity_(context.arity()),
      min_area_(constraints.min_area),
      max_area_(constraints.max_area.value_or(unlimited)),
      containing_(checked_elements(context, "containing", constraints.containing)),
      excluding_(checked_elements(context, "excluding", constraints.excluding)),
      is_capped_(constraints.max_area.has_value()) {
  const auto least = for_each_dimension<std::size_t>("min_size", constraints.min_size, arity_, 0);
  const auto most = for_each_dimension<std::size_t>("max_size", constraints.max_size, arity_, unlimited);
  const auto least_share = shares_in_elements(context, "min_share", constraints.min_share, 0);
  const auto most_share = shares_in_elements(context, "max_share", constraints.max_share, 1);
  for (std::size_t j = 0; j < arity_; ++j) {
    min_size_[j] = std::max(least[j], static_cast<std::size_t>(std::ceil(least_share[j])));
    max_size_[j] = std::min(most[j], static_cast<std::size_t>(most_share[j]));
    if (max_size_[j] == context.dimension(j).size()) max_size_[j] = unlimited;
    bounded_ |= min_size_[j] > 1 ? only(j) : 0;
    is_capped_ |= max_size_[j] != unlimited;
  }
  has_only_least_sizes_ = !is_capped_ && min_area_ == 0 && containing_.empty() && excluding_.empty();
}

void check_dimension(const Context& context, std::string_view parameter, std::size_t dimension) {
  if (dimension < context.arity()) return;
  throw wrong_parameter("`{}` has the dimension index {}, outside a context of arity {}", parameter,
                        dimension, context.arity());
}

void check_element(const Context& context, std::string_view parameter, Element element) {
  check_dimension(context, parameter, element.dimension);
  const Dimension& dimension = context.dimension(element.dimension);
  if (element.id >= dimension.size())
    throw wrong_parameter("`{}` has the id {}, outside dimension {}", parameter, element.id,
                          quote(dimension.name()));
}

double share_of(double share, std::uint64_t whole) {
  const double part = share * static_cast<double>(whole);
  return std::abs(part - std::round(part)) <= part * 1e-14 ? std::round(part) : part;
}

}  // namespace polyad
