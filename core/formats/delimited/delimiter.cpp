// Finds the delimiter by splitting the first rows at each of the usual ones.
#include <algorithm>
#include <array>

#include "formats/delimited/layout.hpp"
#include "formats/source/cells.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

constexpr double most_rows = 0.6;

Profile split_at(const LineReader& start, CellSyntax syntax, std::string delimiter) {
  syntax.delimiter = std::move(delimiter);
  return {std::make_shared<Sample>(start, std::move(syntax)), 0, false};
}

const std::string& delimiter_of(const Profile& file) { return file.sample->syntax.delimiter; }

/// Whether the first row shows the delimiter beyond doubt: it is all in quotes, or begins with it.
bool is_evident(const Profile& file) {
  if (file.rows.empty() || file.rows.front().cells.size() < 2) return false;
  const SampleRow& first = file.rows.front();
  const auto delimited =
      std::ranges::count_if(file.rows, [](const SampleRow& row) { return row.cells.size() > 1; });
  return first.quoted == first.cells.size() ||
         (first.cell(0) == 0 && first.filled > 1 &&
          static_cast<double>(delimited) >= most_rows * static_cast<double>(file.rows.size()));
}

/// Whether most of the commas that are left in the cells belong to numbers, or to prose.
bool has_commas_in_labels(const Profile& file) {
  std::ptrdiff_t lead = 0;
  for (const std::string& text : file.sample->texts.labels()) {
    if (text.find(',') != std::string::npos)
      lead += is_number_with_commas(text) || text.find(", ") != std::string::npos ? 1 : -1;
  }
  return lead > 0;
}

}  // namespace

// A delimiter that most rows agree with is taken even if a few do not: those rows then get an error, where
// falling back on spaces could misread the whole file without one.
Profile split_rows(const LineReader& start, const CellSyntax& syntax, bool may_doubt) {
  if (!syntax.delimiter.empty()) return split_at(start, syntax, syntax.delimiter);
  const Source& source = start.source();
  const std::string_view text = start.rest();
  const std::string_view head =
      text.substr(std::min(text.find_first_not_of('\n'), text.size()), 2 * max_label_bytes);
  const auto fit = syntax.is_ragged ? &Profile::split : &Profile::agreement;
  std::vector<Profile> marked;
  for (const char* const delimiter : {"\t", ";", "|", ",", "::"}) {
    if (head.find(delimiter) == std::string_view::npos) continue;
    Profile file = split_at(start, syntax, delimiter);
    if (!syntax.is_ragged && is_evident(file)) return file;
    // A label may hold one `::`, as `std::map` does.
    if (file.*fit > 0 && (delimiter_of(file) != "::" || (file.agreement == 1 && file.width > 2)))
      marked.push_back(std::move(file));
  }
  // Labels seldom hold a tab, and often a comma.
  if (!syntax.is_ragged && !marked.empty() && delimiter_of(marked.front()) == "\t" &&
      marked.front().split >= most_rows)
    return marked.front();
  const auto best = std::ranges::max_element(marked, {}, fit);
  // An item of a basket may have spaces in it, so these count only where hardly any row has another
  // delimiter.
  const bool is_named_as_table = source.extension() == ".csv" || source.extension() == ".tsv";
  if (marked.empty() || ((*best).*fit < (syntax.is_ragged ? 0.1 : most_rows) && !is_named_as_table)) {
    Profile spaced = split_at(start, syntax, " ");
    if (marked.empty() || spaced.*fit > (*best).*fit) return spaced;
  }
  for (const Profile& other : marked) {
    const bool fits_too = syntax.is_ragged ? 2 * other.split >= best->split : other.agreement == 1;
    if (!may_doubt || &other == &*best || !fits_too || delimiter_of(other) == "::" ||
        (delimiter_of(other) == "," && has_commas_in_labels(*best)))
      continue;
    const auto way = [](const Profile& file) {
      return Way{"split at " + delimiter_name(delimiter_of(file)), {.delimiter = delimiter_of(file).front()}};
    };
    throw Doubt(source, 0, "has two signs that could part its cells", {way(*best), way(other)});
  }
  return *best;
}

std::string delimiter_name(std::string_view delimiter) {
  constexpr std::string_view usual = "\t;|, ";
  constexpr std::array names{"tabs", "semicolons", "pipes", "commas", "spaces"};
  const std::size_t place = usual.find(delimiter);
  return delimiter.size() == 1 && place < names.size() ? names[place] : quote(delimiter);
}

}  // namespace polyad::inline formats::inline delimited
