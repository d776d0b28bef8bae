// A study keeps the limits of its Control.
#include <polyad/error.hpp>
#include <polyad/study.hpp>

#include "tests/tools/study/fixture.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST_F(Studies, StopAtAContextThatWouldPassTheMemoryLimitAndKeepTheRunsBeforeIt) {
  const Study study{.recipes = recipes_of({.sides = {3, 400}})};
  EXPECT_THROW(run_study(study_folder(), study, {.threads = 1, .memory_limit = 1}), MemoryExceeded);
  EXPECT_THAT(cells({"shape", "status"}), ElementsAre("3x3x3 complete"));
}

TEST_F(Studies, SaveNoCountThatTheirOwnTimeLimitHasCutShort) {
  const Study endless{.recipes = {{.model = Model::contranominal, .shape = {80, 80}}}};
  EXPECT_THROW(run_study(study_folder(), endless, {.time_limit = Seconds(0.3)}), Stopped);
  EXPECT_THAT(rows(), IsEmpty());
}

}  // namespace
}  // namespace polyad::tests
