// The readers of contexts. Each format has a file in this folder, and a row in read/reader_table.cpp.
#pragma once

#include <polyad/read.hpp>

#include "read/delimited/layout.hpp"

namespace polyad {

/// Reads a list of tuples, a cross table or a table of values. A list selects its columns itself, since a
/// file may have more of them than a context can.
ContextBuilder read_delimited(const Source& source, const ReadOptions& options);

ContextBuilder read_table(const Layout& layout);
ContextBuilder read_values(const Layout& layout);
/// Reads a data frame as a table of values. The source has no text.
ContextBuilder read_data_frame(const Source& source, std::span<const Column> columns,
                               const ReadOptions& options);

ContextBuilder read_baskets(const Source& source, const ReadOptions& options);
ContextBuilder read_lists(const Source& source, const ReadOptions& options);

bool has_mtx_signature(const Source& source);
ContextBuilder read_mtx(const Source& source, const ReadOptions& options);

bool has_konect_signature(const Source& source);
ContextBuilder read_konect(const Source& source, const ReadOptions& options);

bool has_arff_signature(const Source& source);
/// Whether the text in memory reaches the line `@data`.
bool has_arff_header(const Source& source);
ContextBuilder read_arff(const Source& source, const ReadOptions& options);

bool has_cxt_signature(const Source& source);
ContextBuilder read_cxt(const Source& source, const ReadOptions& options);

bool has_tns_signature(const Source& source);
ContextBuilder read_tns(const Source& source, const ReadOptions& options);

bool has_spmf_signature(const Source& source);
bool has_rising_integers(const Source& source);
ContextBuilder read_fimi(const Source& source, const ReadOptions& options);

bool is_peeler(const Source& source, const ReadOptions& options);
ContextBuilder read_peeler(const Source& source, const ReadOptions& options);

bool has_rcft_signature(const Source& source);
ContextBuilder read_rcft(const Source& source, const ReadOptions& options);

bool has_slf_signature(const Source& source);
ContextBuilder read_slf(const Source& source, const ReadOptions& options);

bool has_xml_signature(const Source& source);
ContextBuilder read_cex(const Source& source, const ReadOptions& options);

bool has_json_signature(const Source& source);
ContextBuilder read_json(const Source& source, const ReadOptions& options);
bool has_jsonl_signature(const Source& source);
inline bool holds_json(const Source& source) {
  return has_json_signature(source) || has_jsonl_signature(source);
}
/// Reads JSON Lines, or a list of records.
ContextBuilder read_records(const Source& source, const ReadOptions& options);

bool has_ntriples_signature(const Source& source);
ContextBuilder read_ntriples(const Source& source, const ReadOptions& options);

ContextBuilder read_binary(const Source& source, const ReadOptions& options);

}  // namespace polyad
