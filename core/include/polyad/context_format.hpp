#pragma once

#include <cstdint>
#include <string_view>

namespace polyad {

/// The file formats of contexts. All are read. Those up to `peeler` are written too, and so are `json` and
/// `binary`.
enum class ContextFormat : std::uint8_t {
  /// One tuple a line: CSV, TSV and the like.
  tuples,
  /// A cross table in CSV and the like, or with `scale` a table of values.
  table,
  /// A Burmeister cross table.
  cxt,
  /// A FROSTT sparse tensor.
  tns,
  /// The transactions of FIMI and SPMF: one object a line, its attributes as integers.
  fimi,
  /// Data-Peeler's input: each field a set, each line their product.
  peeler,
  /// A relational context family of RCAExplore or FCA4J.
  rcft,
  /// Galicia's cross table.
  slf,
  /// ConExp's XML.
  cex,
  /// polyad's own JSON, which holds any context whole. That of other FCA programs is read too, and a
  /// list of records.
  json,
  /// RDF N-Triples.
  ntriples,
  /// polyad's own binary format, which holds any context whole, and needs no parsing.
  binary,
  /// One object a line, as its named items.
  baskets,
  /// The same, after the name of the object.
  lists,
  /// A matrix in the Matrix Market format.
  mtx,
  /// A graph of the KONECT collection.
  konect,
  /// Weka's table of values.
  arff,
  /// JSON Lines: a record on each line.
  jsonl,
};

std::string_view name_of(ContextFormat format);
/// Throws InputError, listing the formats, if none has this name.
ContextFormat context_format_named(std::string_view name);

}  // namespace polyad
