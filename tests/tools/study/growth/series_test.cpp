#include "study/growth/series.hpp"

#include <gmock/gmock.h>

#include "tests/tools/study/growth/table.hpp"

namespace polyad::tests {
namespace {

using study::Certainty;
using testing::ElementsAre;

TEST(Medians, HaveTheRangeAtEachPlaceAndTheLeastCertainty) {
  RunTable table;
  for (const char* y : {"9", "1", "", "2", "4"}) table.add({{"y", y}});
  const study::Points points = study::medians(table.runs(), [](const study::Row& row) {
    return study::Point{.x = 7,
                        .y = row.number("y"),
                        .certainty = row["y"] == "2" ? Certainty::lower_bound : Certainty::exact};
  });
  EXPECT_THAT(points, ElementsAre(testing::FieldsAre(7, 3, 1, 9, Certainty::lower_bound, "")));
}

}  // namespace
}  // namespace polyad::tests
