#include "read/reader_table.hpp"

#include <algorithm>

#include "io/format_table.hpp"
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
constexpr std::array readers{
    FormatReader{tuples,   nullptr,                read_delimited, of_a_list,      true},
    FormatReader{table,    nullptr,                read_delimited, of_a_table,     true},
    FormatReader{baskets,  nullptr,                read_baskets,   of_rows,        true},
    FormatReader{lists,    nullptr,                read_lists,     of_rows,        true},
    FormatReader{cxt,      has_cxt_signature,      read_cxt,       Takes::nothing, false},
    FormatReader{tns,      has_tns_signature,      read_tns,       of_a_tensor,    true},
    FormatReader{mtx,      has_mtx_signature,      read_mtx,       Takes::above,   true},
    FormatReader{konect,   has_konect_signature,   read_konect,    of_a_graph,     true},
    FormatReader{arff,     has_arff_signature,     read_arff,      of_values,      true},
    FormatReader{fimi,     has_spmf_signature,     read_fimi,      Takes::nothing, true},
    FormatReader{peeler,   nullptr,                read_peeler,    Takes::nothing, false},
    FormatReader{rcft,     has_rcft_signature,     read_rcft,      Takes::context, false},
    FormatReader{slf,      has_slf_signature,      read_slf,       Takes::nothing, false},
    FormatReader{cex,      has_xml_signature,      read_cex,       Takes::context, false},
    FormatReader{jsonl,    has_jsonl_signature,    read_records,   of_records,     false},
    FormatReader{json,     has_json_signature,     read_json,      of_records,     false},
    FormatReader{ntriples, has_ntriples_signature, read_ntriples,  Takes::nothing, false},
    FormatReader{binary,   nullptr,                read_binary,    Takes::nothing, false},
};
// clang-format on

/// Whether the options pick a column of a graph other than its two nodes, such as the weights.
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

std::span<const FormatReader> all_readers() { return readers; }

const FormatReader& reader_of(ContextFormat format) {
  return *std::ranges::find(readers, format, &FormatReader::format);
}

ContextFormat detect_format(const Source& source, const ReadOptions& options) {
  if (source.binary()) return binary;
  const std::string extension = source.extension();
  if (const auto foreign = foreign_text(source.text(), extension)) source.fail(0, "{}", *foreign);
  for (const FormatReader& reader : readers) {
    if (reader.has_signature == nullptr || !reader.has_signature(source)) continue;
    return reader.format == konect && picks_past_the_nodes(options) ? tuples : reader.format;
  }
  // A file with an extension of `tuples`, such as .csv, may hold another format.
  for (const FormatNames& known : format_table) {
    if (!extension.empty() && known.format != tuples && std::ranges::count(known.extensions, extension) > 0)
      return known.format;
  }
  return detect_by_content(source, options);
}

}  // namespace polyad
