// One HTML file in which to explore a result. It needs no server and no network.
#pragma once

#include <cstddef>
#include <string>

#include <polyad/miner.hpp>
#include <polyad/order.hpp>

namespace polyad {

/// A page would be slow past one of these limits: on its concepts, on the sum of the sizes of their
/// components, and on its bytes.
inline constexpr std::size_t max_page_concepts = 100'000;
inline constexpr std::size_t max_page_rows = 20'000'000;
inline constexpr std::size_t max_page_bytes = std::size_t{64} << 20U;

struct PageOptions {
  std::string title{};
  /// The order that the page shows first. With `around`, the page has only the concepts of those classes.
  OrderOptions order{};
  /// Whether the nodes of a diagram show whole components at first, or only what is introduced.
  bool full_components = true;
  /// A list of more labels than this is cut until the reader opens it. With 0, no list is cut.
  std::size_t max_labels = 8;
  /// Whether to write the page even if it is past the limits above.
  bool force = false;
};

/// Passes the page to `write`, and returns the number of its concepts. Concepts with an empty component are
/// left out, unless the query has a least size of 0. Throws InputError, as soon as it knows, if they are too
/// many. If the query or `around` chooses among the concepts, the page has only those and their labels: no
/// other label, no cover, and not the size of the table. The cover is also left out if the control's time
/// limit leaves too little time for it.
std::size_t write_page(const Miner& miner, Query query, const Write& write, const PageOptions& options = {},
                       const Control& control = {});

}  // namespace polyad
