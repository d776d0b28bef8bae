#pragma once

#include <span>
#include <vector>

#include <polyad/order.hpp>
#include <polyad/query.hpp>

namespace polyad {

/// For each dimension, the elements that any concept of the class introduces.
std::vector<Ids> introduced_by(const Order& order, const OrderClass& members);

/// Whether those lists have one of the elements.
bool has_any(std::span<const Ids> introduced, std::span<const Element> elements);

/// Drops all classes but these and those up to `depth` covers above or below, and numbers the rest afresh.
void keep_around(std::span<const Id> centres, std::size_t depth, Order& order);

}  // namespace polyad
