// Each law is a straight line once the counts are taken as logarithms, so it is fitted by least squares
// there.
#pragma once

#include <optional>
#include <string_view>

#include "study/growth/series.hpp"

namespace polyad::study {

/// The laws are a · s^k, a · b^s and a · s^(c ln s). A law's rate is its k, b or c.
enum class Law : std::uint8_t { power, exponential, quasi_polynomial };
std::string_view name_of(Law law);

struct Interval {
  double low;
  double value;
  double high;
};

class Fit {
 public:
  /// Fits the law to three points or more, with distinct x and positive y. The law may have a further factor
  /// s.
  Fit(Law law, const Points& points, bool times_side = false);

  [[nodiscard]] Law law() const { return law_; }
  /// All intervals of a fit have a confidence of 95%, by Student's t.
  [[nodiscard]] Interval rate() const;
  [[nodiscard]] Interval at(double side) const;
  /// The law without its factor a, such as "s*2^s", with so many digits of the rate.
  [[nodiscard]] std::string growth(int digits) const;
  /// The law with its factor a, such as "3*s*2^s".
  [[nodiscard]] std::string formula() const;
  /// The variance of the logarithms around the line.
  [[nodiscard]] double variance() const { return variance_; }

 private:
  [[nodiscard]] double straightened(double side) const;
  [[nodiscard]] double further_factor(double side) const { return times_side_ ? side : 1; }

  Law law_;
  bool times_side_;
  double points_;
  double mean_x_ = 0;
  double mean_y_ = 0;
  double spread_x_ = 0;
  double slope_ = 0;
  double variance_ = 0;
  /// The 97.5% quantile of t, times the deviation.
  double margin_ = 0;
};

struct BestFit {
  Fit fit;
  /// The other laws that the data does not rule out.
  std::vector<Law> other_laws;
  /// The points that the law is fitted to.
  Points points;
};

/// Leaves out lower bounds and zeros. Gives nothing if fewer than three points are left.
std::optional<BestFit> best_fit(Points points);

}  // namespace polyad::study
