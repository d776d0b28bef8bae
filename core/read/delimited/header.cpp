#include "read/delimited/header.hpp"

#include <algorithm>

#include "read/source/cells.hpp"

namespace polyad {
namespace {

constexpr std::string_view column_words =
    " id name user group role right permission privilege action operation resource system application account"
    " person employee member customer client product item article order basket transaction tag label category"
    " class type kind status value date day month year time timestamp hour source target src dst from to node"
    " head tail relation subject predicate object entity attribute condition property feature key word term"
    " document title film movie genre actor author artist song track gene protein disease drug species site"
    " city country region department team company project host url email address rating score weight count"
    " amount price quantity number description who what where when row column col level topic skill course"
    " student store keyword entitlement sender recipient ";

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }

/// The text with each run of digits as one `0`.
std::string pattern_of(std::string_view text) {
  std::string pattern;
  for (const char c : text) {
    if (!is_digit(c) || !pattern.ends_with('0')) pattern += is_digit(c) ? '0' : c;
  }
  return pattern;
}

/// Whether the text is like a path, an address, a hash or `Lee, Ann`, as the name of a column hardly is.
bool is_code(std::string_view text) {
  return is_digit(text.front()) || text.find_first_of("@/,") != std::string_view::npos;
}

/// How the cells of the head compare with their columns.
struct Signs {
  std::size_t cells = 0;
  /// The cells that come again below, or are made like the cells below.
  std::size_t usual = 0;
  /// The words above figures or above marks.
  std::size_t unusual = 0;
  std::size_t figures_above_marks = 0;
  /// The cells that are usual names of columns, and those of them that stand above labels that are not.
  std::size_t any_names = 0;
  std::size_t column_names = 0;
  bool has_figure = false;
  bool has_letters_only = true;
  bool comes_again = false;
  /// Two chances that a row of data would be as new as the head: by its labels, and by their forms.
  double rarity = 1;
  double oddity = 1;

  /// Whether so many names of columns make the head a header.
  [[nodiscard]] bool has(std::size_t names) const { return names > 1 && 2 * names >= cells; }

  void add(const Profile& file, const ColumnProfile& column, Id cell) {
    const Traits& traits = file.traits(cell);
    const std::string& name = column.name;
    const auto below = [&](const auto& test) {
      return static_cast<std::size_t>(
          std::ranges::count_if(column.values, [&](Id value) { return test(file.text(value)); }));
    };
    const std::size_t values = column.values.size();
    ++cells;
    has_figure |= traits.is_figure;
    has_letters_only =
        has_letters_only && name.size() == 1 && below([](auto& text) { return text.size() == 1; }) == values;
    comes_again |= traits.uses > file.rows.size() - file.height();
    figures_above_marks += traits.is_figure && !traits.is_mark && column.holds_marks();

    const std::string pattern = pattern_of(name);
    const bool is_like_others =
        column.has(cell) ||
        (traits.is_figure && column.figures > (traits.id ? column.fractions + (column.fractions / 10) : 0)) ||
        (has_digit(name) && !traits.is_figure &&
         below([&](auto& text) { return pattern_of(text) == pattern; }) > 0) ||
        (is_code(name) && column.figures < column.cells && 2 * below(is_code) > values);
    usual += is_like_others;
    if (is_column_name(name) && (!is_like_others || (column.has(cell) && !has_digit(name)))) {
      const auto is_name = [&](auto& text) {
        return to_lower(text) != to_lower(name) && !has_digit(text) && is_column_name(text);
      };
      ++any_names;
      column_names += 4 * below(is_name) <= values;
    }
    if (is_like_others || values == 0) return;

    const bool is_word =
        !traits.is_mark && (name.size() > 1 || column.filled < file.height() || column.figures > 0);
    unusual += !traits.is_figure && (column.holds_marks() ? is_word : column.figures == column.cells);
    // By Good and Turing, the next row brings a new label about as often as a row has a label of its own.
    // That estimate is taken five times, since a wrong header loses a row.
    rarity = std::min(rarity, static_cast<double>(std::max(column.singles + 1, 5 * column.singles)) /
                                  static_cast<double>(file.height()));
    const bool is_odd =
        (!has_digit(name) && below(has_digit) == values) ||
        below([&](auto& text) { return is_capital(text.front()) == is_capital(name.front()); }) == 0;
    if (is_odd && values > 2) oddity /= static_cast<double>(values + 1);
  }
};

/// Whether the head counts up, as the names that pandas makes up do, or as years after a word.
bool numbers_its_columns(const Profile& file) {
  const Ids& cells = file.rows.front().cells;
  const bool has_years = !file.traits(cells.front()).is_figure && file.text(cells.back()).size() == 4;
  const auto numbers = std::span(cells).subspan(has_years ? 1 : 0);
  std::uint64_t next = has_years ? file.traits(cells.back()).id.value_or(0) + 1 - numbers.size() : 0;
  return file.height() > 2 &&
         (numbers.size() > 1 || (has_years && is_column_name(file.text(cells.front())))) &&
         std::ranges::all_of(numbers, [&](Id cell) { return file.traits(cell).id == next++; });
}

bool has_corner(const Profile& file) {
  return is_corner(file.columns[0].name) && file.columns[0].cells > 0 && file.rows[0].cell(1) != 0;
}

bool is_surely_header(const Profile& file, const Signs& signs) {
  if (signs.usual == 0 && signs.has(signs.column_names) && (file.height() > 0 || file.rows.size() == 1))
    return true;
  const ColumnProfile& first = file.columns.front();
  const bool heads_marks = is_figure(first.name) ? signs.figures_above_marks + 2 == signs.cells &&
                                                       signs.cells > 2 && numbers_its_columns(file)
                                                 : signs.figures_above_marks > 1;
  return signs.unusual > signs.usual || heads_marks ||
         (has_corner(file) && first.counts_rows && file.height() > 1);
}

/// Judges a head none of whose cells is like those below it.
Head judge_new_head(const Profile& file, const Signs& signs) {
  if (has_corner(file) || (!signs.comes_again && numbers_its_columns(file))) return Head::header;
  const Ids& cells = file.rows.front().cells;
  if (signs.has_letters_only || file.rows[1].cells == cells) return Head::data;
  const bool has_copies = file.rows.size() > file.height() + 1;
  const bool has_twins = cells.size() > 1 && cells[0] == cells[1];
  if (std::min(signs.rarity, signs.oddity) * (signs.column_names > 0 ? 0.3 : 1) <= 0.1)
    return has_copies || has_twins || signs.has_figure ? Head::mixed : Head::likely_header;
  return signs.comes_again && signs.any_names == 0 ? Head::data : Head::open;
}

}  // namespace

bool is_column_name(std::string_view text) {
  constexpr std::size_t longest = 40;
  if (text.size() > longest) return false;
  std::string words;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (k > 0 && is_capital(text[k]) && !is_capital(text[k - 1])) words += ' ';
    words += std::string_view("0123456789_-.").find(text[k]) != std::string_view::npos ? ' ' : text[k];
  }
  words = to_lower(trim(words));
  if (words.empty() || words.ends_with(" id") || words.ends_with(" name")) return !words.empty();
  for (std::string_view rest = words; !rest.empty();) {
    const std::string_view word = take_word(rest);
    const auto is_known_without = [&](std::string_view end) {
      return word.ends_with(end) &&
             column_words.find(fmt::format(" {} ", word.substr(0, word.size() - end.size()))) !=
                 std::string_view::npos;
    };
    if (std::ranges::none_of(std::array{"", "s", "(s)", "id", "name"}, is_known_without)) return false;
  }
  return true;
}

Head judge_head(const Profile& file) {
  if (file.rows.empty()) return Head::data;
  Signs signs;
  for (const ColumnProfile& column : file.columns) {
    const Id cell = file.rows.front().cell(column.place);
    if (!file.traits(cell).is_missing) signs.add(file, column, cell);
  }
  if (is_surely_header(file, signs)) return Head::header;
  if (file.height() == 0) return Head::data;
  if (signs.usual == 0) return judge_new_head(file, signs);
  // A name may come again as a label, as `table` does in a list of tables.
  const bool is_odd =
      signs.unusual > 0 || signs.has(signs.any_names) || (signs.usual == 1 && signs.rarity < 0.01);
  return is_odd || (!signs.comes_again && numbers_its_columns(file)) ? Head::mixed : Head::data;
}

bool is_header_of_lists(const Profile& file) {
  const auto is_named = [](const ColumnProfile& column) {
    return column.name.empty() || is_column_name(column.name) || parse_whole_number(column.name);
  };
  return judge_head(file) == Head::header && std::ranges::all_of(file.columns, is_named);
}

void doubt_header(const Source& source, std::size_t line) {
  throw Doubt(source, line, "this row could be a header or data",
              {{fmt::format("take line {} as a header", line), {.header = true}},
               {fmt::format("take line {} as data", line), {.header = false}}});
}

}  // namespace polyad
