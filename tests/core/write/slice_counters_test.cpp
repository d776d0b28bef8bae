#include <functional>

#include <gmock/gmock.h>

#include "support/text.hpp"
#include "tests/support/contexts.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

TEST(Reports, HaveARowForEachSliceAndEachDroppedElement) {
  const Context context = parse_context("a;x\n=b;x\n", "f", {.header = false}).context;
  std::string text;
  write_slice_counters(context, Miner(context).count({.dimensions = {0}}, {.measure = true}), into(text),
                       {.delimiter = '\t'});
  EXPECT_THAT(text, testing::ContainsRegex("^dimension\telement\ttuples.*\n1\t'=b\t1\t.*\n1\ta\t1\t"));
  text.clear();
  write_dropped(context, reduce(context, Control()), into(text));
  EXPECT_THAT(text, testing::StartsWith(R"({"dimension":"1","element":"=b","intersection_of":[]})"));
}

}  // namespace
}  // namespace polyad::tests
