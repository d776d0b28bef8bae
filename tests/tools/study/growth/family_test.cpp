#include "study/growth/family.hpp"

#include <gmock/gmock.h>

#include "tests/tools/study/growth/table.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Families, GatherTheShapesThatDependOnOneNumber) {
  RunTable table;
  for (const char* shape :
       {"4x4x4", "9x9x9", "9x9x2", "30x30x2", "100x20x5", "100x40x5", "200x40x10", "7x8x11"})
    table.add({{"model", "uniform"}, {"arity", "3"}, {"shape", shape}});
  std::vector<std::string> families;
  for (const study::Family& family : study::families_of(table.runs())) {
    std::string& line = families.emplace_back(family.name + ':');
    for (const study::Row* row : family.runs) line += fmt::format(" {}", family.side_of(*row));
  }
  EXPECT_THAT(families, ElementsAre("uniform, arity 3: 4 9", "uniform, 9 x 9 x s: 9 2",
                                    "uniform, s x s x 2: 9 30", "uniform, s x 0.2s x 0.05s: 100 200",
                                    "uniform, 100 x s x 5: 20 40", "uniform, 0.6364s x 0.7273s x s: 11"));
}

}  // namespace
}  // namespace polyad::tests
