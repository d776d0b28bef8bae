#pragma once

#include <span>
#include <vector>

#include <polyad/order.hpp>
#include <polyad/query.hpp>

#include "support/call.hpp"

namespace polyad {

/// A concept may have millions of elements, so a loop that unpacks concepts checks its call this often.
inline constexpr std::size_t concepts_between_checks = 32;

/// Lists, for each dimension, the elements that any concept of the class introduces.
std::vector<Ids> introduced_by(const Order& order, const OrderClass& members, const Call& call);

/// Whether one of the elements is in the ascending list of its dimension.
bool has_any(std::span<const Ids> introduced, std::span<const Element> elements);

}  // namespace polyad
