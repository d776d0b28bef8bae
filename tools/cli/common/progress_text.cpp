#include "common/progress_text.hpp"

#include <array>
#include <cmath>
#include <vector>

#include <fmt/ranges.h>

#include "support/text.hpp"

namespace polyad::cli {
namespace {

std::string figures_of(const Progress& progress, bool in_short) {
  if (progress.stage == Stage::sort) return "sorting";
  constexpr auto without_results =
      std::to_array<std::pair<Stage, std::string_view>>({{Stage::read, "reading"},
                                                         {Stage::index, "indexing"},
                                                         {Stage::order, "ordering"},
                                                         {Stage::reduce, "reducing"}});
  for (const auto& [stage, doing] : without_results) {
    if (stage == progress.stage)
      return fmt::format("{}{}", doing,
                         progress.share ? fmt::format(", {:.0f}%", 100 * *progress.share) : "");
  }
  std::vector<std::string> parts;
  if (progress.stage == Stage::write) parts.emplace_back("writing");
  if (progress.share) parts.push_back(fmt::format("{:.1f}%", 100 * *progress.share));
  if (progress.stage == Stage::cover) {
    parts = {"down to " + counted(progress.results, "concept")};
  } else if (!in_short || !progress.time_left) {
    parts.push_back(fmt::format("{} results, {}/s", as_amount(static_cast<double>(progress.results)),
                                as_amount(progress.results_per_second)));
  }
  if (progress.time_left) parts.push_back(as_duration(progress.time_left->count()) + " left");
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

std::string bar_of(std::optional<double> share) {
  constexpr std::size_t cells = 16;
  return fmt::format("[{:.<{}}]", std::string(static_cast<std::size_t>(share.value_or(0) * cells), '#'),
                     cells);
}

std::string as_bar(const Progress& progress, std::size_t width) {
  const std::string figures = figures_of(progress, false);
  std::string whole = bar_of(progress.share) + ' ' + figures;
  if (progress.stage != Stage::sort && whole.size() <= width) return whole;
  return figures_of(progress, figures.size() > width);
}

std::string as_log_line(const Progress& progress) {
  std::string figures = figures_of(progress, false);
  if (progress.stage != Stage::search) return figures;
  return fmt::format("after {}: {}", as_duration(progress.elapsed.count()), figures);
}

std::string as_duration(double seconds) {
  constexpr double day = 24 * 3600;
  if (seconds < 1e-3) return "under 1 ms";
  if (seconds < 59.5) return fmt::format("{:.2g} s", seconds);
  if (seconds >= 730 * day) return as_amount(seconds / (365.25 * day)) + " years";
  if (seconds >= 2 * day) return fmt::format("{:.3g} days", seconds / day);
  const auto whole = std::lround(seconds);
  return whole < 3600 ? fmt::format("{} min {} s", whole / 60, whole % 60)
                      : fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

std::string as_amount(double amount) {
  if (amount < 999'500) return fmt::format("{:.0f}", amount);
  double scaled = amount / 1e3;
  for (const char* const word : {"million", "billion", "trillion"}) {
    scaled /= 1e3;
    if (scaled < 999.5) return fmt::format("{:.3g} {}", scaled, word);
  }
  return fmt::format("{:.3g}", amount);
}

}  // namespace polyad::cli
