#include <gmock/gmock.h>

#include "study/plots/figure.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;

TEST(Figures, HaveOneKindOfScaleAndOnlyTheirOwnLineTypes) {
  const auto panel = [](double top, std::size_t series) {
    return study::Panel{"",
                        {"x"},
                        {"y", true},
                        std::vector(series, study::Series{"", study::Mark::line, {{1, 1}, {2, top}}})};
  };
  const std::string script = study::gnuplot_script({"", "", {panel(2, 31), panel(1000, 1)}});
  EXPECT_NE(script.find("set logscale y"), script.rfind("set logscale y"));
  EXPECT_THAT(script, testing::Not(HasSubstr("linetype 31")));
}

}  // namespace
}  // namespace polyad::tests
