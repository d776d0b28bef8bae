#include "cover/set_listing.hpp"

#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(SetListing, HasTheRowsOfEachConceptOnce) {
  const Call call({.threads = 2});
  const Query query{.target = Target::concepts, .constraints = {.min_size = {1}}};
  Random random(1);
  for (std::uint64_t seed = 0; seed < 42; ++seed) {
    const Context context = small_context(seed);
    const IndexedContext indexed(context, std::make_shared<SharedIndex>(), call);
    Weights weights(context.tuple_count());
    std::ranges::generate(weights, [&] { return static_cast<std::uint32_t>(random() % 3); });
    std::vector<Rows> sets = system_of(context, concepts_of(context), weights).sets;
    std::erase(sets, Rows());
    std::ranges::sort(sets);
    sets.erase(std::ranges::unique(sets).begin(), sets.end());

    const SetSystem system =
        list_sets(indexed, weights, query, Kernel::automatic, call, ample_work).value_or(SetSystem());
    EXPECT_EQ(system.sets, sets) << seed;
    EXPECT_EQ(system.weights, weights) << seed;
  }
}

TEST(SetListing, GivesNothingPastAnyOfItsLimits) {
  const Context context = random_cube(6);
  const IndexedContext indexed(context, std::make_shared<SharedIndex>(), {});
  const auto is_listed = [&](const Call& call, const WorkLimits& limits) {
    const Query query{.target = Target::concepts, .constraints = {.min_size = {1}}};
    return list_sets(indexed, Weights(context.tuple_count(), 1), query, Kernel::automatic, call, limits)
        .has_value();
  };
  EXPECT_TRUE(is_listed({}, ample_work));
  EXPECT_FALSE(is_listed(late_call(), ample_work));
  EXPECT_FALSE(is_listed(Call({.memory_limit = 1}), ample_work));
  for (const auto limit :
       {&WorkLimits::listed_concepts, &WorkLimits::listed_rows, &WorkLimits::listing_steps}) {
    WorkLimits limits = ample_work;
    limits.*limit = 10;
    EXPECT_FALSE(is_listed({}, limits));
  }
}

}  // namespace
}  // namespace polyad::tests
