#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Slf, NamesMayBeLeftOut) {
  EXPECT_THAT(
      tuples_of(parse_context("[Lattice]\n2\n1\n[Objects]\n[Attributes]\na\n[relation]\n0\n1\n", "f")),
      ElementsAre("2/a"));
}

}  // namespace
}  // namespace polyad::tests
