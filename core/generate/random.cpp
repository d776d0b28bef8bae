#include "generate/random.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace polyad::generate {
namespace {

/// Computes ln((1 + s) / (1 - s)) by its series, which reaches a double's precision for |s| up to 0.172.
double log_of_ratio(double s) {
  constexpr std::array coefficients{2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11,
                                    2.0 / 9,  2.0 / 7,  2.0 / 5,  2.0 / 3,  2.0};
  double sum = 0;
  for (const double coefficient : coefficients) sum = (sum * (s * s)) + coefficient;
  return s * sum;
}

}  // namespace

double natural_log(double x) {
  int exponent = 0;
  double mantissa = std::frexp(x, &exponent);
  if (mantissa < std::numbers::sqrt2 / 2) {
    mantissa *= 2;
    --exponent;
  }
  return (exponent * std::numbers::ln2) + log_of_ratio((mantissa - 1) / (mantissa + 1));
}

double hazard(double p) { return log_of_ratio(p / (2 - p)); }

}  // namespace polyad::generate
