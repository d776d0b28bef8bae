#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"
#include "tests/support/runs.hpp"

namespace polyad::tests {
namespace {

/// |I(S_i)|, and the sum and the maximum of |T(C_x)|, for each dimension.
using Terms = std::vector<std::array<std::uint64_t, 3>>;

Terms terms_of(const Context& context, const Concepts& results) {
  Terms terms(context.arity());
  for (std::size_t i = 0; i < context.arity(); ++i) {
    std::vector<std::uint64_t> of_element(context.dimension(i).size());
    for (const Concept& found : results) {
      terms[i][0] += found.introduces[i].empty() ? 0 : 1;
      terms[i][1] += found.introduces[i].size();
      for (const Id x : found.introduces[i]) terms[i][2] = std::max(terms[i][2], ++of_element[x]);
    }
  }
  return terms;
}

Terms terms_of(const Summary& summary) {
  Terms terms;
  for (const DimensionCounters& counters : summary.dimensions)
    terms.push_back({counters.introducers, counters.slice_concepts, counters.most_slice_concepts});
  return terms;
}

TEST(Counters, AreTheTermsOfTheDefinitionsInEveryMode) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const Context context = tiny_context(random);
    const Miner miner(context);
    Query query = any_selection(context, random);
    query.constraints = {};
    const Terms expected = terms_of(context, chosen_introducers(concepts_by_definition(context), query));
    ASSERT_EQ(terms_of(miner.collect(query, {.measure = true}).summary), expected);
    ASSERT_EQ(terms_of(miner.count(query, {.measure = true})), expected);
    ASSERT_EQ(terms_of(miner.count(query, {.algorithm = Algorithm::paper, .measure = true})), expected);
  }
}

TEST(Counters, AStreamCountsTheSliceConceptsThatItPassesBy) {
  for (const Context& context :
       {generate::uniform({7, 7, 7, 7}, 0.4, 1), generate::scattered({30, 9, 30, 9, 5}, 3000, 2, 2)}) {
    const Summary plain = Miner(context).collect({}, {.measure = true}).summary;
    EXPECT_EQ(Miner(context).collect().summary.slice_concepts, plain.slice_concepts);
    const Summary streamed =
        Miner(context).write({}, {.stream = true}, [](std::string_view /*text*/) {}).summary;
    EXPECT_LT(streamed.search_nodes, plain.search_nodes);
    EXPECT_EQ(streamed.slice_concepts, plain.slice_concepts);
    EXPECT_EQ(Miner(context).count().results, plain.results);
  }
}

TEST(Counters, DoNotDependOnTheThreads) {
  for (const Context& context : mixed_contexts()) {
    polyad::Run run{context, {}, {.threads = 1, .measure = true}, restless};
    const Summary alone = run.count();
    EXPECT_EQ(terms_of(alone), terms_of(context, unpacked(run.collect())));
    EXPECT_GT(alone.extension_work, 0);
    run.control.threads = 8;
    EXPECT_TRUE(run.count().per_slice == alone.per_slice);
  }
}

}  // namespace
}  // namespace polyad::tests
