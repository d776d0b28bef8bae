// The summary as a table for a page. It has the medians alone, and no column that is empty throughout.
#include <algorithm>

#include <fmt/ranges.h>

#include "study/growth/tables.hpp"

namespace polyad::study {
namespace {

struct Markup {
  std::string (*escape)(char);
  /// What stands before an estimate, and before a lower bound.
  std::string_view about, at_least;

  [[nodiscard]] std::string text(std::string_view label) const {
    std::string escaped;
    for (const char c : printable(label)) escaped += escape(c);
    return escaped;
  }
};

std::string markdown_character(char c) {
  return std::string_view("\\`*_[]<>|&~$").find(c) == std::string_view::npos ? std::string{c}
                                                                             : std::string{'\\', c};
}

std::string latex_character(char c) {
  static const std::map<char, std::string> names{{'\\', "backslash"}, {'^', "asciicircum"},
                                                 {'~', "asciitilde"}, {'<', "less"},
                                                 {'>', "greater"},    {'|', "bar"}};
  if (names.contains(c)) return "\\text" + names.at(c) + "{}";
  return std::string_view("#$%&_{}").find(c) == std::string_view::npos ? std::string{c}
                                                                       : std::string{'\\', c};
}

/// A column of the table, whose first cell is its heading.
struct Column {
  bool is_of_numbers;
  std::vector<std::string> cells;
};

std::string rounded(double number) { return std::isnan(number) ? "" : fmt::format("{:.3g}", number); }

std::string count_cell(const Row& row, const CountColumns& columns, const Markup& markup) {
  if (row[columns.status] == "estimated")
    return std::string(markup.about) + rounded(row.number(columns.count));
  return std::string(row[columns.status] == "time-limit" ? markup.at_least : "") + row[columns.count];
}

std::vector<Column> columns_of(const std::vector<Row>& summary, const Markup& markup) {
  std::vector<Column> columns;
  const auto add = [&](std::string_view heading, bool is_of_numbers,
                       FunctionRef<std::string(const Row&)> cell_of) {
    Column column{is_of_numbers, {std::string(heading)}};
    for (const Row& row : summary) column.cells.push_back(cell_of(row));
    if (summary.empty() || std::ranges::count(column.cells, "") < std::ssize(summary))
      columns.push_back(std::move(column));
  };
  add("model", false, [&](const Row& row) { return markup.text(row["model"]); });
  for (const char* name : {"input", "options", "shape"})
    add(name, false, [&](const Row& row) { return markup.text(row[name]); });
  add("density", true, [](const Row& row) { return rounded(row.number("density")); });
  add("algorithm", false, [](const Row& row) { return row.is_timed() ? row["algorithm"] : ""; });
  for (const char* name : {"threads", "runs"}) add(name, true, [&](const Row& row) { return row[name]; });
  for (const CountColumns& count : {introducer_columns, concept_columns})
    add(count.count, true, [&](const Row& row) { return count_cell(row, count, markup); });
  add("slice concepts", true, [](const Row& row) { return row["slice_concepts"]; });
  add("seconds", true, [](const Row& row) { return rounded(row.number("seconds")); });
  add("MiB", true, [](const Row& row) {
    return row["peak_memory_bytes"].empty() ? ""
                                            : fmt::format("{:.0f}", row.number("peak_memory_bytes") / 0x1p20);
  });
  return columns;
}

std::string joined(const std::vector<Column>& columns, std::size_t line, std::string_view separator) {
  std::vector<std::string_view> cells(columns.size());
  std::ranges::transform(columns, cells.begin(),
                         [&](const Column& column) -> std::string_view { return column.cells[line]; });
  return fmt::format("{}", fmt::join(cells, separator));
}

}  // namespace

std::string as_markdown(const std::vector<Row>& summary) {
  const std::vector<Column> columns = columns_of(summary, {markdown_character, "≈ ", "≥ "});
  std::string text = fmt::format("| {} |\n|", joined(columns, 0, " | "));
  for (const Column& column : columns) text += column.is_of_numbers ? " --: |" : " --- |";
  for (std::size_t line = 1; line <= summary.size(); ++line)
    text += fmt::format("\n| {} |", joined(columns, line, " | "));
  return text + '\n';
}

std::string as_latex(const std::vector<Row>& summary) {
  const std::vector<Column> columns = columns_of(summary, {latex_character, "$\\approx$~", "$\\geq$~"});
  std::string text = "\\begin{tabular}{";
  for (const Column& column : columns) text += column.is_of_numbers ? 'r' : 'l';
  text += fmt::format("}}\n\\hline\n{} \\\\\n\\hline\n", joined(columns, 0, " & "));
  for (std::size_t line = 1; line <= summary.size(); ++line) text += joined(columns, line, " & ") + " \\\\\n";
  return text + "\\hline\n\\end{tabular}\n";
}

}  // namespace polyad::study
