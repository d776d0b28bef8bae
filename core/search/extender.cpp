#include "search/extender.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace polyad::inline search {
namespace {

/// A short list is sorted by counting the ids below each. That takes more comparisons, but none is a branch.
void sort_distinct(std::span<Id> ids) {
  constexpr std::size_t short_list = 16;
  if (ids.size() <= 1) return;
  if (ids.size() > short_list) {
    boost::sort::pdqsort_branchless(ids.begin(), ids.end());
    return;
  }
  using Four [[gnu::vector_size(16)]] = std::int32_t;
  std::array<Four, short_list / 4> copy{};
  std::array<Four, short_list / 4> ranks{};
  for (std::size_t k = 0; k < short_list; ++k)
    copy[k / 4][k % 4] = static_cast<std::int32_t>(ids[std::min(k, ids.size() - 1)]);
  for (const Id id : ids) {
    for (std::size_t q = 0; q < ranks.size(); ++q) ranks[q] -= copy[q] > static_cast<std::int32_t>(id);
  }
  for (std::size_t k = 0; k < short_list; ++k)
    ids[static_cast<std::size_t>(ranks[k / 4][k % 4])] = static_cast<Id>(copy[k / 4][k % 4]);
}

}  // namespace

Extender::Extender(const Problem& problem, Statistics& stats, Report report)
    : problem_(problem), stats_(stats), report_(std::move(report)), test_(problem.index) {
  found_.components.resize(problem.context.arity());
  found_.introduces.resize(problem.context.arity());
}

void Extender::start(std::optional<Element> slice) {
  slice_ = slice;
  rule_ = OwnerRule(problem_, slice);
  for (Ids& introduced : found_.introduces) introduced.clear();
}

void Extender::finish() {
  count_reads(std::exchange(scratch_.reads, 0) + test_.take_reads());
  // Each slice concept is one introduction of one element, so the marks count what the search has passed by.
  if (problem_.skips_owned_elsewhere()) stats_.slice_concepts = std::exchange(introductions_, 0);
}

void Extender::begin(const Subcontext& node) {
  for (Ids& component : found_.components) component.clear();
  node.append_cores(found_.components);
}

void Extender::begin(std::span<const Id> tuple) {
  for (std::size_t j = 0; j < tuple.size(); ++j) found_.components[j].assign(1, tuple[j]);
}

void Extender::extend(Signature signature, bool screened) {
  ++stats_.slice_concepts;
  if (is_owned_elsewhere_by_size() && (!problem_.is_measured || signature == 0)) {
    stats_.introducers += slice_ && problem_.selection.admits(slice_->dimension, 1);
    return;
  }
  sort_components();
  if (slice_) {
    const Element element = *slice_;
    if (!find_height(element, signature)) return;
    ++stats_.introducers;
    screened = screened && views_[element.dimension].size() == 1;
    if (!screened && introduces_earlier()) return;
  }

  ++stats_.reported;
  if (problem_.mode == Mode::count) return;
  assert(is_maximal());
  mark_introduced(rule_.dimensions_to_mark());
  if (problem_.skips_owned_elsewhere()) {
    for (const Ids& introduced : found_.introduces) introductions_ += introduced.size();
  }
  report_(found_, screened || rule_.dimensions_to_test() == rule_.earlier_dimensions());
}

void Extender::sort_components() {
  for (std::size_t j = 0; j < found_.components.size(); ++j) {
    sort_distinct(found_.components[j]);
    views_[j] = found_.components[j];
    assert(!views_[j].empty() || has(dimension_of(slice_), j));
    assert(std::ranges::adjacent_find(views_[j], std::greater_equal()) == views_[j].end());
  }
}

bool Extender::is_maximal() const {
  Fibres::Scratch scratch;
  for (std::size_t j = 0; j < found_.components.size(); ++j) {
    if (problem_.index.fibres(j).can_grow(box(), scratch)) return false;
  }
  return true;
}

bool Extender::is_owned_elsewhere_by_size() const {
  for (const unsigned j : Ones(rule_.whole_earlier_dimensions())) {
    if (found_.components[j].size() == 1) return true;
  }
  return false;
}

// False if the height is too small, or if an earlier element of it reports the concept. Looking downwards
// from x finds such an element soonest: all the slices of one tall concept together scan its height once.
bool Extender::find_height(Element x, Signature signature) {
  const std::size_t i = x.dimension;
  Ids& height = found_.components[i];
  Ids& introduced = found_.introduces[i];
  height.assign(1, x.id);
  introduced.assign(1, x.id);

  if (signature != 0) {
    views_[i] = {&x.id, 1};
    const bool height_matters = rule_.decide({.may_extend = false}) != OwnerRule::Action::count;
    bool first = true;
    problem_.index.fibres(i).visit_extension(box(), scratch_, [&](Id y) {
      if (y > x.id && !height_matters) return false;
      const bool matters = (y < x.id || problem_.mode != Mode::count) && problem_.selection.chooses({i, y});
      if (matters && test_.is_slice_concept(box(), {i, y})) {
        first = y > x.id;
        if (!first) return false;
        introduced.push_back(y);
      }
      height.push_back(y);
      return true;
    });
    if (!first) return false;
    std::reverse(height.begin(), std::ranges::partition_point(height, [&](Id y) { return y <= x.id; }));
  }
  views_[i] = height;
  return problem_.selection.admits(i, height.size());
}

bool Extender::introduces_earlier() {
  for (const unsigned j : Ones(rule_.earlier_dimensions())) {
    for (const Id y : found_.components[j]) {
      if (problem_.selection.chooses({j, y}) && test_.introduces(box(), {j, y})) return true;
    }
  }
  return false;
}

void Extender::mark_introduced(DimensionSet dimensions) {
  for (const unsigned j : Ones(dimensions)) {
    found_.introduces[j].clear();
    for (const Id y : found_.components[j]) {
      if (problem_.selection.chooses({j, y}) && test_.introduces(box(), {j, y}))
        found_.introduces[j].push_back(y);
    }
  }
}

}  // namespace polyad::inline search
