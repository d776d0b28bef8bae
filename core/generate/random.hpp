// The standard fixes the bits of its engines, but not what its distributions or a libm make of them. So the
// generators use only integers, and those operations on doubles that IEEE 754 rounds exactly.
#pragma once

#include <random>
#include <utility>

#include "support/call.hpp"

namespace polyad::generate {

/// Computes ln x, for x > 0.
double natural_log(double x);
/// Computes -ln(1 - p), for p from 0 to 1/4. The result is precise however small p is.
double hazard(double p);

class Random {
 public:
  /// The draws check the call, which lets its limits stop any generator.
  explicit Random(std::uint64_t seed, Call call = {}) : engine_(seed), call_(std::move(call)) {}

  std::uint64_t half_word() { return draw() >> 32U; }
  /// Draws a number from 0 to `end - 1`. No value's probability is off by more than 2^-64.
  std::uint64_t below(std::uint64_t end) {
    return static_cast<std::uint64_t>((static_cast<__uint128_t>(draw()) * end) >> 64U);
  }
  /// Draws a uniform number that is at least 0 and less than 1.
  double fraction() { return static_cast<double>(draw() >> 11U) * 0x1p-53; }
  /// Draws from the exponential distribution with a mean of 1.
  double exponential() { return -natural_log(1 - fraction()); }
  /// Rounds up or down at random, so that the expected result is the value.
  std::uint64_t round(double value) {
    const auto whole = static_cast<std::uint64_t>(value);
    return whole + (fraction() < value - static_cast<double>(whole) ? 1 : 0);
  }

 private:
  std::uint64_t draw() {
    call_.poll(draws_++);
    return engine_();
  }

  std::mt19937_64 engine_;
  Call call_;
  std::size_t draws_ = 0;
};

}  // namespace polyad::generate
