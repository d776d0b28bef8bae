#include "study/growth/fit.hpp"

#include <cmath>

#include <gmock/gmock.h>

namespace polyad::tests {
namespace {

using study::Certainty;
using study::Law;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::IsEmpty;

study::Points points_of(std::initializer_list<double> sides, const auto& law) {
  study::Points points;
  for (const double side : sides) points.push_back({side, law(side)});
  return points;
}

study::BestFit fit_to(const study::Points& points) {
  if (const auto best = study::best_fit(points)) return *best;
  throw std::runtime_error("no fit");
}

study::BestFit fit_of(const auto& law) { return fit_to(points_of({4, 6, 8, 12, 16, 24}, law)); }

TEST(Fits, FindEachLawAndItsRate) {
  const auto check = [](const auto& function, Law law, const char* formula) {
    const study::BestFit best = fit_of(function);
    EXPECT_EQ(best.fit.law(), law);
    EXPECT_EQ(best.fit.formula(), formula);
    EXPECT_NEAR(best.fit.at(40).value / function(40), 1, 1e-9);
    EXPECT_THAT(best.other_laws, IsEmpty()) << formula;
  };
  check([](double s) { return 6 * s; }, Law::power, "6*s^1");
  check([](double s) { return 7 * std::pow(s, 2.5); }, Law::power, "7*s^2.5");
  check([](double s) { return 5 * std::pow(1.5, s); }, Law::exponential, "5*1.5^s");
  check([](double s) { return 3 * s * std::exp2(s); }, Law::exponential, "3*s*2^s");
  check([](double s) { return 2 * std::pow(s, 0.7 * std::log(s)); }, Law::quasi_polynomial,
        "2*s^(0.7*ln(s))");
}

TEST(Fits, HaveStudentsInterval) {
  // The logarithms 0, 2, 2, 4 have a slope of 1.2 with a standard error of √0.08, and t is 4.303.
  const study::Fit fit(Law::exponential, {{1, 1}, {2, std::exp(2)}, {3, std::exp(2)}, {4, std::exp(4)}});
  EXPECT_THAT(std::log(fit.rate().low), DoubleNear(1.2 - (4.303 * std::sqrt(0.08)), 1e-3));
  EXPECT_THAT(std::log(fit.rate().high), DoubleNear(1.2 + (4.303 * std::sqrt(0.08)), 1e-3));
}

TEST(Fits, SayWhenTheDataCannotTellTheLawsApart) {
  EXPECT_EQ(fit_to({{10, 100}, {11, 130}, {12, 140}, {13, 175}}).other_laws.size(), 2);
  const study::BestFit constant = fit_of([](double) { return 7.0; });
  EXPECT_EQ(constant.fit.formula(), "7*s^0");
  EXPECT_THAT(constant.other_laws, ElementsAre(Law::exponential, Law::quasi_polynomial));
}

TEST(Fits, LeaveOutLowerBounds) {
  study::Points points = points_of({2, 3, 4}, [](double s) { return s * s; });
  points.push_back({.x = 9, .y = 5, .certainty = Certainty::lower_bound});
  EXPECT_EQ(fit_to(points).fit.formula(), "1*s^2");
  points.erase(points.begin());
  EXPECT_FALSE(study::best_fit(points));
}

}  // namespace
}  // namespace polyad::tests
