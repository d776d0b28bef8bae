// What the writers of an order share.
#pragma once

#include <string_view>

#include <polyad/order.hpp>

#include "io/block_writer.hpp"
#include "support/escape.hpp"

namespace polyad {

/// One order on its way out.
struct OrderOutput : BlockWriter {
  const Context& context;
  const Order& order;
  const WriteOrderOptions& options;

  /// A line for each cover: its two ids, between these three pieces.
  void add_covers(std::string_view before, std::string_view between, std::string_view after,
                  std::string_view separator = {});
};

void write_dot(OrderOutput& out);
void write_svg(OrderOutput& out);
void write_graphml(OrderOutput& out);
void write_order_json(OrderOutput& out);

/// How many entries of a list the options leave room for.
std::size_t shown_of(std::size_t count, const WriteOrderOptions& options);

}  // namespace polyad
