// The index in each of its layouts, against a plain set of the tuples.
#include "index/index.hpp"

#include <algorithm>
#include <set>

#include <gmock/gmock.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

class Indexes : public testing::TestWithParam<IndexTuning> {
 protected:
  static void for_each_index(const auto& test) {
    for (const Context& context : {generate::uniform({70, 9}, 0.3, 1), generate::uniform({6, 7, 130}, 0.2, 2),
                                   generate::scattered({40, 300, 5, 4}, 900, 3, 3)})
      test(context, Index(context, GetParam(), ForEach(Call({.threads = 4}))));
  }
};

std::string name_of_layout(const testing::TestParamInfo<IndexTuning>& test) {
  return std::array{"dense", "sparse", "wide"}.at(test.index);
}

INSTANTIATE_TEST_SUITE_P(Layouts, Indexes,
                         testing::Values(IndexTuning{.dense_words_per_tuple = 1e9},
                                         IndexTuning{.dense_words_per_tuple = 0}, IndexTuning{0, 24, false}),
                         name_of_layout);

/// The other elements that complete a tuple along a dimension, ascending.
Ids rest_of_fibre(const Context& context, std::span<const Id> tuple, std::size_t along) {
  Ids others;
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    Ids moved(context.tuple(t).begin(), context.tuple(t).end());
    const Id element = std::exchange(moved[along], tuple[along]);
    if (element != tuple[along] && std::ranges::equal(moved, tuple)) others.push_back(element);
  }
  return others;
}

TEST_P(Indexes, PutEachTupleInTheSliceOfItsElement) {
  for_each_index([](const Context& context, const Index& index) {
    for (std::size_t j = 0; j < context.arity(); ++j) {
      std::set<TupleId> seen;
      for (Id x = 0; x < context.dimension(j).size(); ++x) {
        const TupleSpan slice = index.slices(j).of(x);
        EXPECT_EQ(!slice.empty(), std::ranges::binary_search(index.slices(j).elements(), x));
        for (std::size_t k = 0; k < slice.size(); ++k) {
          ASSERT_EQ(context.tuple(slice[k])[j], x);
          seen.insert(slice[k]);
        }
      }
      EXPECT_EQ(seen.size(), context.tuple_count());
    }
  });
}

TEST_P(Indexes, GiveEachFibreOutwardsFromItsTupleAndSignIt) {
  for_each_index([](const Context& context, const Index& index) {
    Fibres::Scratch scratch;
    for (TupleId t = 0; t < context.tuple_count(); t += 7) {
      for (std::size_t j = 0; j < context.arity(); ++j) {
        Ids expected = rest_of_fibre(context, context.tuple(t), j);
        const Signature signature = index.annotations().signature(t, j);
        EXPECT_EQ(signature == 0, expected.empty());
        EXPECT_TRUE(!index.annotations().has_exact_signatures(j) || count(signature) == expected.size());

        std::reverse(expected.begin(), std::ranges::lower_bound(expected, context.tuple(t)[j]));
        Ids visited;
        index.fibres(j).visit_fibre(context.tuple(t), scratch, [&](Id y) {
          visited.push_back(y);
          return true;
        });
        ASSERT_EQ(visited, expected);
      }
    }
  });
}

TEST_P(Indexes, TellThatAConceptCannotGrowAndThatAPartOfItCan) {
  Random random(1);
  for (int round = 0; round < 40; ++round) {
    const Context context = tiny_context(random);
    const Index index(context, GetParam(), {});
    Fibres::Scratch scratch;
    for (const Concept& found : concepts_by_definition(context)) {
      if (std::ranges::any_of(found.components, &Ids::empty)) continue;
      for (std::size_t j = 0; j < context.arity(); ++j) {
        std::vector<std::span<const Id>> box(found.components.begin(), found.components.end());
        ASSERT_FALSE(index.fibres(j).can_grow(box, scratch));
        box[j] = box[j].subspan(1);
        ASSERT_TRUE(box[j].empty() || index.fibres(j).can_grow(box, scratch));
      }
    }
  }
}

}  // namespace
}  // namespace polyad::tests
