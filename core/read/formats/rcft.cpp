// The relational context families of RCAExplore and FCA4J. Each context is a heading, its parameters, and a
// table drawn with pipes. As in FCA4J's reader, a row may lack its last empty cells, and a relational context
// has all the objects of its source and of its target, whether or not its table lists them.
#include <algorithm>

#include "read/formats/readers.hpp"

namespace polyad {
namespace {

constexpr std::string_view formal = "FormalContext";
constexpr std::string_view relational = "RelationalContext";

struct Section {
  bool is_relational = false;
  std::string name;
  std::size_t line = 0;
  std::string_view source{};
  std::string_view target{};
  /// A reader that stands just above the section's table.
  std::optional<LineReader> table{};
};

std::vector<Section> find_sections(const Source& source) {
  std::vector<Section> sections;
  LineReader lines(source);
  for (LineReader above = lines; auto line = lines.next_statement(); above = lines) {
    const bool is_row = line->starts_with('|');
    const std::string_view word = take_word(*line);
    if (word == formal || word == relational) {
      sections.push_back({word == relational, std::string(trim(*line)), lines.number()});
    } else if (sections.empty() || (!is_row && sections.back().table)) {
      lines.fail("has {} where {}, {} or a row of a table belongs; mend it, or pass `format`", quote(word),
                 formal, relational);
    } else if (is_row && !sections.back().table) {
      sections.back().table = above;
    } else if (word == "source" || word == "target") {
      (word == "source" ? sections.back().source : sections.back().target) = trim(*line);
    }
  }
  return sections;
}

struct Table {
  std::vector<std::string> rows;
  std::vector<std::string> columns;
  Ids pairs;
};

Table read_table_of(const Source& source, const Section& section) {
  if (!section.table) source.fail(section.line, "this context has no table; add one, such as ||a|b|");
  LineReader lines = *section.table;
  Table table;
  std::string_view heads = lines.next_statement().value_or("|").substr(1);
  take_until(heads, '|');
  heads = heads.substr(0, heads.find_last_not_of('|') + 1);
  while (!heads.empty()) table.columns.emplace_back(lines.checked(trim(take_until(heads, '|'))));

  for (auto row = lines.next_statement(); row && row->starts_with('|'); row = lines.next_statement()) {
    row->remove_prefix(1);
    table.rows.emplace_back(lines.checked(trim(take_until(*row, '|'))));
    for (Id column = 0; !row->empty(); ++column) {
      const std::string_view cell = trim(take_until(*row, '|'));
      if (cell.empty()) continue;
      if (cell != "x" && cell != "X") lines.fail("the cell {} is neither x nor empty", quote(cell));
      if (column >= table.columns.size())
        lines.fail("has a cross beyond the last column; remove it, or name the column");
      table.pairs.insert(table.pairs.end(), {static_cast<Id>(table.rows.size() - 1), column});
    }
  }
  return table;
}

/// Declares the objects of a formal context as a dimension, and returns the ids that these labels have in it.
Ids declare_objects_of(const Source& source, std::span<const Section> sections, const Section& relation,
                       std::string_view name, std::span<const std::string> labels, ContextBuilder& builder) {
  const auto owner = std::ranges::find_if(
      sections, [&](const Section& section) { return !section.is_relational && section.name == name; });
  if (owner == sections.end())
    source.fail(relation.line, "its source or target {} is no {} of this file; mend the name", quote(name),
                formal);
  builder.declare(source, "object", read_table_of(source, *owner).rows);

  Ids ids;
  for (const std::string& label : labels) {
    const auto id = builder.dimensions.back().find(label);
    if (!id) source.fail(relation.line, "{} is no object of {}; add it there", quote(label), quote(name));
    ids.push_back(*id);
  }
  return ids;
}

}  // namespace

bool has_rcft_signature(const Source& source) {
  LineReader lines(source);
  std::string_view line = lines.next_statement().value_or("");
  return take_word(line) == formal && line.starts_with(' ');
}

ContextBuilder read_rcft(const Source& source, const ReadOptions& options) {
  const std::vector<Section> sections = find_sections(source);
  std::vector<std::string> names(sections.size());
  std::ranges::transform(sections, names.begin(), &Section::name);
  const Section& section = sections[pick_context(source, names, options.context)];
  Table table = read_table_of(source, section);

  ContextBuilder builder;
  if (section.is_relational) {
    const Ids rows = declare_objects_of(source, sections, section, section.source, table.rows, builder);
    const Ids columns = declare_objects_of(source, sections, section, section.target, table.columns, builder);
    for (std::size_t k = 0; k < table.pairs.size(); k += 2)
      builder.add_pair(rows[table.pairs[k]], columns[table.pairs[k + 1]]);
  } else {
    builder.declare(source, "object", std::move(table.rows));
    builder.declare(source, "attribute", std::move(table.columns));
    builder.tuples.assign(table.pairs.begin(), table.pairs.end());
  }
  return builder;
}

}  // namespace polyad
