// Data-Peeler's input: spaces part the fields of a line, commas part the items of a field, and the line
// stands for the product of its fields. Its output has the same form, with `ø` for an empty set.
#include <algorithm>

#include "read/formats/readers.hpp"
#include "read/shaping/columns.hpp"
#include "read/source/cells.hpp"
#include "support/escape.hpp"

namespace polyad {
namespace {

/// Visits the items of a field. Data-Peeler passes over empty ones.
void for_each_item(std::string_view field, const auto& visit) {
  if (field == peeler_empty_set) return;
  while (!field.empty()) {
    if (const std::string_view item = take_until(field, ','); !item.empty()) visit(item);
  }
}

struct Extent {
  std::size_t arity = 0;
  std::size_t lines = 0;
  std::size_t line_with_empty_set = 0;
  std::uint64_t tuples = 0;
};

/// Checks the whole file before any of it is expanded.
Extent measure(const Source& source) {
  Extent extent;
  LineReader lines(source);
  while (auto line = lines.next_filled()) {
    std::size_t fields = 0;
    std::uint64_t tuples = 1;
    for (auto field = take_word(*line); !field.empty(); field = take_word(*line), ++fields) {
      std::uint64_t items = 0;
      for_each_item(field, [&](std::string_view item) { items += lines.checked(item).empty() ? 0 : 1; });
      tuples = std::min(tuples * items, 2 * max_expansion);
    }
    if (extent.lines++ == 0) extent.arity = fields;
    if (fields != extent.arity)
      lines.fail("has {}, but the first line has {}; mend it, or pass `format`", counted(fields, "field"),
                 extent.arity);
    if (fields < min_arity || fields > max_arity)
      lines.fail("has {}, but a context has {} to {}; if it is a table, pass `format`",
                 counted(fields, "field"), min_arity, max_arity);
    if (tuples == 0 && extent.line_with_empty_set == 0) extent.line_with_empty_set = lines.number();
    extent.tuples += tuples;
    if (extent.tuples > max_expansion + extent.lines) {
      lines.fail<Source::Kind::too_large>(
          "the sets up to here expand to more than {} tuples, which is the limit; list the "
          "tuples one to a line",
          max_expansion);
    }
  }
  return extent;
}

/// Whether every line of a sample has the same fields, with commas between items only.
bool has_fields_of_sets(const Source& source) {
  LineReader lines(source);
  std::size_t arity = 0;
  for (auto line = lines.next_filled(); line && lines.number() <= Sample::most_rows;
       line = lines.next_filled()) {
    std::size_t fields = 0;
    for (auto field = take_word(*line); !field.empty(); field = take_word(*line), ++fields) {
      if (field.starts_with(',') || field.ends_with(',') || field.starts_with('"')) return false;
    }
    if (fields < min_arity || (arity > 0 && fields != arity)) return false;
    arity = fields;
  }
  return true;
}

/// Whether the commas surely part items. Those of `Lee,Ann` and `2,5` leave parts that never stand alone,
/// while an item often does, or is in a longer set.
bool has_sure_sets(const Source& source, std::size_t arity) {
  std::vector<LabelTable> alone(arity);
  const auto for_each_field = [&](const auto& visit) {
    LineReader lines(source);
    while (auto line = lines.next_filled()) {
      for (std::size_t j = 0; j < arity; ++j) visit(take_word(*line), alone[j]);
    }
  };
  for_each_field([](std::string_view field, LabelTable& items) {
    if (field.find(',') == std::string_view::npos) items.intern(field);
  });
  std::ptrdiff_t lead = 0;
  for_each_field([&](std::string_view field, const LabelTable& items) {
    const auto commas = std::ranges::count(field, ',');
    const bool is_set = commas > 1 ? !could_be_thousands(field)
                                   : !is_number_with_commas(field) &&
                                         (items.find(take_until(field, ',')) || items.find(field));
    if (commas > 0) lead += is_set ? 3 : -1;
  });
  return lead > 0;
}

}  // namespace

bool is_peeler(const Source& source, const ReadOptions& options) {
  if (!column_names_in(options).empty() || source.extension() == ".csv" || source.extension() == ".tsv" ||
      !has_fields_of_sets(source))
    return false;
  const Profile file = split_rows(LineReader(source), {}, false);
  const std::string& delimiter = file.sample->syntax.delimiter;
  const bool fits = delimiter == " " || (delimiter == "," && file.agreement < 1);
  return fits && !source.holds_throughout(
                     [](std::string_view lines) { return lines.find(',') == std::string_view::npos; });
}

ContextBuilder read_peeler(const Source& source, const ReadOptions& options) {
  const Extent extent = measure(source);
  if (!options.format && !has_sure_sets(source, extent.arity))
    throw Doubt(source, 0, "its commas could part the items of sets, part its cells, or belong to its labels",
                {{"read sets", {.format = ContextFormat::peeler}},
                 {"split at commas", {.delimiter = ","}},
                 {"keep commas in the labels", {.delimiter = " "}}});
  ContextBuilder builder;
  builder.tuples.reserve(extent.tuples * extent.arity);
  std::vector<LabelTable> columns(extent.arity);
  std::vector<Ids> sets(extent.arity);
  LineReader lines(source);
  while (auto line = lines.next_filled()) {
    for (std::size_t j = 0; j < sets.size(); ++j) {
      sets[j].clear();
      for_each_item(take_word(*line),
                    [&](std::string_view item) { sets[j].push_back(columns[j].intern(item)); });
    }
    builder.add_product(sets, source.call());
  }
  builder.gather(source, std::move(columns));

  if (extent.line_with_empty_set > 0)
    builder.warn(source, extent.line_with_empty_set,
                 "a field is read as the empty set, so its line adds elements but no tuple");
  return builder;
}

}  // namespace polyad
