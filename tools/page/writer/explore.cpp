#include <algorithm>

#include <fmt/format.h>

#include <polyad/error.hpp>

#include "page/writer/page.hpp"
#include "support/text.hpp"

namespace polyad {
namespace {

[[noreturn]] void refuse(std::string_view excess) {
  throw InputError(fmt::format("{}, which is too much for a page; keep fewer with `min_size`, `min_area`, "
                               "`containing`, `around` or "
                               "`top`, or pass `force`",
                               excess),
                   InputError::Kind::too_large);
}

void check_size(std::size_t concepts, std::size_t rows) {
  if (concepts > max_page_concepts) refuse(fmt::format("there are more than {} concepts", max_page_concepts));
  if (rows > max_page_rows)
    refuse(fmt::format("the concepts list more than {} million elements", max_page_rows / 1'000'000));
}

void check_complete(const Summary& summary) {
  if (!summary.complete) throw Stopped(summary.stopped_by);
}

/// Refuses too large a page by a search that stores nothing and ends at the limit on the size, since the
/// whole search may take hours.
void check_size_early(const Miner& miner, Query query, const OrderOptions& order, const Control& control) {
  if (query.top > 0 && (query.top <= max_page_concepts || !order.around.empty())) return;
  if (!order.around.empty()) query = {.elements = order.around, .constraints = query.constraints};
  query.top = 0;
  std::size_t concepts = 0;
  std::size_t rows = 0;
  Batches batches = miner.batches(query, control);
  for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next())
    check_size(concepts += batch.size(), rows += batch.row_count({.threads = 1}));
  check_complete(batches.finish());
}

ConceptList concepts_in(const Order& order) {
  std::vector<std::size_t> positions;
  for (const OrderClass& members : order.classes)
    positions.insert(positions.end(), members.concepts.begin(), members.concepts.end());
  std::ranges::sort(positions);
  return order.concepts.select(positions);
}

/// Whether the page has only some of the boxes. A least size of 1 does not count, since it leaves out only
/// boxes that have no tuple.
bool chooses_boxes(const Query& query, const OrderOptions& order) {
  const Constraints& limits = query.constraints;
  const bool names_elements = !query.dimensions.empty() || !query.elements.empty() || !order.around.empty() ||
                              !limits.containing.empty() || !limits.excluding.empty();
  const bool bounds_sizes = std::ranges::any_of(limits.min_size, [](std::size_t size) { return size > 1; }) ||
                            std::ranges::any_of(limits.min_share, [](double share) { return share > 0; }) ||
                            !limits.max_size.empty() || !limits.max_share.empty() || limits.min_area > 0 ||
                            limits.max_area;
  return names_elements || bounds_sizes || query.top > 0 || query.shard.count > 1;
}

/// The least cover if it is soon proven, and else the one that takes no search, so that the clock chooses
/// only between those two. The cover is an extra, so it is left out if the time that is left is short for it.
std::optional<ConceptCover> cover_for(const Miner& miner, Control control) {
  constexpr std::size_t most_tuples = 1'000'000;
  constexpr Seconds longest_search{2};
  // Each of the two covers takes some time to finish after its search.
  constexpr Seconds time_to_finish_for_a_tuple{4e-6};
  const std::size_t tuples = miner.context().tuple_count();
  if (tuples > most_tuples) return std::nullopt;
  const Seconds left = control.time_limit.value_or(Seconds::max()) - control.elapsed() -
                       (static_cast<double>(tuples) * time_to_finish_for_a_tuple);
  if (left <= Seconds(0)) return std::nullopt;
  control.start.reset();
  control.time_limit = std::min(longest_search, left / 2);
  if (ConceptCover cover = miner.cover({}, control); cover.optimal) return cover;
  control.time_limit = Seconds(0);
  return miner.cover({}, control);
}

}  // namespace

std::size_t write_page(const Miner& miner, Query query, const Write& write, const PageOptions& options,
                       const Control& control) {
  const Context& context = miner.context();
  Control whole = control.started();
  whole.all_or_nothing = true;
  // The order of no concepts refuses a wrong dimension before the search has taken any time.
  static_cast<void>(order_of(context, {}, {options.order.dimension}, {.threads = 1}));
  if (query.constraints.min_size.empty()) query.constraints.min_size = {1};
  if (!options.force) check_size_early(miner, query, options.order, whole);

  const Result result = miner.collect(query, whole);
  Page page{context, query, options, chooses_boxes(query, options.order), result.concepts};
  if (!options.order.around.empty())
    page.concepts = concepts_in(order_of(context, result.concepts, options.order, whole));
  if (!options.force) check_size(page.concepts.size(), page.concepts.row_count(whole));
  for (std::size_t j = 0; j < context.arity(); ++j)
    page.orders.push_back(order_of(context, page.concepts, {j}, whole));
  if (!page.is_selection) page.cover = cover_for(miner, whole);

  const std::string html = as_html(page);
  if (!options.force && html.size() > max_page_bytes)
    refuse(fmt::format("the concepts, their labels and their orders take {}",
                       as_size(static_cast<double>(html.size()))));
  write(html);
  return page.concepts.size();
}

}  // namespace polyad
