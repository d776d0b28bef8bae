#include <algorithm>
#include <stdexcept>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"
#include "tests/support/runs.hpp"

namespace polyad::tests {
namespace {

TEST(Mine, TheSameBytesAndCountersAtAnyThreadCount) {
  for (const Context& context : mixed_contexts()) {
    for (const Target target : {Target::introducers, Target::concepts}) {
      const auto outcome_with = [&](std::size_t threads) {
        const auto [list, summary] = polyad::Run{context, {target}, {.threads = threads}, restless}.collect();
        EXPECT_EQ(summary.threads, threads);
        std::string bytes;
        write_concepts(list, Formatter(context, ResultFormat::jsonl),
                       [&](std::string_view text) { bytes += text; }, {.threads = threads});
        EXPECT_EQ(std::ranges::count(bytes, '\n'), list.size());
        return std::tuple(bytes, digest(context, list, {.threads = threads}), summary.slice_concepts,
                          summary.search_nodes);
      };
      const auto alone = outcome_with(1);
      EXPECT_TRUE(outcome_with(2) == alone);
      EXPECT_TRUE(outcome_with(8) == alone);
    }
  }
}

TEST(Mine, TheSetAgreesWithTheOwnerRule) {
  Random random(1);
  for (const Context& context : mixed_contexts()) {
    for (const Query& query : {Query{}, any_selection(context, random), any_selection(context, random)}) {
      const polyad::Run run{context, query, {.threads = 8}, restless};
      Concepts owned;
      Batches batches = Miner(context).batches(query, run.control);
      for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next())
        owned.insert(owned.end(), batch.begin(), batch.end());
      const Summary summary = batches.finish();
      std::ranges::sort(owned);
      ASSERT_EQ(owned, unpacked(run.collect()));
      EXPECT_TRUE(summary.complete);
      EXPECT_EQ(summary.results, owned.size());
      EXPECT_EQ(run.count().results, owned.size());
    }
  }
}

TEST(Mine, ExceptionsOfTheCallerReachTheCaller) {
  const Context context = generate::latin(3, 8);
  const auto fail = [](const auto& /*anything*/) { throw std::range_error("no"); };
  EXPECT_THROW(static_cast<void>(Miner(context).write({}, {.stream = true}, fail, {.threads = 4})),
               std::range_error);
  EXPECT_THROW(write_concepts(result_of(context).concepts, Formatter(context, ResultFormat::text), fail,
                              {.threads = 4}),
               std::range_error);
}

TEST(Mine, AQueryMustFitTheContext) {
  const Context context = generate::latin(3, 2);
  EXPECT_THROW(result_of(context, {.dimensions = {3}}), InputError);
  EXPECT_THROW(result_of(context, {.elements = {{0, 2}}}), InputError);
  EXPECT_THROW(result_of(context, {.constraints = {.min_size = {1, 1}}}), InputError);
  EXPECT_THROW(result_of(context, {}, {.threads = max_threads + 1}), InputError);
  EXPECT_THROW(result_of(context, {.target = Target::concepts, .dimensions = {0}}), InputError);
}

TEST(Mine, HugeDimensionsCostNothingWhileTheyAreUnused) {
  const Id last = max_elements - 1;
  const Context context = generate::numbered(generate::Shape(3, max_elements), {0, last, 5, last, last, 5});
  const Concepts expected{{{{0, last}, {last}, {5}}, {{0, last}, {last}, {5}}}};
  EXPECT_EQ(unpacked(Miner(context).collect({.constraints = {.min_size = {1}}})), expected);
  std::string line;
  Formatter(context, ResultFormat::text).append(expected.front(), line);
  EXPECT_EQ(line, "{1*, 100000000*} × {100000000*} × {6*}\n");
}

}  // namespace
}  // namespace polyad::tests
