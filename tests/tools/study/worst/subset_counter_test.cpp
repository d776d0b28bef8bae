#include "study/worst/subset_counter.hpp"

#include <gmock/gmock.h>

#include <polyad/miner.hpp>

#include "tests/tools/study/worst/random_context.hpp"

namespace polyad::tests {
namespace {

using study::SubsetCounter;
using study::TinyContext;

TEST(SubsetCounter, AgreesWithTheEngine) {
  generate::Random random(1);
  for (int round = 0; round < 120; ++round) {
    generate::Shape shape(2 + random.below(4));
    for (std::size_t& side : shape) side = 1 + random.below(20 / shape.size());
    const TinyContext tiny = random_tiny_context(shape, random);
    const Context context = tiny.as_context();
    const Miner miner(context);
    const Summary introducers = miner.count({}, {.threads = 1, .measure = true});
    SCOPED_TRACE(round);
    EXPECT_EQ(SubsetCounter(shape, Objective::introducers).count(tiny), introducers.results);
    EXPECT_EQ(SubsetCounter(shape, Objective::slice_concepts).count(tiny), introducers.slice_concepts);
    EXPECT_EQ(SubsetCounter(shape, Objective::concepts).count(tiny),
              miner.count({Target::concepts}, {.threads = 1}).results);
  }
}

}  // namespace
}  // namespace polyad::tests
