#include <functional>

#include <gmock/gmock.h>

#include "support/text.hpp"
#include "tests/support/contexts.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

TEST(Pictures, AreDrawnUnlessTheyAreTooLarge) {
  const Context crown = generate_context({.model = Model::contranominal, .shape = {45, 45}});
  const Order large = order_of(crown, Miner(crown).collect().concepts);
  std::string svg;
  EXPECT_TRUE(is_too_large_to_draw(large));
  EXPECT_THAT([&] { write_order(crown, large, into(svg), {OrderFormat::svg}); },
              testing::Throws<InputError>(testing::Property(&InputError::parameter, "around")));

  if (Sandbox().run("command -v dot").status != 0) GTEST_SKIP() << "Graphviz is not installed";
  const Context paper = paper_context();
  write_order(paper, order_of(paper, Miner(paper).collect().concepts), into(svg), {OrderFormat::svg});
  EXPECT_THAT(svg, testing::EndsWith("</svg>\n"));
}

}  // namespace
}  // namespace polyad::tests
