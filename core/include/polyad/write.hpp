// Contexts and concepts as text, and the files that take it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <polyad/read.hpp>
#include <polyad/results.hpp>

namespace polyad {

/// Receives text in blocks, one call at a time. An exception from it ends the work and reaches the caller.
using Write = std::function<void(std::string_view)>;

/// A file that appears whole on `commit`, or not at all. Until then it is a draft, and an older file stays as
/// it is. Anything but a regular file, such as a pipe, is written directly. A name that ends in .gz, .zst,
/// .xz or .bz2 is compressed. Failures throw std::system_error.
class OutputFile {
 public:
  /// Opens the file at once, so that a bad name fails before the work. "-" is standard output. Compression
  /// runs on so many threads, where 0 stands for the cores that this process may use.
  explicit OutputFile(const std::filesystem::path& name, std::size_t threads = 0);
  /// Writes directly to a descriptor, which stays open.
  OutputFile(int descriptor, std::string name);
  ~OutputFile();

  void write(std::string_view text);
  [[nodiscard]] Write writer() {
    return [this](std::string_view text) { write(text); };
  }

  /// Gives the draft its name, with this suffix, and the owner, group and access rights of the file that it
  /// replaces. Where the group cannot be kept, access is narrowed. If the draft cannot take the name, it is
  /// kept, and the error says where.
  void commit(std::string_view suffix = {});
  /// Commits, unless a file has the name by now. It then leaves that file as it is, and returns false.
  bool commit_if_absent();

  /// Whether the text goes to a draft. Otherwise it goes out as it is written.
  [[nodiscard]] bool is_regular_file() const;
  [[nodiscard]] int descriptor() const;

  /// The file that a name stands for, and to which `commit` adds its suffix. A link is written through, even
  /// if it leads to no file yet.
  static std::filesystem::path target_of(const std::filesystem::path& name);

  /// Removes the drafts that have a name, as they do on some file systems. It is for a signal handler that
  /// ends the process.
  static void remove_drafts() noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The files that one piece of work reads, and those that it may write. Two names are one file if any link
/// makes them so, or will once the file is written. "-" is whatever standard input or output is redirected
/// to. Empty names, pipes and devices are passed over.
struct FileUse {
  std::vector<std::filesystem::path> inputs{};
  std::vector<std::filesystem::path> outputs{};
  /// Outputs that are written only if the work is stopped.
  std::vector<std::filesystem::path> fallbacks{};

  /// Throws InputError if an output would change an input, or replace another output.
  void refuse_overwriting() const;
  /// Whether the name leads to one of `inputs` or `outputs`.
  [[nodiscard]] bool has(const std::filesystem::path& name) const;
};

/// The extension that tells a file's format, in lower case and with its dot: `.csv` for `a.CSV.gz`.
std::string format_extension(const std::filesystem::path& name);

struct WriteOptions {
  ContextFormat format = ContextFormat::json;
  /// The delimiter of `tuples` and `table`: a comma, a semicolon, a pipe or a tab.
  char delimiter = ',';
  /// Makes `tuples` and `table` write a label such as `=1+1` without the apostrophe that keeps it text in a
  /// spreadsheet.
  bool raw_labels = false;
  /// Only the tuples matter: an unused element is lost with no warning, and a list of tuples may be empty.
  bool only_tuples = false;
};

struct WriteReport {
  /// What was changed in a way that reading undoes.
  std::vector<std::string> notes{};
  /// The labels and the elements that the format could not hold.
  std::vector<std::string> warnings{};
};

/// Passes the context's text to `write`, in blocks. Throws InputError, before the first block, if the format
/// cannot hold the context at all.
WriteReport write_context(const Context& context, const Write& write, const WriteOptions& options = {},
                          const Control& control = {});

enum class ResultFormat : std::uint8_t {
  /// For people: `{α*, β} × {1*, 3*} × {a*}`, where a star marks an element that the concept introduces.
  text,
  /// JSON Lines: `{"concept":[["α","β"],["1","3"],["a"]],"introduces":[["α"],["1","3"],["a"]]}`.
  jsonl,
  /// The output of Data-Peeler: `α,β 1,3 a`, with `ø` for an empty set.
  peeler,
  /// The long form for data frames: a row `concept,dimension,element,introduced` for each element of a
  /// concept.
  csv,
  /// CSV with a row for each concept: its number, its area, and the size and the first labels of each
  /// component.
  summary,
};

/// Turns the concepts of one context into lines. Threads may share it.
class Formatter {
 public:
  /// Throws InputError, naming the label, if the format cannot hold one of the context's labels. In `csv`, a
  /// label such as `=1+1` gets an apostrophe in front to stay text in a spreadsheet, unless labels are raw.
  /// `max_labels` cuts each component, in `text` and in `summary`, where it is 5 unless given. 0 cuts none.
  Formatter(const Context& context, ResultFormat format, bool raw_labels = false,
            std::optional<std::size_t> max_labels = {});

  /// What comes before the first concept. Only `csv` and `summary` have a header.
  [[nodiscard]] std::string_view header() const;
  /// Appends the whole lines of one concept. Only `csv` and `summary` show its number.
  void append(const Concept& found, std::string& out, std::uint64_t number = 1) const;
  /// Appends a list's concepts from `first` up to `end`, numbered from `first + 1` or from `number`. The list
  /// must be of the formatter's context.
  void append(const ConceptList& concepts, std::size_t first, std::size_t end, std::string& out,
              std::optional<std::uint64_t> number = {}) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// How results that may not fit in memory become text.
struct Listing {
  /// The first three fields are the arguments of a Formatter.
  ResultFormat format = ResultFormat::text;
  bool raw_labels = false;
  std::optional<std::size_t> max_labels{};
  /// Writes results as they are found, in no fixed order. The search waits for a slow reader.
  bool stream = false;
  /// The folder through which results are sorted if they exceed the memory limit. By default it is $TMPDIR,
  /// or else /var/tmp.
  std::filesystem::path temp_dir{};
  bool wants_digest = false;
};

struct Written {
  Summary summary{};
  std::optional<std::uint64_t> digest{};
};

/// Writes a row of CSV for each entry of the summary's `per_slice`. The options give the delimiter and
/// `raw_labels`.
void write_slice_counters(const Context& context, const Summary& summary, const Write& write,
                          const WriteOptions& options = {});

// The next two functions give the format that is named, or else that of the file's extension, or else the
// usual one. Each throws InputError, and lists the formats, if none fits.

WriteOptions write_options_for(const std::filesystem::path& file, std::string_view format = {},
                               ContextFormat usual = ContextFormat::json);
ResultFormat result_format_for(const std::filesystem::path& file, std::string_view format = {});

/// A format, and an extension that selects it, if any.
struct OutputFormat {
  std::string_view name;
  std::string_view extension;
};

/// Chooses among a client's own formats by name or else by extension, and gives a position among them. The
/// first is the usual one. Throws InputError if none fits.
std::size_t choose_format(const std::filesystem::path& file, std::string_view format,
                          std::span<const OutputFormat> formats);

}  // namespace polyad
