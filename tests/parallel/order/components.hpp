#pragma once

#include <vector>

#include <polyad/order.hpp>

namespace polyad::tests {

inline std::vector<Ids> components_of(const Order& order) {
  std::vector<Ids> components;
  components.reserve(order.classes.size());
  for (const OrderClass& members : order.classes) components.push_back(members.component);
  return components;
}

}  // namespace polyad::tests
