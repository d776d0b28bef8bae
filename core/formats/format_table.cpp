#include "formats/format_table.hpp"

#include <algorithm>

#include "formats/contexts/contexts.hpp"
#include "formats/source/foreign.hpp"
#include "support/error.hpp"

namespace polyad::inline formats {
namespace {

using enum ContextFormat;

// clang-format off
constexpr std::array formats{
    Format{tuples,   "tuples",   {},               nullptr,                read_tuples,   write_tuples, Takes::dialect},
    Format{table,    "table",    {},               nullptr,                read_table,    write_table,  Takes::dialect},
    Format{cxt,      "cxt",      {".cxt", ".ctx"}, has_cxt_signature,      read_cxt,      write_cxt,    Takes::nothing},
    Format{tns,      "tns",      {".tns"},         has_tns_signature,      read_tns,      write_tns,    Takes::shape},
    Format{fimi,     "fimi",     {".fimi"},        nullptr,                read_fimi,     write_fimi,   Takes::nothing},
    Format{peeler,   "peeler",   {},               nullptr,                read_peeler,   write_peeler, Takes::nothing},
    Format{rcft,     "rcft",     {".rcft"},        has_rcft_signature,     read_rcft,     nullptr,      Takes::context},
    Format{slf,      "slf",      {".slf"},         has_slf_signature,      read_slf,      nullptr,      Takes::nothing},
    Format{cex,      "cex",      {".cex"},         has_xml_signature,      read_cex,      nullptr,      Takes::context},
    Format{json,     "json",     {".json"},        has_json_signature,     read_json,     write_json,   Takes::nothing},
    Format{ntriples, "ntriples", {".nt"},          has_ntriples_signature, read_ntriples, nullptr,      Takes::nothing},
    Format{binary,   "binary",   {".pctx"},        nullptr,                read_binary,   write_binary, Takes::nothing},
};
// clang-format on

ContextFormat detect_by_content(const Source& source, const ReadOptions& options) {
  if (!options.shape.empty()) return tns;
  if (!options.columns.empty()) return is_peeler(source, options) ? peeler : tuples;
  const bool is_delimited = options.header || options.delimiter || options.skip_lines;
  if (!is_delimited && source.extension() == ".dat" && has_rising_integers(source)) return fimi;
  if (is_peeler(source, options)) return peeler;
  return is_table(source, options) ? table : tuples;
}

}  // namespace

std::span<const Format> all_formats() { return formats; }

const Format& format_of(ContextFormat id) { return *std::ranges::find(formats, id, &Format::id); }

ContextFormat detect_format(const Source& source, const ReadOptions& options) {
  if (source.binary().start) return binary;
  const std::string extension = source.extension();
  if (const auto foreign = foreign_text(source.text(), extension)) source.fail(0, "{}", *foreign);
  for (const Format& format : formats) {
    if (format.has_signature != nullptr && format.has_signature(source)) return format.id;
  }
  for (const Format& format : formats) {
    if (!extension.empty() && std::ranges::count(format.extensions, extension) > 0) return format.id;
  }
  return detect_by_content(source, options);
}

}  // namespace polyad::inline formats

namespace polyad {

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
