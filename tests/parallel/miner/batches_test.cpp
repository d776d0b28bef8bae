#include <algorithm>
#include <future>
#include <set>

#include <gmock/gmock.h>

#include "tests/support/contexts.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

std::vector<Concept> pull_all(Batches& batches) {
  std::vector<Concept> found;
  for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next())
    found.insert(found.end(), batch.begin(), batch.end());
  return found;
}

TEST(Batches, HoldEachResultOnceByAnyMethod) {
  const Context context = random_cube(11);
  const Miner miner(context);
  for (const Query& query : {Query{}, Query{Target::concepts}, Query{.top = 9}}) {
    for (const Algorithm algorithm : {Algorithm::fast, Algorithm::paper}) {
      Batches batches = miner.batches(query, {.threads = 4, .algorithm = algorithm});
      const std::vector<Concept> found = pull_all(batches);
      EXPECT_TRUE(std::multiset(found.begin(), found.end()) == [&] {
        const std::vector<Concept> all = all_of(miner.collect(query).concepts);
        return std::multiset(all.begin(), all.end());
      }());
      const Summary summary = batches.finish();
      EXPECT_TRUE(summary.complete);
      EXPECT_EQ(summary.results, found.size());
      EXPECT_TRUE(batches.next().empty());
    }
  }
}

TEST(Batches, ThatArePausedOftenAddUpToTheCount) {
  const Context context = generate_context({.model = Model::contranominal, .shape = {19, 19}});
  Batches batches = Miner(context).batches({Target::concepts}, {.threads = 3});
  std::size_t count = 0;
  std::uint64_t sum = 0;
  for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next(), ++count)
    sum += digest(context, batch);
  EXPECT_GT(count, 3);
  EXPECT_EQ(batches.finish().results, 1U << 19U);
  EXPECT_EQ(sum, digest(context, Miner(context).collect({Target::concepts}).concepts));
}

TEST(Batches, OfAnEndlessSearchComeAsTheyArePulled) {
  const Context context = endless_context();
  Batches batches = Miner(context).batches({Target::concepts}, {.threads = 4});
  std::size_t pulled = batches.next().size();
  Batches moved = std::move(batches);
  pulled += moved.next().size();
  const Summary summary = moved.finish();
  EXPECT_GT(pulled, 1);
  EXPECT_EQ(summary.results, pulled);
  EXPECT_EQ(summary.stopped_by, Stop::request);
  EXPECT_TRUE(moved.next().empty());

  moved = Miner(context).batches({Target::concepts}, {.limit = 1000});
  EXPECT_EQ(pull_all(moved).size(), 1000);
  EXPECT_EQ(moved.finish().stopped_by, Stop::limit);
}

}  // namespace
}  // namespace polyad::tests
