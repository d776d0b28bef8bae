#include "cover/box_grower.hpp"

#include <numeric>

namespace polyad {

ChosenSet BoxGrower::best_with(Row row, std::span<const std::int64_t> worth, generate::Random& random) {
  worth_ = worth;
  random_ = &random;
  const std::size_t arity = walker_.context().arity();
  std::size_t free = lines_along_.value_or(random.below(arity));
  // A free side of one element would leave the growth nothing to trade.
  for (std::size_t k = 0; k < arity && !lines_along_ && walker_.fibre(row, free).elements.size() == 1; ++k)
    free = (free + 1) % arity;

  is_hurried_ = ++seeds_ > never_hurried && budget_.is_spent();
  if (is_hurried_ && constraints_.bounded_dimensions() != 0) return {};
  for (std::size_t j = 0; j < arity; ++j) {
    const std::size_t length = walker_.fibre(row, j).elements.size();
    if (!constraints_.is_large_enough(j, length)) return {};
    if (is_hurried_ && !lines_along_ && length > walker_.fibre(row, free).elements.size()) free = j;
  }

  for (std::size_t k = 0; k < arity; ++k) {
    std::optional<Sides> sides = grow(row, (free + k) % arity);
    if (!sides) continue;
    walker_.close(*sides, row);
    walker_.list_tuples(*sides, row, tuples_);
    ChosenSet set;
    std::ranges::copy_if(tuples_, std::back_inserter(set.rows), [&](TupleId t) { return weights_[t] > 0; });
    return set;
  }
  return {};
}

std::optional<Sides> BoxGrower::grow(TupleId seed, std::size_t free) {
  Sides sides = walker_.span_of({&seed, 1});
  walker_.extend(sides, seed, free);
  std::optional<Sides> best;
  std::int64_t best_worth = 0;
  while (true) {
    walker_.list_tuples(sides, seed, tuples_, free);
    const std::size_t layer = tuples_.size() / sides[free].size();
    layer_worth_.assign(sides[free].size(), 0);
    for (std::size_t k = 0; k < tuples_.size(); ++k) layer_worth_[k / layer] += worth_of(tuples_[k]);
    const std::int64_t worth = std::reduce(layer_worth_.begin(), layer_worth_.end());
    if (worth > best_worth && is_large_enough(sides)) {
      best = sides;
      best_worth = worth;
    }
    // A step that loses a little may lead to a better box.
    if (best && (2 * worth < best_worth || lines_along_ || is_hurried_)) return best;

    std::optional<Step> next;
    for (std::size_t j = 0; j < sides.size(); ++j) {
      const std::optional<Step> step = j != free ? best_step(sides, seed, free, j) : std::nullopt;
      if (step && (!next || step->merit > next->merit)) next = step;
    }
    if (!next) return best;
    const auto [along, id] = next->element;
    // The free side is found anew from the seed's layer, which has the new element.
    sides[along].insert(std::ranges::lower_bound(sides[along], id), id);
    sides[free].assign(1, walker_.context().tuple(seed)[free]);
    walker_.extend(sides, seed, free);
    walker_.extend(sides, seed, along);
  }
}

bool BoxGrower::is_large_enough(const Sides& sides) const {
  return !constraints_.breach([&](std::size_t j) { return sides[j].size(); },
                              [](Element /*element*/) { return true; });
}

// A covered row is worth a little too, as another set may then do without it.
std::int64_t BoxGrower::worth_of(TupleId t) const { return (16 * worth_[t]) + (weights_[t] > 0 ? 1 : 0); }

std::optional<BoxGrower::Step> BoxGrower::best_step(const Sides& sides, TupleId seed, std::size_t free,
                                                    std::size_t along) {
  const Context& context = walker_.context();
  const std::size_t layer = tuples_.size() / sides[free].size();
  TupleIds face;  // Of one layer of the free side.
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

  struct Tally {
    std::size_t layer = SIZE_MAX;  // That the next two are of.
    std::size_t cells = 0;
    std::int64_t new_worth = 0;
    std::size_t layers = 0;  // That it fits.
    std::int64_t worth = 0;
  };
  std::vector<Tally> tallies(candidates.size());
  for (std::size_t z = 0; z < sides[free].size(); ++z) {
    list_face(z);
    for (const TupleId cell : face) {
      walker_.fibre(cell, along).for_each_among(candidates, [&](std::size_t c, TupleId t) {
        Tally& tally = tallies[c];
        if (tally.layer != z) tally = {z, 0, 0, tally.layers, tally.worth};
        tally.new_worth += worth_of(t);
        if (++tally.cells < face.size()) return;
        ++tally.layers;
        tally.worth += layer_worth_[z] + tally.new_worth;
      });
    }
  }

  std::optional<Step> best;
  const bool is_short = !constraints_.is_large_enough(along, sides[along].size());
  const std::size_t first = random_->below(candidates.size());
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    const std::size_t c = (first + k) % candidates.size();
    const Step step{{along, candidates[c]}, {is_short, tallies[c].worth}};
    if (constraints_.is_large_enough(free, tallies[c].layers) && (!best || step.merit > best->merit))
      best = step;
  }
  return best;
}

}  // namespace polyad
