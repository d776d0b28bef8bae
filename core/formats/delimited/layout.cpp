#include <algorithm>
#include <array>
#include <map>

#include "formats/delimited/dialect.hpp"
#include "formats/source/cells.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

constexpr double most_rows = 0.6;
constexpr double nearly_all_rows = 0.8;

/// Labels seldom hold a tab, and often a comma.
std::array<Layout, 4> marked_layouts(const LineReader& start, const CellSyntax& syntax) {
  const std::string_view head = start.rest().substr(
      std::min(start.rest().find_first_not_of('\n'), start.rest().size()), 2 * max_label_bytes);
  const auto layout_if_present = [&](const char* delimiter) {
    return head.find(delimiter) == std::string_view::npos ? Layout{.syntax = syntax.with(delimiter)}
                                                          : layout_with(start, syntax.with(delimiter));
  };
  return {layout_if_present("\t"), layout_if_present(";"), layout_if_present("|"), layout_if_present(",")};
}

/// Whether the other delimiter is a comma, and most of the cells that have one are numbers.
bool is_in_numbers(const LineReader& start, const Layout& layout, const Layout& other) {
  if (other.syntax.delimiter != ",") return false;
  std::ptrdiff_t lead = 0;
  for (Rows rows(start, layout.syntax); rows.next_of_sample();) {
    for (const std::string_view cell : rows.cells()) {
      if (cell.find(',') != std::string_view::npos) lead += is_number_with_commas(cell) ? 1 : -1;
    }
  }
  return lead > 0;
}

/// The layout, and the first other one that is as good as the test asks.
LayoutGuess with_runner_up(const LineReader& start, const Layout& best, std::span<const Layout> others,
                           const auto& is_close) {
  const auto runner_up = std::ranges::find_if(others, [&](const Layout& other) {
    return &other != &best && is_close(other) && !is_in_numbers(start, best, other);
  });
  return {best, runner_up != others.end() ? runner_up->syntax.delimiter : ""};
}

bool is_named_as_table(const Source& source) {
  return source.extension() == ".csv" || source.extension() == ".tsv";
}

}  // namespace

Layout layout_with(const LineReader& start, const CellSyntax& syntax) {
  Layout layout{.syntax = syntax};
  std::map<std::size_t, double> split_rows_by_width;
  double sampled = 0;
  double delimited = 0;
  bool has_corner = false;
  for (Rows rows(start, syntax); rows.next_of_sample(); ++sampled) {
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
  layout.rows = static_cast<std::size_t>(sampled);
  layout.agreement = split_rows_by_width[layout.width] / sampled;
  layout.split /= sampled;
  layout.evident |= has_corner && delimited >= most_rows * sampled;
  return layout;
}

// A delimiter that most rows agree with is taken even if a few do not: those rows then get an error, where
// falling back on spaces could misread the whole file without one.
LayoutGuess guess_layout(const LineReader& start, const CellSyntax& syntax) {
  const auto marked = marked_layouts(start, syntax);
  if (const auto* const evident = std::ranges::find_if(marked, &Layout::evident); evident != marked.end())
    return {*evident};

  // Tabs in most rows outweigh any other sign.
  const Layout& tabs = marked.front();
  const Layout& best =
      tabs.split >= most_rows ? tabs : *std::ranges::max_element(marked, {}, &Layout::agreement);
  if (best.agreement == 0 ||
      (best.agreement < most_rows && tabs.split < most_rows && !is_named_as_table(start.source()))) {
    const Layout spaces = layout_with(start, syntax.with(" "));
    if (best.agreement == 0 || spaces.agreement > best.agreement)
      return with_runner_up(start, spaces, {&best, 1},
                            [&](const Layout&) { return best.agreement > 0 && &best != &tabs; });
  }
  // A header that the other does not split settles it.
  const std::string_view first_line = LineReader(start).next_filled().value_or("");
  return with_runner_up(start, best, marked, [&](const Layout& other) {
    return &best != &tabs && other.agreement >= nearly_all_rows &&
           first_line.find(other.syntax.delimiter) != std::string_view::npos;
  });
}

// An item may have spaces in it, so these count only where hardly any row has another delimiter.
LayoutGuess guess_ragged_layout(const LineReader& start, const CellSyntax& syntax) {
  constexpr double some_rows = 0.1;
  const auto marked = marked_layouts(start, syntax);
  const Layout& best = *std::ranges::max_element(marked, {}, &Layout::split);
  if (best.split == 0 || (best.split < some_rows && !is_named_as_table(start.source()))) {
    const Layout spaces = layout_with(start, syntax.with(" "));
    if (spaces.split >= best.split)
      return with_runner_up(start, spaces, {&best, 1},
                            [&](const Layout&) { return best.split > 0 && &best != marked.data(); });
  }
  return with_runner_up(start, best, marked,
                        [&](const Layout& other) { return 2 * other.split >= best.split; });
}

std::string delimiter_name(std::string_view delimiter) {
  constexpr std::string_view usual = "\t;|, ";
  constexpr std::array names{"tabs", "semicolons", "pipes", "commas", "spaces"};
  const std::size_t place = usual.find(delimiter);
  return delimiter.size() == 1 && place < names.size() ? names[place] : quote(delimiter);
}

}  // namespace polyad::inline formats::inline delimited
