#include "search/extender.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include <boost/sort/pdqsort/pdqsort.hpp>

namespace polyad {

Extender::Extender(const Problem& problem, SearchCursor& cursor, Statistics& stats, Report report)
    : problem_(problem),
      cursor_(cursor),
      stats_(stats),
      report_(std::move(report)),
      test_(problem.index),
      packer_(RecordCodec(problem.context)) {
  found_.components.resize(problem.context.arity());
  found_.introduces.resize(problem.context.arity());
}

void Extender::start(std::optional<Element> slice) {
  slice_ = slice;
  if (slice) padded_x_.front() = slice->id;
  rule_ = OwnerRule(problem_, slice);
  const Selection& selection = problem_.selection;
  const auto is_in_height = [&](Element element) { return has(dimension_of(slice), element.dimension); };
  finds_only_concepts_ = (selection.bounded_dimensions() & dimension_of(slice)) == 0 &&
                         std::ranges::none_of(selection.containing(), is_in_height) &&
                         std::ranges::all_of(selection.excluding(), is_in_height);
  for (Ids& introduced : found_.introduces) introduced.clear();
}

void Extender::finish() {
  // Each slice concept is one introduction of one element, so the marks count what the search has passed by.
  if (problem_.skips_owned_elsewhere()) stats_.slice_concepts = std::exchange(introductions_, 0);
}

void Extender::begin(const Subcontext& node) {
  for (Ids& component : found_.components) component.clear();
  node.append_cores(found_.components);
  sorted_ = 0;
}

void Extender::begin(std::span<const Id> tuple) {
  for (std::size_t j = 0; j < tuple.size(); ++j) found_.components[j].assign(1, tuple[j]);
  sorted_ = 0;
}

void Extender::extend(Height height, bool only_lone) {
  if (problem_.has_least_area() && covers_too_little(height)) return;
  ConceptTraits traits{.height = height};
  lone_chosen_ = 0;
  for (const unsigned j : Ones(rule_.other_dimensions())) {
    if (found_.components[j].size() != 1) continue;
    traits.lone |= only(j);
    if (problem_.selection.chooses({j, found_.components[j].front()})) lone_chosen_ |= only(j);
  }
  if (dispose_of(traits)) return;
  extend_and_report(traits, only_lone);
  const std::uint64_t reads = std::exchange(scratch_.reads, 0) + test_.take_reads();
  count_reads(reads);
  cursor_.spend_on_report(8 + (reads / 2));
}

void Extender::extend_and_report(ConceptTraits traits, bool only_lone) {
  ++stats_.slice_concepts;
  sort_components();
  if ((slice_ && !find_height(*slice_, traits)) || !meets_constraints()) return;
  bool is_merged = false;
  if (slice_) {
    const Element x = *slice_;
    ++stats_.introducers;
    const bool is_lone = views_[x.dimension].size() == 1;
    only_lone = only_lone && is_lone;
    is_merged = problem_.mode == Mode::merge &&
                (!problem_.skips_owned_elsewhere() || (!is_lone && lone_chosen_ == 0));
    if (!is_merged && !is_owner(x, only_lone)) return;
  }

  ++stats_.reported;
  if (problem_.mode == Mode::count) return;
  assert(is_maximal());
  for (const unsigned j : Ones(rule_.other_dimensions())) found_.introduces[j].clear();
  if (!is_merged) mark_introduced(only_lone);
  if (problem_.skips_owned_elsewhere()) {
    for (const Ids& introduced : found_.introduces) introductions_ += introduced.size();
  }
  report_(packer_.pack(found_),
          !is_merged || rule_.other_dimensions() == 0 || (only_lone && lone_chosen_ == 0));
}

bool Extender::covers_too_little(Height height) const {
  std::uint64_t cells = 1;
  for (std::size_t j = 0; j < found_.components.size(); ++j)
    cells *= has(dimension_of(slice_), j) ? 1 : found_.components[j].size();
  return height == Height::one && cells < problem_.least_area();
}

bool Extender::is_concept_of_slice() {
  return slice_ ? test_.is_slice_concept(box(), *slice_) : test_.is_concept(box());
}

void Extender::sort_components() {
  for (std::size_t j = 0; j < found_.components.size(); ++j) {
    if (!has(sorted_, j))
      boost::sort::pdqsort_branchless(found_.components[j].begin(), found_.components[j].end());
    views_[j] = found_.components[j];
    assert(!views_[j].empty() || has(dimension_of(slice_), j));
    assert(std::ranges::adjacent_find(views_[j], std::greater_equal()) == views_[j].end());
  }
}

bool Extender::is_maximal() const { return LocalTest(problem_.index).is_concept(box()); }

// This returns false if the height is too small, or if another of its elements reports the concept. Looking
// downwards from x finds such an element soonest: all the slices of one tall concept together scan its height
// once.
bool Extender::find_height(Element x, ConceptTraits traits) {
  const std::size_t i = x.dimension;
  const Selection& selection = problem_.selection;
  Ids& height = found_.components[i];
  Ids& introduced = found_.introduces[i];
  height.assign(1, x.id);
  introduced.assign(1, x.id);

  const bool height_matters = problem_.mode != Mode::count || !selection.is_large_enough(i, 1) ||
                              !selection.has_only_least_sizes() ||
                              (lone_chosen_ | rule_.earlier_dimensions()) != 0;
  // In a table only a copy of x shares its concept, and the plan keeps the first.
  const bool may_be_shared = box().size() > 2;
  if (traits.height != Height::one && (height_matters || may_be_shared)) {
    views_[i] = {&x.id, 1};
    const bool must_be_lone = rule_.decide({traits.lone, Height::several}) == OwnerRule::Action::drop;
    bool is_ours = true;
    problem_.index.fibres(i).visit_extension(box(), scratch_, [&](Id y) {
      is_ours = !must_be_lone;
      if (!is_ours || (y > x.id && !height_matters)) return false;
      const bool matters = (y < x.id || problem_.mode != Mode::count) && selection.chooses({i, y});
      if (matters && test_.is_slice_concept(box(), {i, y})) {
        is_ours = y > x.id;
        if (!is_ours) return false;
        introduced.push_back(y);
      }
      height.push_back(y);
      return true;
    });
    if (!is_ours) return false;
    std::reverse(height.begin(), std::ranges::partition_point(height, [&](Id y) { return y <= x.id; }));
  }
  views_[i] = height;
  return selection.is_large_enough(i, height.size());
}

bool Extender::is_owner(Element x, bool only_lone) {
  if (views_[x.dimension].size() == 1) return (lone_chosen_ & rule_.earlier_dimensions()) == 0;
  if (lone_chosen_ != 0) return false;
  for (const unsigned j : Ones(rule_.earlier_dimensions())) {
    if (std::ranges::any_of(views_[j], [&](Id y) { return introduces({j, y}, only_lone); })) return false;
  }
  return true;
}

bool Extender::introduces(Element element, bool only_lone) {
  if (views_[element.dimension].size() == 1) return has(lone_chosen_, element.dimension);
  return !only_lone && problem_.selection.chooses(element) && test_.is_slice_concept(box(), element);
}

void Extender::mark_introduced(bool only_lone) {
  for (const unsigned j : Ones(rule_.other_dimensions())) {
    if (only_lone && !has(lone_chosen_, j)) continue;
    for (const Id y : views_[j]) {
      if (introduces({j, y}, only_lone)) found_.introduces[j].push_back(y);
    }
  }
}

}  // namespace polyad
