#include "read/reader_table.hpp"

#include <algorithm>

#include "read/delimited/layout.hpp"
#include "read/formats/readers.hpp"
#include "read/source/foreign.hpp"
#include "support/error.hpp"

namespace polyad {
namespace {

using enum ContextFormat;

constexpr std::uint8_t of_a_tensor = Takes::shape | Takes::above;
constexpr std::uint8_t of_values = Takes::scale | Takes::above;
constexpr std::uint8_t of_a_graph = Takes::dialect | Takes::above;
constexpr std::uint8_t of_rows = Takes::dialect | Takes::rows;
constexpr std::uint8_t of_a_list = of_rows | Takes::value;
constexpr std::uint8_t of_a_table = of_rows | Takes::header_rows | of_values;
constexpr std::uint8_t of_records = of_values | Takes::value;

// clang-format off
constexpr std::array formats{
    Format{tuples,   "tuples",   {},               nullptr,                read_delimited, write_tuples, of_a_list,      true},
    Format{table,    "table",    {},               nullptr,                read_delimited, write_table,  of_a_table,     true},
    Format{baskets,  "baskets",  {".basket"},      nullptr,                read_baskets,   nullptr,      of_rows,        true},
    Format{lists,    "lists",    {".rmp"},         nullptr,                read_lists,     nullptr,      of_rows,        true},
    Format{cxt,      "cxt",      {".cxt", ".ctx"}, has_cxt_signature,      read_cxt,       write_cxt,    Takes::nothing, false},
    Format{tns,      "tns",      {".tns"},         has_tns_signature,      read_tns,       write_tns,    of_a_tensor,    true},
    Format{mtx,      "mtx",      {".mtx"},         has_mtx_signature,      read_mtx,       nullptr,      Takes::above,   true},
    Format{konect,   "konect",   {},               has_konect_signature,   read_konect,    nullptr,      of_a_graph,     true},
    Format{arff,     "arff",     {".arff"},        has_arff_signature,     read_arff,      nullptr,      of_values,      true},
    Format{fimi,     "fimi",     {".fimi"},        has_spmf_signature,     read_fimi,      write_fimi,   Takes::nothing, true},
    Format{peeler,   "peeler",   {},               nullptr,                read_peeler,    write_peeler, Takes::nothing, false},
    Format{rcft,     "rcft",     {".rcft"},        has_rcft_signature,     read_rcft,      nullptr,      Takes::context, false},
    Format{slf,      "slf",      {".slf"},         has_slf_signature,      read_slf,       nullptr,      Takes::nothing, false},
    Format{cex,      "cex",      {".cex"},         has_xml_signature,      read_cex,       nullptr,      Takes::context, false},
    Format{jsonl,    "jsonl",    {},               has_jsonl_signature,    read_records,   nullptr,      of_records,     false},
    Format{json,     "json",     {".json"},        has_json_signature,     read_json,      write_json,   of_records,     false},
    Format{ntriples, "ntriples", {".nt"},          has_ntriples_signature, read_ntriples,  nullptr,      Takes::nothing, false},
    Format{binary,   "binary",   {".pctx"},        nullptr,                read_binary,    write_binary, Takes::nothing, false},
};
// clang-format on

/// The weights or the times of a graph.
bool picks_past_the_nodes(const ReadOptions& options) {
  return std::ranges::any_of(
      options.columns, [](const std::string& column) { return trim(column) != "1" && trim(column) != "2"; });
}

ContextFormat detect_by_content(const Source& source, const ReadOptions& options) {
  if (!options.shape.empty()) return tns;
  if (!options.value.empty()) return tuples;
  if (options.scale || options.above || options.header_rows || !options.key.empty()) return table;
  if (has_dialect_option(options) || !options.split.empty()) return tuples;
  if (options.columns.empty() && options.ignore.empty() && source.extension() == ".dat" &&
      has_rising_integers(source))
    return fimi;
  return is_peeler(source, options) ? peeler : tuples;
}

}  // namespace

std::span<const Format> all_formats() { return formats; }

const Format& format_of(ContextFormat id) { return *std::ranges::find(formats, id, &Format::id); }

ContextFormat detect_format(const Source& source, const ReadOptions& options) {
  if (source.binary()) return binary;
  const std::string extension = source.extension();
  if (const auto foreign = foreign_text(source.text(), extension)) source.fail(0, "{}", *foreign);
  for (const Format& format : formats) {
    if (format.has_signature == nullptr || !format.has_signature(source)) continue;
    return format.id == konect && picks_past_the_nodes(options) ? tuples : format.id;
  }
  for (const Format& format : formats) {
    if (!extension.empty() && std::ranges::count(format.extensions, extension) > 0) return format.id;
  }
  return detect_by_content(source, options);
}

std::string_view name_of(ContextFormat format) { return format_of(format).name; }

ContextFormat context_format_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Format& format : all_formats()) {
    if (format.name == name) return format.id;
    names.push_back(format.name);
  }
  throw wrong_parameter("{} is not a format of contexts; use one of {}", quote(name), fmt::join(names, ", "));
}

}  // namespace polyad
