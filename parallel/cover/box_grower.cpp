#include "cover/box_grower.hpp"

#include <numeric>

namespace polyad {

ChosenSet BoxGrower::best_with(Row row, std::span<const std::int64_t> worth, generate::Random& random) {
  worth_ = worth;
  random_ = &random;
  const std::size_t arity = walker_.context().arity();
  const auto length = [&](std::size_t j) { return walker_.fibre(row, j).size(); };
  std::size_t free = fibres_along_.value_or(random.below(arity));
  // A free side of one element would leave the growth nothing to trade.
  for (std::size_t k = 0; k < arity && !fibres_along_ && length(free) == 1; ++k) free = (free + 1) % arity;

  const bool takes_longest = !fibres_along_ && is_late_by(overtime_.growing);
  for (std::size_t j = 0; j < arity; ++j) {
    if (!constraints_.is_large_enough(j, length(j))) return {};
    if (takes_longest && length(j) > length(free)) free = j;
  }

  for (std::size_t k = 0; k < arity; ++k) {
    std::optional<Sides> box = grow(row, (free + k) % arity);
    if (!box) continue;
    walker_.close(*box, row);
    ChosenSet set{rows_in(*box, row)};
    // The rows of a large box are not stored but listed anew, so that memory follows the sides of the boxes.
    std::size_t elements = 0;
    for (const Ids& side : *box) elements += side.size();
    if (set.rows.size() > 64 + (8 * elements)) set.box = std::move(*box);
    return set;
  }
  return {};
}

bool BoxGrower::is_exhausted() {
  return is_late_by(constraints_.bounded_dimensions() != 0 ? overtime_.growing : overtime_.in_all);
}

void BoxGrower::restore_rows(ChosenSet& set) { set.rows = rows_in(set.box, walker_.anchor_of(set.box)); }

bool BoxGrower::is_late_by(std::uint64_t steps) {
  if (is_late(call_) && !steps_in_time_) steps_in_time_ = steps_;
  return steps_in_time_ && steps_ - *steps_in_time_ >= steps;
}

Rows BoxGrower::rows_in(const Sides& box, TupleId anchor) {
  walker_.list_tuples(box, anchor, tuples_);
  steps_ += tuples_.size();
  std::erase_if(tuples_, [&](TupleId t) { return weights_[t] == 0; });
  return tuples_;
}

std::optional<Sides> BoxGrower::grow(TupleId seed, std::size_t free) {
  constexpr std::uint64_t steps_of_a_costly_box = 4'000'000;
  const std::uint64_t steps_before = steps_;
  Sides sides = walker_.span_of({&seed, 1});
  walker_.extend(sides, seed, free);
  if (fibres_along_) return sides;

  std::optional<Sides> best;
  std::int64_t best_worth = 0;
  for (std::size_t added = 0;;) {
    const std::int64_t worth = weigh_layers(sides, seed, free);
    if (worth > best_worth && is_large_enough(sides)) {
      best = sides;
      best_worth = worth;
    }
    // A step that loses a little may lead to a better box, so only a loss of half ends the growth.
    if (2 * worth < best_worth || is_late_by(overtime_.growing)) return best;

    const bool is_costly = steps_ - steps_before >= steps_of_a_costly_box;
    std::optional<Growth> next;
    for (std::size_t j = 0; j < sides.size(); ++j) {
      if (j == free) continue;
      const std::size_t missing =
          constraints_.least_size(j) - std::min(constraints_.least_size(j), sides[j].size());
      const std::size_t most = is_costly ? 1 + std::max(added / 4, missing / 2) : 1;
      std::optional<Growth> growth = best_growth(sides, seed, free, j, most);
      if (growth && (!next || growth->merit > next->merit)) next = std::move(growth);
    }
    if (!next) return best;
    added += next->elements.size();
    Ids& side = sides[next->along];
    for (const Id id : next->elements) side.insert(std::ranges::lower_bound(side, id), id);
    // The free side is found anew from the seed's layer, which has the new elements.
    sides[free].assign(1, walker_.context().tuple(seed)[free]);
    walker_.extend(sides, seed, free);
    walker_.extend(sides, seed, next->along);
  }
}

std::int64_t BoxGrower::weigh_layers(const Sides& sides, TupleId seed, std::size_t free) {
  walker_.list_tuples(sides, seed, tuples_, free);
  steps_ += tuples_.size();
  const std::size_t layer = tuples_.size() / sides[free].size();
  layer_worth_.assign(sides[free].size(), 0);
  for (std::size_t z = 0; z < layer_worth_.size(); ++z) {
    for (const TupleId t : std::span(tuples_).subspan(z * layer, layer)) layer_worth_[z] += worth_of(t);
  }
  return std::reduce(layer_worth_.begin(), layer_worth_.end());
}

bool BoxGrower::is_large_enough(const Sides& sides) const {
  return !constraints_.breach([&](std::size_t j) { return sides[j].size(); },
                              [](Element /*element*/) { return true; });
}

// A covered row is worth a little too, as another set may then do without it.
std::int64_t BoxGrower::worth_of(TupleId t) const { return (16 * worth_[t]) + (weights_[t] > 0 ? 1 : 0); }

std::optional<BoxGrower::Growth> BoxGrower::best_growth(const Sides& sides, TupleId seed, std::size_t free,
                                                        std::size_t along, std::size_t most) {
  const Context& context = walker_.context();
  const std::size_t layer = tuples_.size() / sides[free].size();
  // The face of a layer has one tuple for each of the layer's fibres along the dimension that grows.
  TupleIds face;
  const auto list_face = [&](std::size_t z) {
    face.clear();
    std::ranges::copy_if(std::span(tuples_).subspan(z * layer, layer), std::back_inserter(face),
                         [&](TupleId t) { return context.tuple(t)[along] == sides[along].front(); });
  };
  list_face(static_cast<std::size_t>(std::ranges::lower_bound(sides[free], context.tuple(seed)[free]) -
                                     sides[free].begin()));
  Ids candidates = walker_.common_elements(face, along, sides[along].size());
  std::erase_if(candidates, [&](Id y) { return std::ranges::binary_search(sides[along], y); });
  if (candidates.empty()) return std::nullopt;

  /// What the box would be with one candidate.
  struct Tally {
    /// The last layer that met the candidate, the cells of its face that did, and the worth of those tuples.
    std::size_t layer = SIZE_MAX;
    std::size_t cells = 0;
    std::int64_t new_worth = 0;
    /// The number of layers that the candidate fits, and their worth with it.
    std::size_t layers = 0;
    std::int64_t worth = 0;
  };
  std::vector<Tally> tallies(candidates.size());
  std::uint64_t steps = candidates.size();
  for (std::size_t z = 0; z < sides[free].size(); ++z) {
    list_face(z);
    for (const TupleId cell : face) {
      const Fibre fibre = walker_.fibre(cell, along);
      steps += std::min(fibre.size(), candidates.size());
      fibre.for_each_among(std::span<const Id>(candidates), [&](std::size_t c, TupleId t) {
        Tally& tally = tallies[c];
        if (tally.layer != z) tally = {z, 0, 0, tally.layers, tally.worth};
        tally.new_worth += worth_of(t);
        if (++tally.cells < face.size()) return;
        ++tally.layers;
        tally.worth += layer_worth_[z] + tally.new_worth;
      });
    }
  }
  steps_ += steps;

  // Ties go to the first candidate after a random place.
  const std::size_t first = random_->below(candidates.size());
  const auto candidate_at = [&](std::size_t turn) { return (first + turn) % candidates.size(); };
  std::vector<std::pair<std::int64_t, std::size_t>> ranked;
  for (std::size_t turn = 0; turn < candidates.size(); ++turn) {
    const Tally& tally = tallies[candidate_at(turn)];
    if (constraints_.is_large_enough(free, tally.layers)) ranked.emplace_back(-tally.worth, turn);
  }
  if (ranked.empty()) return std::nullopt;
  const auto end = ranked.begin() + static_cast<std::ptrdiff_t>(std::min(most, ranked.size()));
  std::ranges::partial_sort(ranked, end);
  Growth growth{
      along, {}, {!constraints_.is_large_enough(along, sides[along].size()), -ranked.front().first}};
  for (auto best = ranked.begin(); best != end; ++best)
    growth.elements.push_back(candidates[candidate_at(best->second)]);
  return growth;
}

}  // namespace polyad
