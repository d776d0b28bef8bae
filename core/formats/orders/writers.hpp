// What the writers of an order share.
#pragma once

#include <cstddef>
#include <iterator>
#include <span>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include <polyad/write_order.hpp>

#include "support/escape.hpp"
#include "support/terminator.hpp"

namespace polyad::inline formats::inline orders {

/// One order on its way out. The text is passed on whenever a block of it is full.
struct OrderOutput {
  const Context& context;
  const Order& order;
  const WriteOrderOptions& options;
  const Write& write;
  const Terminator& terminator;
  std::string text{};

  void add(std::string_view piece) {
    constexpr std::size_t block = std::size_t{256} << 10U;
    text += piece;
    if (text.size() < block) return;
    terminator.check();
    write(text);
    text.clear();
  }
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

}  // namespace polyad::inline formats::inline orders
