// What the writers of an order share.
#pragma once

#include <string_view>

#include <polyad/order.hpp>

#include "io/block_writer.hpp"
#include "support/escape.hpp"

namespace polyad {

/// An order that is being written, with its text so far.
struct OrderOutput : BlockWriter {
  const Context& context;
  const Order& order;
  const WriteOrderOptions& options;

  /// Calls `add` with the id of each class in turn. It checks the call, and reports the classes as results.
  void add_classes(FunctionRef<void(std::size_t id)> add);
  /// Writes the two ids of each cover, with these three pieces around them.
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
