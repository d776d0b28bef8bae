// Each format has a file in this folder, and a row in format_table.cpp.
#pragma once

#include <polyad/read.hpp>

#include "formats/contexts/context_writer.hpp"
#include "formats/source/context_builder.hpp"

namespace polyad {

/// Applies `options.columns` itself, since a file may have more columns than a context can.
Draft read_tuples(const Source& source, const ReadOptions& options);
void write_tuples(Page& page);

bool is_table(const Source& source, const ReadOptions& options);
Draft read_table(const Source& source, const ReadOptions& options);
void write_table(Page& page);

bool has_cxt_signature(const Source& source);
Draft read_cxt(const Source& source, const ReadOptions& options);
void write_cxt(Page& page);

bool has_tns_signature(const Source& source);
Draft read_tns(const Source& source, const ReadOptions& options);
void write_tns(Page& page);

bool has_rising_integers(const Source& source);
Draft read_fimi(const Source& source, const ReadOptions& options);
void write_fimi(Page& page);

bool is_peeler(const Source& source, const ReadOptions& options);
Draft read_peeler(const Source& source, const ReadOptions& options);
void write_peeler(Page& page);

bool has_rcft_signature(const Source& source);
Draft read_rcft(const Source& source, const ReadOptions& options);

bool has_slf_signature(const Source& source);
Draft read_slf(const Source& source, const ReadOptions& options);

bool has_xml_signature(const Source& source);
Draft read_cex(const Source& source, const ReadOptions& options);

bool has_json_signature(const Source& source);
Draft read_json(const Source& source, const ReadOptions& options);
void write_json(Page& page);

bool has_ntriples_signature(const Source& source);
Draft read_ntriples(const Source& source, const ReadOptions& options);

}  // namespace polyad
