#include "study/growth/fit.hpp"

#include <algorithm>
#include <array>

#include <boost/math/special_functions/beta.hpp>

namespace polyad::study {
namespace {

constexpr double error_rate = 0.05;

/// The value that the variance ratio F, with these degrees of freedom, exceeds at the error rate. If `above`
/// is 1, it is the square of Student's t.
double critical_ratio(double above, double below) {
  const double share = boost::math::ibeta_inv(below / 2, above / 2, error_rate);
  return below * (1 - share) / (above * share);
}

}  // namespace

std::string_view name_of(Law law) {
  return std::array{"power", "exponential", "quasi-polynomial"}.at(static_cast<std::size_t>(law));
}

Fit::Fit(Law law, const Points& points, bool times_side)
    : law_(law), times_side_(times_side), points_(static_cast<double>(points.size())) {
  const auto y_of = [&](const Point& point) { return std::log(point.y / further_factor(point.x)); };
  for (const Point& point : points) {
    mean_x_ += straightened(point.x) / points_;
    mean_y_ += y_of(point) / points_;
  }
  const auto sum = [&](const auto& term) {
    double total = 0;
    for (const Point& point : points) total += term(straightened(point.x) - mean_x_, y_of(point) - mean_y_);
    return total;
  };
  spread_x_ = sum([](double x, double) { return x * x; });
  slope_ = sum(std::multiplies()) / spread_x_;
  // A smaller variance comes from rounding, and must not choose among laws that all fit a constant.
  constexpr double least_variance = 1e-24;
  variance_ = std::max(sum([&](double x, double y) { return std::pow(y - (slope_ * x), 2); }) / (points_ - 2),
                       least_variance);
  margin_ = std::sqrt(critical_ratio(1, points_ - 2) * variance_);
}

double Fit::straightened(double side) const {
  if (law_ == Law::exponential) return side;
  return law_ == Law::power ? std::log(side) : std::pow(std::log(side), 2);
}

Interval Fit::rate() const {
  const auto rate_of = [&](double slope) { return law_ == Law::exponential ? std::exp(slope) : slope; };
  const double error = margin_ / std::sqrt(spread_x_);
  return {rate_of(slope_ - error), rate_of(slope_), rate_of(slope_ + error)};
}

Interval Fit::at(double side) const {
  const double x = straightened(side) - mean_x_;
  const double y = mean_y_ + (slope_ * x) + std::log(further_factor(side));
  const double error = margin_ * std::sqrt((1 / points_) + (x * x / spread_x_));
  return {std::exp(y - error), std::exp(y), std::exp(y + error)};
}

std::string Fit::growth(int digits) const {
  const double value = std::abs(rate().value) < 1e-9 ? 0 : rate().value;
  if (law_ == Law::power) return fmt::format("s^{:.{}g}", value, digits);
  if (law_ == Law::quasi_polynomial) return fmt::format("s^({:.{}g}*ln(s))", value, digits);
  // The digits of a base near 1 count from where it leaves 1.
  const auto zeros = static_cast<int>(std::clamp(-std::log10(std::abs(value - 1)), 0.0, 9.0));
  return fmt::format("{}{:.{}g}^s", times_side_ ? "s*" : "", value, digits + zeros);
}

std::string Fit::formula() const {
  return fmt::format("{:.6g}*{}", std::exp(mean_y_ - (slope_ * mean_x_)), growth(6));
}

std::optional<BestFit> best_fit(Points points) {
  std::erase_if(points,
                [](const Point& point) { return point.certainty == Certainty::lower_bound || point.y <= 0; });
  if (points.size() < 3) return std::nullopt;
  std::array fits{Fit(Law::power, points), Fit(Law::exponential, points), Fit(Law::quasi_polynomial, points)};
  // The paper's bound is s times an exponential. Without that factor, a context that meets it would pass for
  // quasi-polynomial.
  if (const Fit like_the_bound(Law::exponential, points, true);
      like_the_bound.rate().low > 1 && like_the_bound.variance() < fits[1].variance())
    fits[1] = like_the_bound;
  const Fit& best = *std::ranges::min_element(fits, {}, &Fit::variance);
  const auto freedom = static_cast<double>(points.size() - 2);
  std::vector<Law> other_laws;
  for (const Fit& fit : fits) {
    if (&fit != &best && fit.variance() < critical_ratio(freedom, freedom) * best.variance())
      other_laws.push_back(fit.law());
  }
  return BestFit{best, other_laws, std::move(points)};
}

}  // namespace polyad::study
