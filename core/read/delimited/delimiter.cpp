// Finds the delimiter by splitting the first rows at each of the usual ones.
#include <algorithm>
#include <array>

#include "read/delimited/layout.hpp"
#include "read/source/cells.hpp"

namespace polyad {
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

/// The splits at each of the usual signs that the text has. A label may hold one `::`, as `std::map` does.
std::vector<Profile> split_at_signs(const LineReader& start, const CellSyntax& syntax) {
  const std::string_view text = start.rest();
  const std::string_view head =
      text.substr(std::min(text.find_first_not_of('\n'), text.size()), 2 * max_label_bytes);
  std::vector<Profile> splits;
  for (const std::string delimiter : {"\t", ";", "|", ",", "::"}) {
    if (head.find(delimiter) == std::string_view::npos) continue;
    Profile file = split_at(start, syntax, delimiter);
    if (delimiter == "::" ? file.agreement == 1 && file.width > 2 : file.split > 0 || is_evident(file))
      splits.push_back(std::move(file));
  }
  return splits;
}

/// Whether spaces part the cells evenly, and leave the other delimiter nowhere but in quotes.
bool quotes_all(const Profile& spaced, const std::string& delimiter) {
  for (Id value = 0; value < spaced.sample->traits.size(); ++value) {
    if (spaced.traits(value).is_bare && spaced.text(value).find(delimiter) != std::string::npos) return false;
  }
  return spaced.agreement >= most_rows && delimiter != "\t";
}

void doubt_other_signs(const Source& source, const Profile& best, std::span<const Profile> splits) {
  const auto way = [](const Profile& file) {
    return Way{"split at " + delimiter_name(delimiter_of(file)),
               {.delimiter = std::string(delimiter_of(file))}};
  };
  for (const Profile& other : splits) {
    const bool fits = best.sample->syntax.is_ragged ? 2 * other.split >= best.split : other.agreement == 1;
    if (fits && &other != &best && delimiter_of(other) != "::" &&
        (delimiter_of(other) != "," || !has_commas_in_labels(best)))
      throw Doubt(source, 0, "has two signs that could part its cells", {way(best), way(other)});
  }
}

}  // namespace

// A delimiter that most rows agree with is taken even if a few do not: those rows then get an error, where
// falling back on spaces could misread the whole file without one.
Profile split_rows(const LineReader& start, const CellSyntax& syntax, bool may_doubt) {
  if (!syntax.delimiter.empty()) return split_at(start, syntax, syntax.delimiter);
  const std::vector<Profile> splits = split_at_signs(start, syntax);
  if (splits.empty()) return split_at(start, syntax, " ");
  if (!syntax.is_ragged) {
    if (const auto evident = std::ranges::find_if(splits, is_evident); evident != splits.end())
      return *evident;
    // Labels seldom hold a tab, and often a comma.
    if (delimiter_of(splits.front()) == "\t" && splits.front().split >= most_rows) return splits.front();
  }
  const auto fit = syntax.is_ragged ? &Profile::split : &Profile::agreement;
  const Profile& best = *std::ranges::max_element(splits, {}, fit);
  // MovieLens has lists with pipes in its last column.
  if (delimiter_of(best) == "|" && delimiter_of(splits.back()) == "::") return splits.back();

  // An item of a basket may have spaces in it, so these count only where hardly any row has another sign.
  const std::string extension = start.source().extension();
  const bool is_weak =
      best.*fit < (syntax.is_ragged ? 0.1 : most_rows) && extension != ".csv" && extension != ".tsv";
  if (is_weak || (!best.rows.empty() && best.rows.back().text.find(" \"") != std::string_view::npos)) {
    Profile spaced = split_at(start, syntax, " ");
    if ((is_weak && spaced.*fit > best.*fit) || quotes_all(spaced, delimiter_of(best))) return spaced;
  }
  if (may_doubt) doubt_other_signs(start.source(), best, splits);
  return best;
}

std::string delimiter_name(std::string_view delimiter) {
  constexpr std::string_view usual = "\t;|, ";
  constexpr std::array names{"tabs", "semicolons", "pipes", "commas", "spaces"};
  const std::size_t place = usual.find(delimiter);
  return delimiter.size() == 1 && place < names.size() ? names[place] : quote(delimiter);
}

}  // namespace polyad
