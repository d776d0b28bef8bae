// The writers of contexts. Each format has a file in this folder, and a row in write/write_context.cpp.
#pragma once

#include "write/contexts/context_writer.hpp"

namespace polyad {

void write_binary(ContextWriter& writer);
void write_cxt(ContextWriter& writer);
void write_fimi(ContextWriter& writer);
void write_json(ContextWriter& writer);
void write_peeler(ContextWriter& writer);
void write_table(ContextWriter& writer);
void write_tns(ContextWriter& writer);
void write_tuples(ContextWriter& writer);

}  // namespace polyad
