#include <map>

#include <gmock/gmock.h>

#include <polyad/polyad.hpp>

namespace polyad::tests {
namespace {

std::string page_of(const Context& context, const Query& query, const OrderOptions& order = {}) {
  std::string page;
  write_page(Miner(context), query, [&](std::string_view text) { page += text; }, {.order = order});
  return page;
}

// Both tables have the box {ann, bob} × {code, wiki}, and beside it small boxes that differ in everything.
TEST(Page, UnderASelectionDependsOnTheChosenBoxesAlone) {
  const auto table = [](const std::string& others) {
    return parse_context("user,system\nann,code\nann,wiki\nbob,code\nbob,wiki\n" + others, "f",
                         {.header = true})
        .context;
  };
  const Context first = table("x-boss,x-merger\n");
  const Context second = table("y-clerk,y-layoffs\nz-clerk,z-salaries\n");
  const Element ann{0, 0};
  const std::map<std::string, Query> queries{
      {"elements", {.elements = {ann}}},
      {"containing", {.constraints = {.containing = {ann}}}},
      {"min_size", {.constraints = {.min_size = {2}}}},
      {"min_share", {.constraints = {.min_share = {0.5}}}},
      {"min_area", {.constraints = {.min_area = 2}}},
      {"top", {.top = 1}},
  };
  for (const auto& [name, query] : queries)
    EXPECT_TRUE(page_of(first, query) == page_of(second, query)) << name;
  EXPECT_TRUE(page_of(first, {}, {.around = {ann}}) == page_of(second, {}, {.around = {ann}}));
  EXPECT_TRUE(page_of(first, {.constraints = {.excluding = {{0, 2}}}}) ==
              page_of(second, {.constraints = {.excluding = {{0, 2}, {0, 3}}}}));

  using testing::HasSubstr;
  for (const Constraints& small : {Constraints{.max_size = {1}}, {.max_share = {0.4}}, {.max_area = 1}})
    EXPECT_THAT(page_of(first, {.constraints = small}),
                AllOf(HasSubstr("x-boss"), Not(HasSubstr("\"bob\""))));
  for (const Query& part : {Query{.dimensions = {0}}, Query{.shard = {0, 2}}})
    EXPECT_THAT(page_of(first, part), AllOf(HasSubstr(R"("cover":null)"), HasSubstr(R"("table":null)")));
  EXPECT_THAT(page_of(first, {}), AllOf(HasSubstr("x-boss"), HasSubstr(R"("optimal":true)")));
}

// The limit leaves the page itself ample time, but the context's least cover would take far longer to prove.
TEST(Page, IsWrittenThoughItsCoverIsNotProvenInTime) {
  const Context context = generate_context({.shape = {14, 14, 14}});
  std::string page;
  write_page(Miner(context), {}, [&](std::string_view text) { page += text; }, {},
             {.time_limit = Seconds(600)});
  EXPECT_THAT(page, testing::HasSubstr(R"("optimal":false)"));
}

TEST(Page, RefusesAnOrderByADimensionThatTheContextLacks) {
  EXPECT_THROW(page_of(generate_context({.shape = {3, 3}}), {}, {.dimension = 2}), InputError);
}

}  // namespace
}  // namespace polyad::tests
