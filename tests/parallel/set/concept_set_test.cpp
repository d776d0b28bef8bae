#include "set/concept_set.hpp"

#include <array>
#include <map>
#include <set>
#include <thread>

#include <gtest/gtest.h>

#include "generate/models.hpp"
#include "results/record_packer.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

/// Makes random reports of concepts. Their first components begin with the same `shared` elements, and each
/// report marks at most one element.
Concepts random_reports(std::size_t count, Id size, Id shared, Random& random) {
  Concepts reports(count, {.components = {{}, {}}, .introduces = {{}, {}}});
  for (Concept& report : reports) {
    for (Id id = 0; id < shared; ++id) report.components[0].push_back(id);
    for (Ids& component : report.components) {
      for (Id id = size - 8; id < size; ++id) {
        if (random() % 2 == 0) component.push_back(id);
      }
    }
    const std::size_t j = random() % 2;
    const Ids& marked = report.components[j];
    if (!marked.empty()) report.introduces[j] = {marked[random() % marked.size()]};
  }
  return reports;
}

Concepts merged_plainly(const Concepts& reports) {
  std::map<std::vector<Ids>, std::array<std::set<Id>, 2>> marks;
  for (const auto& [components, introduces] : reports) {
    for (const std::size_t j : {0, 1})
      marks[components][j].insert(introduces[j].begin(), introduces[j].end());
  }
  Concepts merged;
  for (const auto& [components, sets] : marks) {
    merged.push_back({components, {{sets[0].begin(), sets[0].end()}, {sets[1].begin(), sets[1].end()}}});
  }
  return merged;
}

TEST(ConceptSet, MergesAndSortsWhatManyThreadsInsert) {
  constexpr std::size_t threads = 8;
  Random random(1);
  for (const auto& [count, size, shared] :
       {std::tuple{60'000U, 255U, 0U}, {4000U, 256U, 20U}, {4000U, 65'535U, 0U}, {4000U, 65'536U, 300U}}) {
    const Concepts reports = random_reports(count, size, shared, random);
    const Context context = generate::numbered({size, size}, {});
    ConceptSet set(context);
    const auto insert_share = [&](std::size_t first) {
      ConceptSet::Inserter& inserter = set.new_inserter();
      RecordPacker packer{RecordCodec(context)};
      for (std::size_t k = first; k < reports.size(); k += threads) inserter.insert(packer.pack(reports[k]));
    };
    {
      std::array<std::jthread, threads> running;
      for (std::size_t t = 0; t < threads; ++t) running[t] = std::jthread(insert_share, t);
    }
    EXPECT_EQ(unpacked({set.take_sorted({}).into_list(), {}}), merged_plainly(reports)) << size;
  }
}

TEST(ConceptSet, MergesRepeatsInItsSortAndCanBeFilledAgain) {
  Random random(2);
  const Context context = generate::numbered({400, 400}, {});
  ConceptSet set(context);
  ConceptSet::Inserter& inserter = set.new_inserter();
  RecordPacker packer{RecordCodec(context)};
  for (const Id shared : {0, 200}) {
    const Concepts reports = random_reports(3000, 400, shared, random);
    for (const Concept& report : reports) inserter.insert_unique(packer.pack(report));
    EXPECT_EQ(unpacked({set.take_sorted({}).into_list(), {}}), merged_plainly(reports)) << shared;
  }
}

}  // namespace
}  // namespace polyad::tests
