// The kinds of table, which are told apart column by column.
#include <algorithm>

#include "formats/advice/kinds.hpp"
#include "formats/delimited/crosses.hpp"
#include "formats/delimited/header.hpp"

namespace polyad::inline formats::inline advice {
namespace {

/// Options that imply a table have to replace another format that was given.
std::string_view as_table(const Profile& file) {
  return file.options.format && file.options.format != ContextFormat::table ? " `format=table`" : "";
}

std::size_t count_columns(Columns columns, const auto& test) {
  return static_cast<std::size_t>(std::ranges::count_if(columns, test));
}

bool has_few_marks(const ColumnProfile& column) { return 3 * column.marks < 2 * column.cells; }

/// Of the cells after the first.
std::size_t count_texts(const SampleRow& row) {
  return static_cast<std::size_t>(std::count_if(
      row.begin() + 1, row.end(), [](const std::string& cell) { return !is_entry(cell, true); }));
}

bool could_be_header_row(const SampleRow& row) {
  const std::size_t filled = row.size() - static_cast<std::size_t>(std::ranges::count(row, ""));
  return row[0].empty() || (filled > 2 && !row.back().empty() && count_texts(row) + 1 == filled);
}

/// With its gaps, the top row of a header may have passed for a title.
bool has_skipped_header_row(const Profile& file) {
  const std::size_t line = file.dialect.start.number();
  if (line == 0 || file.options.skip_lines) return false;
  LineReader above(file.dialect.source());
  above.skip_to(line - 1);
  Rows row(above, file.dialect.layout.syntax);
  return row.next() && row.line() == line && row.filled_cells() > 1;
}

/// The columns of text in a cross table.
struct Texts {
  std::vector<ColumnProfile> keys;
  std::vector<ColumnProfile> notes{};

  /// Those that set them apart from the entries. A first column of text is the key anyway.
  [[nodiscard]] std::string options(const Profile& file, std::size_t ColumnProfile::* entries) const {
    const bool is_usual =
        keys.size() == 1 && keys[0].place == file.columns[0].place && keys[0].*entries < keys[0].cells;
    return (is_usual ? "" : option_with("key", keys)) + file.ignoring(notes);
  }
};

/// The columns to the left of the entries name the rows. If the first does so alone, the others are notes,
/// like any text further right. Nothing if a column mixes text with entries, since that is a slip to mend.
std::optional<Texts> find_texts(const Profile& file, std::size_t ColumnProfile::* entries) {
  const bool wants_keys = file.options.key.empty();
  const auto is_key = [&](const ColumnProfile& column) {
    const bool has_ids = &column == file.columns.data() && file.names_rows(column) && column.zeros < 2;
    return wants_keys && (has_ids || 3 * (column.*entries) < 2 * column.cells);
  };
  const auto first_entries = std::ranges::find_if_not(file.columns, is_key);
  Texts texts{{file.columns.begin(), first_entries}};
  auto& [keys, notes] = texts;
  if (keys.size() > 1 && file.names_rows(keys.front())) notes.assign(keys.begin() + 1, keys.end());
  keys.resize(keys.size() - notes.size());
  for (const ColumnProfile& column : Columns(first_entries, file.columns.end())) {
    if (column.*entries == column.cells) continue;
    if (5 * (column.*entries) >= column.cells) return std::nullopt;
    (wants_keys && keys.empty() && file.names_rows(column) ? keys : notes).push_back(column);
  }
  return texts;
}

/// The numeric columns of a table, but for a first one that names the rows.
struct Numbers {
  std::size_t columns = 0;
  std::size_t zeros = 0;
  LabelTable values{};

  explicit Numbers(const Profile& file) {
    // Baskets leave their last cells empty too, but none in between.
    const bool has_gap = ItemProfile(file.rows).has_gap;
    for (const ColumnProfile& column :
         Columns(file.columns).subspan(file.names_rows(file.columns[0]) ? 1 : 0)) {
      if (!column.holds_numbers() || column.cells == 0) continue;
      ++columns;
      zeros += column.zeros + (has_gap ? file.height - column.cells : 0);
      values.intern_all(column.values.labels());
    }
  }

  /// Of two values, such as -1 and 1, the lower says no.
  [[nodiscard]] double threshold() const {
    const auto value = [&](std::size_t k) { return parse_number(values.labels()[k]).value_or(0); };
    return values.size() == 2 ? std::min(value(0), value(1)) : 0;
  }
};

}  // namespace

// The upper row has a name for each group of columns, and the lower has the same names in each group.
std::string several_header_rows(const Profile& file) {
  constexpr std::ptrdiff_t most_rows = 4;
  if (file.options.header_rows || file.options.header == false ||
      (file.options.format && !file.is_refused()) || file.rows.size() < 3)
    return "";
  const auto body = std::find_if_not(file.rows.begin() + 1, file.rows.end(), could_be_header_row);
  const std::ptrdiff_t count = body - file.rows.begin() + (has_skipped_header_row(file) ? 1 : 0);
  const auto has_values = [](const SampleRow& row) { return count_texts(row) > 1; };
  if (count < 2 || count > most_rows || body == file.rows.end() ||
      std::any_of(body + 1, file.rows.end(), has_values) ||
      !ItemProfile({file.rows.begin(), body}).has_repeat_in_row)
    return "";
  return fmt::format("if it is a cross table with {0} header rows, pass `header_rows={0}`{1}", count,
                     as_table(file));
}

// A list of tuples may have a flag or two.
std::string table_of_marks(const Profile& file) {
  const std::size_t marked = count_columns(file.columns, &ColumnProfile::holds_marks);
  const std::size_t others = file.columns.size() - marked;
  const bool is_plain = others == 0 ? marked > 2 : others == 1 && file.names_rows(file.columns.front());
  const bool is_likely =
      file.height > 1 && (is_plain || (file.has_header && marked > std::max<std::size_t>(others, 2)));
  if (marked < std::max<std::size_t>(others, 2) || !(is_likely || file.is_refused())) return "";
  const auto texts = find_texts(file, &ColumnProfile::marks);
  if (!texts || marked < 2 * texts->notes.size()) return "";
  const std::string options = texts->options(file, &ColumnProfile::marks);
  if (file.outcome == Outcome::refused_table && options.empty()) return "";
  return fmt::format("if it is a cross table{}, pass{}{}", texts->notes.empty() ? "" : " with notes",
                     file.options.format == ContextFormat::table ? "" : " `format=table`", options);
}

// A list of a few small ids has zeros too, but no names for its rows.
std::string table_of_numbers(const Profile& file) {
  const bool is_table = file.outcome == Outcome::refused_table || file.columns.size() > max_arity;
  const ColumnProfile& first = file.columns.front();
  const bool is_labelled = file.has_header || (first.numbers == 0 && file.names_rows(first));
  if (!is_table && (!is_labelled || file.height < 3)) return "";
  const Numbers numbers(file);
  const bool has_names = file.names_rows(first) || first.numbers == 0;
  const std::size_t cells = numbers.columns * file.height;
  const bool is_sparse =
      numbers.columns > 2 &&
      5 * numbers.zeros >= (has_names || numbers.columns > 4 || file.is_refused() ? 1 : 2) * cells;
  const bool has_corner = file.has_header && first.name.empty() && first.numbers == 0;
  const bool has_two_values = numbers.values.size() == 2 && file.names_rows(first);
  if (numbers.columns < 2 || 2 * numbers.columns < file.columns.size() ||
      !(is_sparse || has_corner || has_two_values || file.options.above))
    return "";
  const auto texts = find_texts(file, &ColumnProfile::numbers);
  const std::string options = texts ? texts->options(file, &ColumnProfile::numbers) : "";
  if (file.options.above)
    return options.empty() ? "" : "if its text is no part of the numbers, pass" + options;
  if (!texts) return "";
  return fmt::format(
      "if it is a cross table in which the numbers above {0} are the crosses, pass `above={0}`{1}{2}",
      numbers.threshold(), as_table(file), options);
}

// Its marks have a slip among them, or are two that polyad does not know. Read as a table, it gets the error
// that names the cell.
std::string table_of_odd_marks(const Profile& file) {
  if (file.columns.size() < 3 || file.height < 3 || !file.names_rows(file.columns.front())) return "";
  const Columns others = Columns(file.columns).subspan(1);
  LabelTable values;
  for (const ColumnProfile& column : others) values.intern_all(column.values.labels());
  const bool are_marks =
      (file.has_header && values.size() == 2) || std::ranges::none_of(others, has_few_marks);
  return are_marks ? "if it is a cross table, write each mark as 1 or 0, and pass `format=table`" : "";
}

// Read with `above`, a first column of ids passes for numbers.
std::string ids_among_numbers(const Profile& file) {
  const ColumnProfile& first = file.columns.front();
  if (!file.options.above || !file.options.key.empty() || file.height < 2 || first.zeros > 1 ||
      file.options.header_rows > 1 || (file.options.format && !file.is_refused()))
    return "";
  if (first.holds_ids() && !first.name.empty() && file.names_rows(first) &&
      std::ranges::is_sorted(first.values.labels(), naturally_before))
    return "if its first column names the rows, pass" + option_with("key", {&first, 1});
  const Columns pair = Columns(file.columns).first(std::min<std::size_t>(file.columns.size(), 2));
  const bool is_list = file.columns.size() == 3 && file.columns.back().holds_numbers() &&
                       !file.names_rows(first) && !first.holds_fractions() && pair.back().zeros == 0 &&
                       !pair.back().holds_fractions();
  return is_list ? "if each row is a pair with its number, pass" + option_with("key", pair) +
                       option_with("columns", {}, {"1", "2"})
                 : "";
}

// Its rows have names and its other values come again, or it has many columns, or several of measurements.
std::string table_of_values(const Profile& file) {
  if (file.columns.size() < 2 || file.height == 0 || file.dialect.layout.agreement < 0.8 ||
      file.options.header_rows > 1)
    return "";
  const bool has_key = file.options.key.empty() && file.height > 3 && file.names_rows(file.columns.front());
  const Columns others = Columns(file.columns).subspan(has_key ? 1 : 0);
  const std::size_t repeating = count_columns(others, [&](const ColumnProfile& column) {
    return 5 * column.values.labels().size() <= 4 * file.height;
  });
  const std::size_t measured = count_columns(others, &ColumnProfile::holds_fractions);
  const bool is_likely = (has_key && file.has_header && repeating >= (file.height < 20 ? 3U : 2U)) ||
                         (measured > 2 && file.height > 3) ||
                         (others.size() >= 8 && !std::ranges::all_of(others, &ColumnProfile::holds_ids));
  const bool is_no_list = file.columns.size() > max_arity || !file.options.key.empty() ||
                          (file.outcome == Outcome::refused_table && !file.is_complete());
  const bool has_values =
      std::ranges::any_of(others.subspan(has_key || !file.options.key.empty() ? 0 : 1), has_few_marks);
  if (!has_values || !(is_likely || is_no_list)) return "";
  // So polyad writes its own lists.
  if (!file.is_refused() && has_header_in_quotes(file.dialect.start, file.dialect.layout.syntax)) return "";
  return fmt::format("if it is a table of values, pass `scale`{}{}{}",
                     option_with("key", Columns(file.columns).first(has_key ? 1 : 0)), file.ignoring(),
                     measured > 0 && file.height > 20 ? " `bins=4`" : "");
}

std::string list_of_tuples(const Profile& file) {
  const bool has_table_option = file.options.above || file.options.header_rows || !file.options.key.empty();
  const bool would_read = file.is_complete() && file.columns.size() <= max_arity;
  return !has_table_option && would_read && count_columns(file.columns, has_few_marks) > 1
             ? "if each row is a tuple, pass `format=tuples`"
             : "";
}

}  // namespace polyad::inline formats::inline advice
