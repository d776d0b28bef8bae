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
  /// By each dimension.
  std::vector<Order> orders{};
  std::optional<ConceptCover> cover{};
};

/// The source under tools/page, around the data that its data.js reads.
std::string as_html(const Page& page);

}  // namespace polyad
