#pragma once

#include <optional>
#include <string>
#include <vector>

#include <polyad/explore.hpp>

namespace polyad {

/// All that a page shows.
struct Page {
  const Context& context;
  const Query& query;
  const PageOptions& options;
  /// Whether the query or the options choose among the boxes. The page may then be meant for someone who must
  /// not see the rest, so it tells nothing of the table that its boxes do not.
  bool is_selection;
  ConceptList concepts{};
  /// The order of the concepts by each dimension.
  std::vector<Order> orders{};
  std::optional<ConceptCover> cover{};
};

/// The whole HTML file: the sources under tools/page, and the page's data in the form that data.js reads.
std::string as_html(const Page& page);

}  // namespace polyad
