#include <algorithm>
#include <array>
#include <atomic>
#include <map>

#include "formats/delimited/header.hpp"
#include "formats/shaping/columns.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline delimited {
namespace {

constexpr std::size_t most_titles = 20;
constexpr std::size_t most_full_titles = 5;

/// `#1` and `%d` are labels, so a comment has a space or another such sign next.
bool is_comment(std::string_view line) {
  const auto opens = [&](std::string_view sign) {
    if (!line.starts_with(sign)) return false;
    const std::string_view rest = line.substr(sign.size());
    return rest.empty() || rest.front() == ' ' || rest.front() == sign.front();
  };
  return std::ranges::any_of(std::array{"#", "%", "//"}, opens);
}

bool has_all(std::span<const std::string_view> cells, std::span<const std::string> names) {
  return !names.empty() && std::ranges::all_of(names, [&](const std::string& name) {
    const auto is_there = [&](const std::string& part) {
      return std::ranges::count(cells, part, folded) > 0;
    };
    return is_there(name) || std::ranges::all_of(parts_of(name), is_there);
  });
}

std::size_t count_filled_lines(std::string_view text) {
  std::size_t count = 0;
  while (!text.empty())
    count += take_until(text, '\n').find_first_not_of(" \t,;") != std::string_view::npos ? 1 : 0;
  return count;
}

/// The upper rows of such a header have gaps, as titles have. But they fill a cell other than their first.
Titles titles_above_header_rows(const LineReader& start, const CellSyntax& syntax) {
  Rows rows(start, syntax);
  std::size_t titles = 0;
  while (rows.next_of_sample() && rows.filled_cells() == 1 && !rows.cell(0).empty()) ++titles;
  return {titles > 0 && titles <= most_titles ? rows.line() : 0};
}

class TitleFinder {
 public:
  TitleFinder(const LineReader& start, const CellSyntax& syntax, const ReadOptions& options)
      : start_(start), syntax_(syntax), header_(options.header) {
    std::vector<std::string> names = column_names_in(options);
    for (std::string& name : names) name = folded(trim(name));
    std::map<std::size_t, std::size_t> votes;
    Rows rows(start, syntax);
    for (std::size_t k = 0; k < 5 * most_titles && rows.next(); ++k) {
      const std::size_t filled = rows.filled_cells();
      // Of two counts that tie, the later one is the table's.
      ++votes[filled];
      if (filled >= 2 && votes[filled] >= votes[usual_]) usual_ = filled;
      if (k > most_titles) continue;
      top_.push_back({rows.line(), filled, rows.cell(0).empty() && !rows.cell(1).empty(),
                      rows.blank_rows_above() > 0, has_all(rows.cells(), names)});
    }
  }

  [[nodiscard]] Titles find() const {
    if (const auto named = std::ranges::find_if(top_, &Row::has_wanted_names); named != top_.end())
      return {named == top_.begin() ? 0 : named->line};
    if (top_.empty() || (top_.front().has_empty_corner && is_full(top_.front()))) return {};
    for (std::size_t k = top_.size() - 1; k > 0; --k) {
      if (const Titles block = block_above(k); block.table_line > 0) return block;
    }
    return short_rows();
  }

 private:
  struct Row {
    std::size_t line;
    std::size_t filled;
    bool has_empty_corner;
    bool follows_blank;
    bool has_wanted_names;

    [[nodiscard]] bool is_lone_cell() const { return filled == 1; }
  };

  [[nodiscard]] bool is_full(const Row& row) const {
    return row.filled + (row.has_empty_corner ? 1 : 0) >= usual_;
  }

  [[nodiscard]] bool is_header(const Row& row) const {
    LineReader from = start_;
    from.skip_to(row.line - 1);
    return header_ != false && guess_header(from, syntax_).header;
  }

  /// The first k rows, if a blank row sets them apart from a table.
  [[nodiscard]] Titles block_above(std::size_t k) const {
    if (!top_[k].follows_blank || !is_full(top_[k])) return {};
    const auto above = std::span(top_).first(k);
    if (std::ranges::all_of(above, &Row::is_lone_cell)) return {top_[k].line};
    const bool any_full = std::ranges::any_of(above, [&](const Row& row) { return is_full(row); });
    const bool spaced_out = k + 1 < top_.size() && top_[k + 1].follows_blank;
    if (spaced_out || (any_full && k > most_full_titles) || !is_header(top_[k])) return {};
    return {top_[k].line, any_full};
  }

  /// The rows before the first full one, if that is a header.
  [[nodiscard]] Titles short_rows() const {
    const auto first = std::ranges::find_if(top_, [&](const Row& row) { return is_full(row); });
    if (first == top_.begin() || first == top_.end()) return {};
    const bool is_known = header_.value_or(first->has_empty_corner) &&
                          std::ranges::all_of(top_.begin(), first, &Row::is_lone_cell);
    return {is_known || is_header(*first) ? first->line : 0};
  }

  LineReader start_;
  CellSyntax syntax_;
  std::optional<bool> header_;
  std::vector<Row> top_;
  std::size_t usual_ = 2;  // The filled cells of most rows.
};

}  // namespace

std::size_t skip_comments(LineReader& start) {
  std::size_t last = 0;
  for (LineReader ahead = start; is_comment(ahead.next_filled().value_or(""));) {
    start = ahead;
    last = start.number();
  }
  return last;
}

bool skip_row_count(LineReader& start) {
  LineReader below = start;
  const std::string_view line = below.next_filled().value_or("");
  const std::size_t count =
      parse_whole_number(line.substr(0, line.find_last_not_of(" \t,;") + 1)).value_or(0);
  if (count == 0) return false;
  const Source& source = start.source();
  const std::size_t lines = count + count_filled_lines({source.text().begin(), below.rest().begin()});
  std::atomic<std::size_t> seen = 0;
  const auto is_within = [&](std::string_view text) { return (seen += count_filled_lines(text)) <= lines; };
  if (!source.holds_throughout(is_within) || seen != lines) return false;
  start = below;
  return true;
}

Titles find_titles(const LineReader& start, const CellSyntax& syntax, const ReadOptions& options) {
  return options.header_rows > 1 ? titles_above_header_rows(start, syntax)
                                 : TitleFinder(start, syntax, options).find();
}

Titles find_ragged_titles(const LineReader& start, const CellSyntax& syntax) {
  Rows rows(start, syntax);
  LabelTable above;
  bool are_lone_cells = true;
  for (std::size_t k = 0; rows.next() && (k == 0 || rows.blank_rows_above() == 0); ++k) {
    if (k == most_full_titles) return {};
    for (const std::string_view cell : rows.cells()) above.intern(cell);
    are_lone_cells = are_lone_cells && rows.filled_cells() == 1;
  }
  const Titles titles{rows.line(), !are_lone_cells};
  const auto is_above = [&](std::string_view cell) { return !cell.empty() && above.find(cell); };
  if (rows.blank_rows_above() == 0 || rows.filled_cells() == 0 || std::ranges::any_of(rows.cells(), is_above))
    return {};
  std::size_t below = 0;
  for (; rows.next_of_sample(); ++below) {
    if (std::ranges::any_of(rows.cells(), is_above) || (below == 0 && rows.blank_rows_above() > 0)) return {};
  }
  return below > 0 ? titles : Titles{};
}

}  // namespace polyad::inline formats::inline delimited
