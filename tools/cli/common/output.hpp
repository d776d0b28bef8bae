// Where a command writes, and in which format.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include <polyad/write.hpp>

#include "common/request.hpp"

namespace polyad::cli {

/// The suffix of a file whose result a time limit has ended.
inline constexpr std::string_view partial_suffix = ".partial";

/// An OutputFile that escapes control characters for a terminal. An empty name is standard output.
class Output {
 public:
  explicit Output(const std::string& name, std::size_t threads = 1);
  /// Opens the file of -o.
  explicit Output(const Request& request) : Output(request.output, request.control.threads) {}

  void write(std::string_view text);
  [[nodiscard]] Write writer() {
    return [this](std::string_view text) { write(text); };
  }
  void commit(std::string_view suffix = {}) { file_.commit(suffix); }
  /// Commits, and removes the partial result of an earlier run, unless that is one of the files in use.
  void commit_whole(const FileUse& in_use);

  [[nodiscard]] bool is_regular_file() const { return file_.is_regular_file(); }
  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  /// Whether the output is a terminal, or a pipe, which may lead to one.
  [[nodiscard]] bool may_be_watched() const;

 private:
  std::string name_;
  OutputFile file_;
  bool is_terminal_;
};

inline constexpr std::array<OutputFormat, 2> text_or_json{{{"text", ".txt"}, {"json", ".json"}}};

/// The inputs are the context and the files of --lookup. The output is -o, or else standard output.
FileUse files_of(const Request& request);
/// The file that has the part of an output if its run is stopped. Standard output has none.
std::filesystem::path partial_file_of(const std::string& output);

/// The format of contexts that the request asks for. Throws InputError.
WriteOptions context_write_options(const Request& request, ContextFormat by_default = ContextFormat::json);
/// Writes and commits the context within the control's limits, and says what the format could not hold.
void output_context(const Request& request, const Context& context, const WriteOptions& options,
                    Output& output, Control control);

// These functions serve the commands that keep what a stopped search has found.

/// Only a result that is whole, or that is just what was asked for, takes the name given to -o.
void publish(const Summary& summary, Output& output, const FileUse& in_use);
std::string_view cause_of_stop(const Summary& summary);
/// The message for a stopped run. `how_far` follows the cause, unless a signal discarded the output.
std::string why_incomplete(const Request& request, const Summary& summary, const Output& output,
                           std::string_view how_far);

// The rest serves the commands that list concepts.

struct ResultRequest : Request {
  Listing listing;
};

/// Adds the options of every output, --count, and those of a Listing but for the ones that are left out.
void add_listing_options(Syntax& syntax, ResultRequest& request,
                         std::initializer_list<std::string_view> left_out);

/// The request's listing, with its format. Throws InputError.
Listing listing_for(const ResultRequest& request);

/// Passes text on, and keeps the status line out of its way.
Write writer_to(Output& output, const Listing& listing);

/// The request's progress, which shows no bar where it would get between the results.
std::function<void(const Progress&)> listing_progress_for(const ResultRequest& request, const Output& output);

/// Says how to read the results, if they are in the format text.
void say_legend(const ResultRequest& request, const Context& context, Target target, std::uint64_t results);

}  // namespace polyad::cli
