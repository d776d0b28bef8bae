#include "context/constraints.hpp"

#include <gmock/gmock.h>

#include "generate/models.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

bool meets_plainly(const std::vector<Ids>& box, const Constraints& constraints) {
  const auto holds = [&](Element element) {
    return std::ranges::count(box[element.dimension], element.id) > 0;
  };
  std::uint64_t area = 1;
  for (std::size_t j = 0; j < box.size(); ++j) {
    const auto bound = [&](const auto& bounds, std::size_t otherwise) {
      return bounds.empty() ? otherwise : bounds[j % bounds.size()];
    };
    if (box[j].size() < bound(constraints.min_size, 0) ||
        box[j].size() > bound(constraints.max_size, SIZE_MAX))
      return false;
    area *= box[j].size();
  }
  return area >= constraints.min_area && area <= constraints.max_area.value_or(area) &&
         std::ranges::all_of(constraints.containing, holds) &&
         std::ranges::none_of(constraints.excluding, holds);
}

TEST(Constraints, AdmitTheBoxesThatMeetTheirDefinition) {
  Random random(1);
  std::size_t admitted = 0;
  for (int round = 0; round < 2000; ++round) {
    const Context context = tiny_context(random);
    const Constraints constraints = any_constraints(context, random);
    std::vector<Ids> box(context.arity());
    for (std::size_t j = 0; j < box.size(); ++j) {
      for (Id id = 0; id < context.dimension(j).size(); ++id) {
        if (random() % 4 != 0) box[j].push_back(id);
      }
    }
    const bool admits = CheckedConstraints(context, constraints)
                            .admits(std::vector<std::span<const Id>>(box.begin(), box.end()));
    ASSERT_EQ(admits, meets_plainly(box, constraints)) << round;
    admitted += admits ? 1 : 0;
  }
  EXPECT_THAT(admitted, testing::AllOf(testing::Gt(100), testing::Lt(1900)));
}

TEST(Constraints, RoundSharesTowardsTheStricterAndKeepExactOnes) {
  const CheckedConstraints checked(generate::numbered({100, 10}, {}),
                                   {.min_share = {0.07, 0.25}, .max_share = {0.29, 0.75}});
  EXPECT_EQ(checked.least_size(0), 7);
  EXPECT_EQ(checked.most_size(0), 29);
  EXPECT_EQ(checked.least_size(1), 3);
  EXPECT_EQ(checked.most_size(1), 7);
}

TEST(Constraints, TakeTheSizeOfADimensionForNoCap) {
  const Context context = generate::numbered({4, 4}, {});
  const CheckedConstraints loose(context, {.min_size = {1, 2}, .max_size = {4}});
  EXPECT_TRUE(loose.has_only_least_sizes());
  EXPECT_EQ(loose.bounded_dimensions(), only(1));
  EXPECT_TRUE(CheckedConstraints(context, {.max_size = {3}}).is_capped());
}

TEST(Constraints, ThatDoNotFitTheContextAreRefusedByName) {
  const Context context = generate::numbered({4, 4, 4}, {});
  for (const auto& [wrong, parameter] : std::vector<std::pair<Constraints, std::string>>{
           {{.min_size = {1, 2}}, "min_size"},
           {{.min_share = {1.5}}, "min_share"},
           {{.max_share = {std::numeric_limits<double>::quiet_NaN()}}, "max_share"},
           {{.containing = {{3, 0}}}, "containing"},
           {{.excluding = {{0, 4}}}, "excluding"}})
    EXPECT_THAT(([&, &given = wrong] { return CheckedConstraints(context, given); }),
                testing::Throws<InputError>(testing::Property(&InputError::parameter, parameter)));
}

}  // namespace
}  // namespace polyad::tests
