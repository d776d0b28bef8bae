#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

namespace polyad::inline enumerate {

/// Pools one figure over the rounds of an estimator. A round's variance is taken to fall in step with its
/// beam.
class Rounds {
 public:
  void add(double figure, double beam) {
    ++count_;
    beams_ += beam;
    const double surprise = figure - mean_;
    mean_ += surprise * beam / beams_;
    squares_ += beam * surprise * (figure - mean_);
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] double mean() const { return mean_; }
  /// The standard error over the mean.
  [[nodiscard]] double relative_error() const {
    if (count_ < 2) return std::numeric_limits<double>::infinity();
    return squares_ > 0 ? std::sqrt(squares_ / static_cast<double>(count_ - 1) / beams_) / mean_ : 0;
  }

 private:
  std::size_t count_ = 0;
  double beams_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

/// Of a search that is not over, whatever was expected.
inline double share_done(double ticks, double expected_ticks) {
  return std::min(ticks / expected_ticks, 0.999);
}

}  // namespace polyad::inline enumerate
