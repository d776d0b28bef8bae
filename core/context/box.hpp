#pragma once

#include <array>
#include <span>
#include <type_traits>

#include <polyad/context.hpp>

namespace polyad {

/// One value for each dimension of a context. The places past its arity are unused.
template <class Value>
using PerDimension = std::array<Value, max_arity>;

/// A set of dimensions: bit i stands for dimension i.
using DimensionSet = std::uint32_t;

constexpr DimensionSet only(std::size_t dimension) { return DimensionSet{1} << dimension; }
constexpr bool has(DimensionSet dimensions, std::size_t dimension) {
  return (dimensions & only(dimension)) != 0;
}

/// A view of a box: one ascending list of ids for each dimension.
using Box = std::span<const std::span<const Id>>;

/// The number of tuples that a box of the relation covers. `components` is any range of sized ranges.
std::uint64_t area_of(const auto& components) {
  std::uint64_t area = 1;
  for (const auto& component : components) area *= component.size();
  return area;
}

/// Calls `work` with the arity, as a compile-time constant if it is 3 or 4, so that loops over a tuple
/// unroll.
template <class Work>
void with_arity(std::size_t arity, const Work& work) {
  if (arity == 3) {
    work(std::integral_constant<std::size_t, 3>{});
  } else if (arity == 4) {
    work(std::integral_constant<std::size_t, 4>{});
  } else {
    work(arity);
  }
}

}  // namespace polyad
