// What the tests of covers share: contexts and set systems, and answers by brute force.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>

#include <gmock/gmock.h>

#include "context/constraints.hpp"
#include "cover/fibre_walker.hpp"
#include "cover/limits.hpp"
#include "cover/set_cover.hpp"
#include "tests/support/contexts.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {

inline constexpr Seconds ample_time{600};
inline constexpr WorkLimits ample_work(ample_time);

/// A call whose time is up from the start.
inline Call late_call() { return Call({.threads = 1, .time_limit = Seconds(0)}); }

/// A context with its index and its walker. The index holds its fibres as bitsets, or else as lists.
struct WalkedContext {
  explicit WalkedContext(Context given, bool has_bitsets = true)
      : context(std::move(given)),
        index(context, {.dense_words_per_tuple = has_bitsets ? 1e9 : 0}, {}),
        walker(context, index, {}) {}

  [[nodiscard]] Weights unit_weights() const {
    Weights weights(context.tuple_count(), 1);
    return weights;
  }

  Context context;
  Index index;
  FibreWalker walker;
};

/// A context of arity 2 to 5 with at most 64 cells, and of any density.
inline Context small_context(std::uint64_t seed) {
  const std::vector<std::vector<std::size_t>> shapes{{5, 5},    {6, 7},       {3, 3, 4},
                                                     {4, 4, 2}, {2, 3, 2, 3}, {2, 2, 2, 2, 2}};
  return generate_context({.shape = shapes[seed % shapes.size()],
                           .density = 0.2 + (0.1 * static_cast<double>(seed % 7)),
                           .seed = seed});
}

/// Row i has the columns up to i. Its least cover has all `side` concepts, whose areas add up to side³ / 6.
inline Context staircase(Id side) {
  Ids tuples;
  for (Id i = 0; i < side; ++i) {
    for (Id k = 0; k <= i; ++k) tuples.insert(tuples.end(), {i, k});
  }
  return {{Dimension::numbered("row", side), Dimension::numbered("column", side)}, std::move(tuples)};
}

inline Concepts concepts_of(const Context& context, std::vector<std::size_t> min_size = {1}) {
  return unpacked(
      result_of(context, {.target = Target::concepts, .constraints = {std::move(min_size)}}, {.threads = 1}));
}

inline bool has_concept(const Concepts& concepts, const Sides& box) {
  return std::ranges::binary_search(concepts, box, {}, &Concept::components);
}

/// The tuples between the sides, in ascending order.
inline Rows tuples_in(const Context& context, const Sides& sides) {
  Rows tuples;
  for (Row t = 0; t < context.tuple_count(); ++t) {
    std::size_t j = 0;
    while (j < sides.size() && std::ranges::binary_search(sides[j], context.tuple(t)[j])) ++j;
    if (j == sides.size()) tuples.push_back(t);
  }
  return tuples;
}

/// A set for each of the concepts, with those of its tuples that have a weight.
inline SetSystem system_of(const Context& context, const Concepts& concepts, Weights weights) {
  SetSystem system{std::move(weights), {}};
  for (const Concept& found : concepts) {
    Rows& set = system.sets.emplace_back(tuples_in(context, found.components));
    std::erase_if(set, [&](Row row) { return system.weights[row] == 0; });
  }
  return system;
}

/// A system of at most 12 sets, in which each row has a weight from 1 to 3 and is in some set.
inline SetSystem small_system(Random& random) {
  SetSystem system{Weights(between(random, 4, 24)), std::vector<Rows>(between(random, 3, 12))};
  for (Row row = 0; row < system.weights.size(); ++row) {
    system.weights[row] = static_cast<std::uint32_t>(between(random, 1, 3));
    const std::size_t surely_in = random() % system.sets.size();
    for (std::size_t set = 0; set < system.sets.size(); ++set) {
      if (set == surely_in || random() % 5 == 0) system.sets[set].push_back(row);
    }
  }
  std::erase(system.sets, Rows());
  return system;
}

/// A whole cover, a top or a coverage, in turn.
inline Goal any_goal(std::size_t turn, const Weights& weights, Random& random) {
  if (turn % 3 == 0) return {};
  if (turn % 3 == 1) return {.most_sets = between(random, 1, 3)};
  return {.spare_weight = between(random, 1, total(weights) - 1)};
}

/// The best score for the goal, over all choices of sets. The system has at most 64 rows.
inline Score best_of_all_choices(const SetSystem& system, Goal goal = {}) {
  std::vector<Word> unions{0};
  for (const Rows& set : system.sets) {
    Word own = 0;
    for (const Row row : set) own |= bit(row);
    for (std::size_t k = 0, known = unions.size(); k < known; ++k) unions.push_back(unions[k] | own);
  }
  const std::uint64_t all = total(system.weights);
  Score best{0, all};
  for (std::size_t choice = 0; choice < unions.size(); ++choice) {
    Score score{count(choice), all};
    if (score.sets > goal.most_sets) continue;
    for (const Row row : Ones(unions[choice])) score.uncovered -= system.weights[row];
    if (goal.prefers(score, best)) best = score;
  }
  return best;
}

inline bool are_equally_good(Goal goal, Score a, Score b) {
  return !goal.prefers(a, b) && !goal.prefers(b, a);
}

/// The true score of some ChosenSets.
inline Score score_of(const auto& sets, Weights weights) {
  for (const auto& set : sets) {
    for (const Row row : set.rows) weights[row] = 0;
  }
  return {sets.size(), total(weights)};
}

/// Checks all that a cover says of itself but its optimality, and returns the number of tuples that it
/// covers.
inline std::size_t expect_sound(const Context& context, const ConceptCover& cover, const Concepts& allowed) {
  Weights left(context.tuple_count(), 1);
  for (std::size_t k = 0; k < cover.concepts.size(); ++k) {
    EXPECT_TRUE(std::ranges::binary_search(allowed, cover.concepts[k])) << cover.concepts[k];
    std::uint64_t added = 0;
    for (const Row t : tuples_in(context, cover.concepts[k].components)) added += std::exchange(left[t], 0);
    EXPECT_GT(added, 0);
    EXPECT_EQ(cover.new_tuples.at(k), added);
  }
  EXPECT_TRUE(std::ranges::is_sorted(cover.new_tuples, std::greater()));
  EXPECT_LE(cover.lower_bound, cover.concepts.size());
  EXPECT_EQ(cover.rest.tuple_count(), total(left));
  for (std::size_t t = 0, k = 0; t < left.size() && k < cover.rest.tuple_count(); ++t)
    EXPECT_TRUE(left[t] == 0 || std::ranges::equal(cover.rest.tuple(k++), context.tuple(t)));
  return left.size() - total(left);
}

}  // namespace polyad::tests
