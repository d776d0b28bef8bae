#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include <polyad/context.hpp>

namespace polyad::inline context {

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

}  // namespace polyad::inline context
