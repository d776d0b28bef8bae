// What `order` and `explore` share.
#pragma once

#include <polyad/order.hpp>

#include "common/request.hpp"

namespace polyad::cli {

/// Adds the file, and the sections Order, Search and Long runs.
void add_order_options(Syntax& syntax, Request& request, OrderOptions& order);

/// Reads the context, and makes the request's control give a whole result or none. Throws InputError if the
/// query leaves out an element of `order.around`.
Context read_for_order(Request& request, const OrderOptions& order);

}  // namespace polyad::cli
