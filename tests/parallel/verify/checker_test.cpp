#include "verify/checker.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

/// Adds or removes one element, in a component or in what it introduces.
void toggle_any(const Context& context, Concept& record, Random& random) {
  const std::size_t j = between(random, 0, context.arity() - 1);
  if (context.dimension(j).size() == 0) return;
  const auto id = static_cast<Id>(between(random, 0, context.dimension(j).size() - 1));
  Ids& ids = (between(random, 0, 1) == 0 ? record.components : record.introduces)[j];
  if (std::erase(ids, id) == 0) ids.insert(std::ranges::lower_bound(ids, id), id);
}

TEST(Checker, AcceptsExactlyTheRecordsOfTheDefinitions) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    // The first context is a tall table, which is beyond the brute force.
    const Context context = round == 0 ? generate::uniform({2100, 7}, 0.5, 1) : tiny_context(random);
    const Concepts all =
        round == 0 ? unpacked(Miner(context).collect({Target::concepts}, {.algorithm = Algorithm::paper}))
                   : concepts_by_definition(context);
    std::vector<FibreTrie> tries;
    tries.reserve(context.arity());
    for (std::size_t j = 0; j < context.arity(); ++j) tries.emplace_back(context, j, Call());

    const Selection everything(context, {Target::concepts});
    Checker checker(context, tries, everything);
    for (Concept record : all) {
      for (int change = 0; change < 4; ++change, toggle_any(context, record, random))
        ASSERT_EQ(!checker.check(record), std::ranges::binary_search(all, record)) << record;
    }
    const Query query = any_selection(context, random);
    const Selection some(context, query);
    for (const Concept& record : chosen_introducers(all, query))
      ASSERT_FALSE(Checker(context, tries, some).check(record)) << record;
  }
}

}  // namespace
}  // namespace polyad::tests
