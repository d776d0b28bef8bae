#include <algorithm>
#include <array>
#include <map>

#include "formats/delimited/header.hpp"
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
    return std::ranges::count(cells, name, folded) > 0;
  });
}

class TitleFinder {
 public:
  TitleFinder(const LineReader& start, char delimiter, const ReadOptions& options)
      : start_(start), delimiter_(delimiter), header_(options.header) {
    std::vector<std::string> names;
    for (const std::string& column : options.columns) {
      if (is_column_name(column)) names.push_back(folded(trim(column)));
    }
    std::map<std::size_t, std::size_t> votes;
    Rows rows(start, delimiter);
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
    return header_ != false && guess_header(from, delimiter_).header;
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
  char delimiter_;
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

Titles find_titles(const LineReader& start, char delimiter, const ReadOptions& options) {
  return TitleFinder(start, delimiter, options).find();
}

}  // namespace polyad::inline formats::inline delimited
