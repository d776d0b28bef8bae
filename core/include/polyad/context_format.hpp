#pragma once

#include <cstdint>
#include <string_view>

namespace polyad {

/// The file formats of contexts. All are read. All but `rcft`, `slf`, `cex` and `ntriples` are written too.
enum class ContextFormat : std::uint8_t {
  /// One tuple a line: CSV, TSV and the like.
  tuples,
  /// A 2-D cross table in CSV and the like.
  table,
  /// A Burmeister cross table.
  cxt,
  /// A FROSTT sparse tensor.
  tns,
  /// FIMI transactions: one object a line, its attributes as integers.
  fimi,
  /// Data-Peeler's input: each field a set, each line their product.
  peeler,
  /// A relational context family of RCAExplore or FCA4J.
  rcft,
  /// Galicia's cross table.
  slf,
  /// ConExp's XML.
  cex,
  /// polyad's own JSON, which holds any context whole. Lattice Miner's triadic JSON is read too.
  json,
  /// RDF N-Triples.
  ntriples,
  /// polyad's own binary format, which holds any context whole, and is mapped into memory.
  binary,
};

std::string_view name_of(ContextFormat format);
/// Throws InputError, listing the formats, if none has this name.
ContextFormat context_format_named(std::string_view name);

}  // namespace polyad
