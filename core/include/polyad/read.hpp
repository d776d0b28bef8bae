// Contexts from files, from bytes in memory and from data frames.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <polyad/context.hpp>

namespace polyad {

/// The file formats of contexts.
enum class ContextFormat : std::uint8_t {
  // These formats are read and written.

  /// polyad's own JSON, which holds any context whole. The reader also takes the JSON of other FCA programs,
  /// and a list of records.
  json,
  /// polyad's own binary format, which holds any context whole, and needs no parsing.
  binary,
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

  // These formats are only read.

  /// One object a line, as its named items.
  baskets,
  /// One object a line, as its name and then its items.
  lists,
  /// JSON Lines: a record on each line.
  jsonl,
  /// Weka's table of values.
  arff,
  /// A matrix in the Matrix Market format.
  mtx,
  /// A graph of the KONECT collection.
  konect,
  /// RDF N-Triples.
  ntriples,
  /// A relational context family of RCAExplore or FCA4J.
  rcft,
  /// Galicia's cross table.
  slf,
  /// ConExp's XML.
  cex,
};

std::string_view name_of(ContextFormat format);
/// Throws InputError, listing the formats, if none has this name.
ContextFormat context_format_named(std::string_view name);

inline constexpr std::size_t max_label_bytes = std::size_t{1} << 20U;

/// A column whose cells are lists. Each item gives a tuple of its own.
struct SplitColumn {
  std::string column;
  std::string separator;

  friend bool operator==(const SplitColumn&, const SplitColumn&) = default;
};

/// A second file, in CSV and the like, with names to show in place of the labels of a dimension.
struct Lookup {
  std::string dimension;
  std::filesystem::path file;
  /// The columns of the ids and of the names. By default they are the first two.
  std::vector<std::string> columns{};

  friend bool operator==(const Lookup&, const Lookup&) = default;
};

/// Whatever is left unset is found from the file, which is refused if that leaves a doubt. A column is given
/// by its name, or by its number in the file from 1. In a format that has no columns, the dimensions stand
/// for them.
struct ReadOptions {
  // These options say what the file is.

  std::optional<ContextFormat> format{};
  /// A name that `iconv -l` lists, such as `ISO-8859-2`. Without it or a byte-order mark, the text is UTF-8.
  std::string encoding{};
  /// The sheet to read from an .xlsx file.
  std::string sheet{};
  /// The context to read from an `rcft` or a `cex` file.
  std::string context{};
  /// The size of each dimension of a `tns` file.
  std::vector<std::size_t> shape{};

  // These options split the lines of CSV and the like into cells.

  /// One character or several, such as `::`. A space stands for any run of spaces and tabs.
  std::string delimiter{};
  /// A quote at the start of a cell opens a label, even one whose lines would pass for rows.
  bool quotes = false;
  /// A `"` is a character like any other.
  bool no_quotes = false;
  /// Whether the lines that begin with `#` are comments.
  std::optional<bool> comments{};
  /// Keeps the apostrophe with which the writers guard a label such as `=1+1` from a spreadsheet.
  bool raw_labels = false;

  // These options say which rows hold the data.

  /// The number of lines above the table.
  std::optional<std::size_t> skip_lines{};
  /// Whether the first row names the columns.
  std::optional<bool> header{};
  /// The number of header rows of a cross table, each of which is a dimension.
  std::optional<std::size_t> header_rows{};
  /// The number of rows below the table, such as totals and notes.
  std::optional<std::size_t> skip_footer{};
  /// Leaves out the tuples, and the records of JSON, that have an empty or a missing cell.
  bool skip_incomplete = false;

  // These options turn columns into dimensions.

  /// The columns to keep, in this order. `a+b` joins two into one dimension.
  std::vector<std::string> columns{};
  /// The columns to leave out, before anything is guessed from the others.
  std::vector<std::string> ignore{};
  /// The columns that name the rows of a table. In a cross table each is a dimension.
  std::vector<std::string> key{};
  std::vector<SplitColumn> split{};

  // These options turn numbers and other values into crosses.

  /// A column of numbers in a list of tuples, which is no dimension. The tuples whose numbers add up to more
  /// than `above`, or than 0, are kept.
  std::string value{};
  /// In a table, a matrix or a tensor of numbers, those above this one are the crosses.
  std::optional<double> above{};
  /// Reads a table of values: each row is an object, with the attributes `column=value`.
  bool scale = false;
  /// Cuts each numeric column that has more values than this at its quantiles. It implies `scale`.
  std::optional<std::size_t> bins{};
  /// The columns whose attributes are `column>=value`. They imply `scale`.
  std::vector<std::string> ordinal{};

  // These options change labels and names.

  /// Makes one element, in lower case, of labels that differ only in case, width or spacing.
  bool fold_case = false;
  /// A name for each of the dimensions that the other options leave.
  std::vector<std::string> names{};
  std::vector<Lookup> lookup{};

  friend bool operator==(const ReadOptions&, const ReadOptions&) = default;
};

/// A context, and how it was read.
struct Reading {
  Context context;
  ContextFormat format = ContextFormat::tuples;
  /// The number of tuples that repeat an earlier one of the file.
  std::uint64_t repeats = 0;
  /// What the reader has guessed, each with the option that overrides it.
  std::vector<std::string> guesses{};
  /// A line for each thing that was skipped or renamed.
  std::vector<std::string> warnings{};
};

/// Reads a file, or standard input for "-", and unpacks it if it is in gzip, zstd, xz or bzip2. An .xlsx
/// file takes Python with openpyxl. Throws InputError, naming the file and the line.
Reading read_context(const std::filesystem::path& file, const ReadOptions& options = {},
                     const Control& control = {});

/// Reads bytes in memory as `read_context` reads a file. `name` appears in messages, and its extension helps
/// to tell the format.
Reading parse_context(std::string bytes, std::string name, const ReadOptions& options = {},
                      const Control& control = {});

/// Reads the columns of a data frame as a table of values, by the options for that. An empty text and a
/// negative code give no attribute. The labels of ordered categories can make an ordinal scale.
Reading scale_columns(const std::vector<Column>& columns, const ReadOptions& options = {},
                      const Control& control = {});

}  // namespace polyad
