#pragma once

#include <polyad/reduction.hpp>

#include "support/for_each.hpp"

namespace polyad::inline reduction {

Reduction reduce_with(const Context& context, const ForEach& for_each);

}  // namespace polyad::inline reduction
