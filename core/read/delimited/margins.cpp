// What people and programs write above and below a table.
#include <algorithm>
#include <atomic>
#include <map>

#include "read/delimited/layout.hpp"
#include "read/shaping/columns.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

constexpr std::size_t most_titles = 20;
constexpr std::size_t most_full_titles = 5;

std::size_t count_filled_lines(std::string_view text) {
  std::size_t count = 0;
  while (!text.empty()) count += take_until(text, '\n').find_first_not_of(" \t,;") != std::string_view::npos;
  return count;
}

/// Whether no other cell has a text of this row.
bool is_stray(const Profile& file, const SampleRow& row) {
  return std::ranges::all_of(row.cells, [&](Id cell) { return cell == 0 || file.traits(cell).uses == 1; });
}

bool are_lone_cells(std::span<const SampleRow> rows) {
  return std::ranges::all_of(rows, [](const SampleRow& row) { return row.filled == 1; });
}

/// Whether a blank row stands above row k, though none stands between the next rows.
bool is_set_apart(const Profile& file, std::size_t k) {
  return file.rows[k].follows_blank && (k + 1 == file.rows.size() || !file.rows[k + 1].follows_blank);
}

/// Throws a Doubt that offers to begin the table below line `last` or below line `top`.
[[noreturn]] void doubt_titles(const Source& source, std::size_t top, std::size_t last) {
  throw Doubt(source, last, "this line could stand above the table, or be a row of it",
              {below_line(last), {fmt::format("keep line {}", top + 1), {.skip_lines = top}}});
}

[[noreturn]] void doubt_titles(const Source& source, const Profile& file, std::size_t titles) {
  doubt_titles(source, file.rows.front().line - 1,
               file.rows[titles - 1].line + count_lines(file.rows[titles - 1].text));
}

/// The first row that has all the columns which the options name.
std::optional<std::size_t> find_names(const Profile& file, const ReadOptions& options) {
  const std::vector<std::string> names = column_names_in(options);
  for (std::size_t k = 0; k < std::min(file.rows.size(), most_titles + 1) && !names.empty(); ++k) {
    const auto is_there = [&](const std::string& name) {
      return std::ranges::count(file.rows[k].cells, folded(trim(name)),
                                [&](Id cell) { return folded(file.text(cell)); }) > 0;
    };
    if (std::ranges::all_of(names, [&](auto& name) {
          return is_there(name) || std::ranges::all_of(parts_of(name), is_there);
        }))
      return k;
  }
  return std::nullopt;
}

/// The number of cells that most of the first rows fill.
std::size_t usual_cells(const Profile& file) {
  std::map<std::size_t, std::size_t> votes;
  std::size_t usual = 2;
  for (const SampleRow& row : file.rows.first(std::min(file.rows.size(), 5 * most_titles))) {
    // Of two counts that tie, the later one is the table's.
    if (row.filled >= 2 && ++votes[row.filled] >= votes[usual]) usual = row.filled;
  }
  return usual;
}

/// Whether the first k rows, some of which are as wide as the table, are titles above its header. A first
/// part of the table has labels that come again.
bool are_wide_titles(const Source& source, const Profile& file, std::size_t k, Head head) {
  const auto is_own = [&](const SampleRow& row) { return is_stray(file, row); };
  if (k > most_full_titles || !std::ranges::all_of(file.rows.first(k), is_own)) return false;
  if (head != Head::header || k > 1) doubt_titles(source, file, k);
  return true;
}

// Rows are taken for titles only with good cause, since a tuple with a missing cell looks much the same.
std::size_t titles_above_table(const Source& source, const Profile& file, const ReadOptions& options) {
  const auto has_corner = [](const SampleRow& row) { return row.cell(0) == 0 && row.cell(1) != 0; };
  const auto is_full = [&, usual = usual_cells(file)](const SampleRow& row) {
    return row.filled + has_corner(row) >= usual;
  };
  const auto judge = [&](std::size_t k) {
    return options.header == false ? Head::data : judge_head({file.sample, k, true});
  };
  const auto top = file.rows.first(std::min(file.rows.size(), most_titles + 1));
  if (has_corner(top.front()) && is_full(top.front())) return 0;

  for (std::size_t k = top.size() - 1; k > 0; --k) {
    if (!top[k].follows_blank || !is_full(top[k])) continue;
    const Head head = is_set_apart(file, k) ? judge(k) : Head::data;
    if (are_lone_cells(top.first(k)) ||
        (head >= Head::likely_header &&
         (std::ranges::none_of(top.first(k), is_full) || are_wide_titles(source, file, k, head))))
      return k;
  }
  const auto k = static_cast<std::size_t>(std::ranges::find_if(top, is_full) - top.begin());
  if (k == 0 || k == top.size()) return 0;
  const bool is_known = options.header.value_or(has_corner(top[k])) && are_lone_cells(top.first(k));
  return is_known || judge(k) >= Head::likely_header ? k : 0;
}

// Titles and headers share no item with the baskets. That says little unless nearly all baskets share some.
std::size_t titles_above_lists(const Source& source, const Profile& file, const ReadOptions& options) {
  const auto is_own = [&](const SampleRow& row) { return is_stray(file, row); };
  const auto strays =
      static_cast<std::size_t>(std::ranges::find_if_not(file.rows, is_own) - file.rows.begin());
  if (strays == 0 || strays > most_full_titles || strays + 2 > file.rows.size()) return 0;
  std::size_t apart = strays;
  while (apart > 0 && !is_set_apart(file, apart)) --apart;
  if (!are_lone_cells(file.rows.first(apart))) doubt_titles(source, file, apart);
  const std::size_t others = std::ranges::count_if(file.rows, is_own) - strays;
  if (apart == strays || options.header || 50 * others >= file.rows.size()) return apart;

  const Profile below(file.sample, strays - 1, true);
  if (judge_head(below) == Head::data || (is_header_of_lists(below) && apart + 1 == strays)) return apart;
  doubt_titles(source, file, strays);
}

}  // namespace

// `#1` and `%d` are labels, so a comment has a space or another such sign next.
bool is_comment(std::string_view line) {
  return std::ranges::any_of(std::array<std::string_view, 3>{"#", "%", "//"}, [&](std::string_view sign) {
    return line.starts_with(sign) &&
           (line == sign || line[sign.size()] == ' ' || line[sign.size()] == sign.front());
  });
}

void skip_preamble(LineReader& start, const ReadOptions& options, bool is_ragged) {
  LineReader below = start;
  std::string_view line;
  for (; is_comment(line = below.next_filled().value_or("")) && options.comments != false;) start = below;

  const std::size_t count =
      parse_whole_number(line.substr(0, line.find_last_not_of(" \t,;") + 1)).value_or(0);
  if (count == 0) return;
  const Source& source = start.source();
  const std::size_t lines = count + count_filled_lines({source.text().begin(), below.rest().begin()});
  std::atomic<std::size_t> seen = 0;
  const auto is_within = [&](std::string_view text) { return (seen += count_filled_lines(text)) <= lines; };
  if (!source.holds_throughout(is_within) || seen != lines) return;
  if (is_ragged && is_digit(trim(below.rest()).front())) doubt_titles(source, start.number(), below.number());
  start = below;
}

std::size_t count_titles(const Source& source, const Profile& file, const ReadOptions& options) {
  if (file.rows.empty() || options.skip_lines) return 0;
  if (file.sample->syntax.is_ragged) return titles_above_lists(source, file, options);
  if (options.header_rows <= 1) {
    const auto named = find_names(file, options);
    return named ? *named : titles_above_table(source, file, options);
  }
  // The upper rows of such a header have gaps, as titles have. But they fill a cell other than their first.
  const auto is_title = [](const SampleRow& row) { return row.filled == 1 && row.cell(0) != 0; };
  const auto titles =
      static_cast<std::size_t>(std::ranges::find_if_not(file.rows, is_title) - file.rows.begin());
  return titles <= most_titles && titles < file.rows.size() ? titles : 0;
}

// Only the end of the text is kept and split into rows. Where that has too few, the next round keeps more.
std::size_t find_footer(const LineReader& start, const CellSyntax& syntax, std::size_t rows) {
  const Source& source = start.source();
  for (std::size_t kept = TextStream::block_bytes;; kept *= 16) {
    std::string end(start.rest());
    std::size_t line = start.number();
    for (TextStream rest = source.rest().fork(); !rest.is_over();) {
      const std::string_view spare(end.data(),
                                   end.size() > kept ? end.rfind('\n', end.size() - kept) + 1 : 0);
      const std::size_t passed = RowReader::whole_rows(LineReader(source, spare, 0), syntax);
      line += count_lines(spare.substr(0, passed));
      end.erase(0, passed);
      for (const TextStream::Block& block : rest.next(16 + (end.size() / TextStream::block_bytes)))
        end += block.text;
    }
    std::vector<std::size_t> lines;
    for (RowReader row(LineReader(source, end, line), syntax); row.next();) lines.push_back(row.line());
    if (lines.size() > rows) return lines[lines.size() - rows];
    if (line == start.number())
      source.fail<Source::Kind::parameter>(0, "`skip_footer` leaves none of its rows");
  }
}

}  // namespace polyad
