// One HTML file in which to explore a result. It needs no server and no network.
#pragma once

#include <cstddef>
#include <string>

#include <polyad/miner.hpp>
#include <polyad/order.hpp>

namespace polyad {

/// Past one of these a page would be slow: its concepts, the sum of the sizes of their components, and its
/// bytes.
inline constexpr std::size_t max_page_concepts = 100'000;
inline constexpr std::size_t max_page_rows = 20'000'000;
inline constexpr std::size_t max_page_bytes = std::size_t{64} << 20U;

struct PageOptions {
  std::string title{};
  /// The order that the page shows first. With `around`, the page has only the concepts of those classes.
  OrderOptions order{};
  /// Whether its nodes show whole components at first, or only what is introduced.
  bool full_components = true;
  /// A longer list of labels is cut until the reader opens it. 0 cuts none.
  std::size_t max_labels = 8;
  /// Writes a page of any size.
  bool force = false;
};

/// Passes the page to `write`, and returns the number of its concepts. Those with an empty component are left
/// out, unless the query has a least size of 0. Throws InputError, as soon as it knows, if they are too many.
/// If the query or `around` chooses among the concepts, the page has only those and their labels: no other
/// label, no cover, and not the size of the table.
std::size_t write_page(const Miner& miner, Query query, const Write& write, const PageOptions& options = {},
                       const Control& control = {});

}  // namespace polyad
