#include <algorithm>
#include <array>
#include <map>

#include "formats/delimited/dialect.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

constexpr double most_rows = 0.6;
constexpr double nearly_all_rows = 0.8;

}  // namespace

Layout layout_with(const LineReader& start, char delimiter) {
  Layout layout{.delimiter = delimiter};
  std::map<std::size_t, double> split_rows_by_width;
  double sampled = 0;
  double delimited = 0;
  bool has_corner = false;
  for (Rows rows(start, delimiter); rows.next_of_sample(); ++sampled) {
    const auto cells = rows.cells();
    layout.filled.resize(std::max(layout.filled.size(), cells.size()));
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (!cells[k].empty()) layout.filled[k] = true;
    }
    const std::size_t filled = rows.filled_cells();
    if (sampled == 0) {
      layout.width = cells.size();
      layout.evident = cells.size() >= 2 && rows.quoted_cells() == cells.size();
      has_corner = cells.front().empty() && filled >= 2;
    }
    delimited += cells.size() >= 2 ? 1 : 0;
    if (filled < 2) continue;
    ++layout.split;
    if (++split_rows_by_width[cells.size()] > split_rows_by_width[layout.width]) layout.width = cells.size();
  }
  if (sampled == 0) return layout;
  layout.agreement = split_rows_by_width[layout.width] / sampled;
  layout.split /= sampled;
  layout.evident |= has_corner && delimited >= most_rows * sampled;
  return layout;
}

// A delimiter that most rows agree with is taken even if a few do not: those rows then get an error, where
// falling back on spaces could misread the whole file without one.
LayoutGuess guess_layout(const LineReader& start) {
  const std::string_view head = start.rest().substr(
      std::min(start.rest().find_first_not_of('\n'), start.rest().size()), 2 * max_label_bytes);
  const auto layout_if_present = [&](char delimiter) {
    return head.find(delimiter) == std::string_view::npos ? Layout{.delimiter = delimiter}
                                                          : layout_with(start, delimiter);
  };
  const std::array marked{layout_if_present('\t'), layout_if_present(';'), layout_if_present('|'),
                          layout_if_present(',')};
  if (const auto* const evident = std::ranges::find_if(marked, &Layout::evident); evident != marked.end())
    return {*evident};

  // Labels seldom hold a tab, so tabs in most rows outweigh any other sign.
  const Layout& tabs = marked.front();
  const Layout& best =
      tabs.split >= most_rows ? tabs : *std::ranges::max_element(marked, {}, &Layout::agreement);
  const std::string extension = start.source().extension();
  const bool named_as_table = extension == ".csv" || extension == ".tsv";
  if (best.agreement == 0 || (best.agreement < most_rows && tabs.split < most_rows && !named_as_table)) {
    Layout spaces = layout_with(start, ' ');
    const bool has_runner_up = best.agreement > 0 && best.delimiter != '\t';
    if (best.agreement == 0 || spaces.agreement > best.agreement)
      return {std::move(spaces), has_runner_up ? std::optional(best.delimiter) : std::nullopt};
  }
  const auto* const runner_up = std::ranges::find_if(
      marked, [&](const Layout& other) { return &other != &best && other.agreement >= nearly_all_rows; });
  return {best, runner_up != marked.end() ? std::optional(runner_up->delimiter) : std::nullopt};
}

std::string delimiter_name(char delimiter) {
  switch (delimiter) {
    case '\t':
      return "tabs";
    case ';':
      return "semicolons";
    case '|':
      return "pipes";
    case ',':
      return "commas";
    case ' ':
      return "spaces";
    default:
      return quote({&delimiter, 1});
  }
}

}  // namespace polyad::inline formats::inline delimited
