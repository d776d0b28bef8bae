// The names and the extensions of the formats of contexts, for reading and for writing.
#pragma once

#include <array>
#include <string_view>

#include <polyad/read.hpp>

namespace polyad {

struct FormatNames {
  ContextFormat format;
  std::string_view name;
  /// An entry that is not needed is empty.
  std::array<std::string_view, 2> extensions{};
};

inline constexpr auto format_table = std::to_array<FormatNames>({
    {ContextFormat::tuples, "tuples", {".csv", ".tsv"}},
    {ContextFormat::table, "table"},
    {ContextFormat::baskets, "baskets", {".basket"}},
    {ContextFormat::lists, "lists", {".rmp"}},
    {ContextFormat::cxt, "cxt", {".cxt", ".ctx"}},
    {ContextFormat::tns, "tns", {".tns"}},
    {ContextFormat::mtx, "mtx", {".mtx"}},
    {ContextFormat::konect, "konect"},
    {ContextFormat::arff, "arff", {".arff"}},
    {ContextFormat::fimi, "fimi", {".fimi"}},
    {ContextFormat::peeler, "peeler"},
    {ContextFormat::rcft, "rcft", {".rcft"}},
    {ContextFormat::slf, "slf", {".slf"}},
    {ContextFormat::cex, "cex", {".cex"}},
    {ContextFormat::jsonl, "jsonl"},
    {ContextFormat::json, "json", {".json"}},
    {ContextFormat::ntriples, "ntriples", {".nt"}},
    {ContextFormat::binary, "binary", {".pctx"}},
});

const FormatNames& names_of_format(ContextFormat format);

}  // namespace polyad
