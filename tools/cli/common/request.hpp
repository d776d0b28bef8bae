#pragma once

#include <optional>
#include <string>
#include <vector>

#include <polyad/control.hpp>
#include <polyad/query.hpp>
#include <polyad/read.hpp>

#include "common/messages.hpp"
#include "common/options.hpp"
#include "common/values.hpp"

namespace polyad::cli {

/// The options that commands share. Names of dimensions and elements stay text until the context is read.
struct Request {
  std::string file;
  ReadOptions read;

  std::string output;  // Empty for standard output.
  std::string format;
  bool quiet = false;
  bool logs_progress = false;
  bool count = false;

  std::vector<std::string> dimensions;
  std::vector<std::string> elements;
  std::vector<std::string> containing;
  std::vector<std::string> excluding;
  /// Set where the command, or its --of, says what the results are.
  std::optional<Target> target;
  Query query;
  Control control;

  /// Starts the time limit, and gives the control its progress and its notes.
  void start();

  /// The name whose extension chooses the format. A count is the same in all, so it may go to any file.
  [[nodiscard]] std::string name_for_format() const { return count ? "" : output; }
};

// Each of these fills the request, which must outlive the parsing. Those that open a section of the help
// return it, for the command's own options.

void add_file_argument(Options& options, Request& request);
/// A command that has a --shape of its own leaves that one out.
void add_reading_options(Options& options, ReadOptions& read, bool with_shape = true);
/// -o, --format and --quiet. `formats` lists their names for the help.
Options add_output_options(Options& options, const std::string& formats, Request& request);
/// --threads, --time-limit, --memory-limit and --progress, which every long command takes.
Options add_run_options(
    Options& options, Request& request,
    const std::string& time_help = "Stop after this long, such as 90s or 2h, with status 3");
/// The constraints, and perhaps --dimension and --element.
Options add_selection_options(Options& options, bool chooses_elements, Request& request);

void add_progress_option(Options& section, Request& request);
void add_min_size_option(Options& section, const std::string& help, Request& request);
void add_quiet_option(Options& section, Request& request);
void add_memory_option(Options& section, Request& request);
void add_limit_option(Options section, Request& request);
void add_top_option(Options& section, Request& request);
void add_target_option(Options& section, const std::string& by_default, Request& request);
void add_algorithm_option(Options& section, const std::string& help, Request& request);

/// Says something, unless the request is quiet.
template <class... Values>
void say_note(const Request& request, fmt::format_string<Values...> message, Values&&... values) {
  if (!request.quiet) say(message, std::forward<Values>(values)...);
}

/// The limits of a request that apply to reading its context.
enum class ReadingLimits : std::uint8_t {
  /// For a command whose time limit is that of its search alone.
  none,
  /// A context that is to be searched stays in memory whatever the memory limit is.
  time,
  time_and_memory,
};

/// Reads the context, and says what was guessed. Throws StoppedWhileReading at the time limit, but a small
/// file is always read, so that its faults are reported.
Reading read_input(const Request& request, ReadingLimits limits);

/// The request's control, with a time limit that counts from the start of the call that takes it.
Control timed_from_its_call(const Request& request);

/// The request's query, with its names looked up in the context. Throws InputError.
Query query_of(const Request& request, const Context& context);

}  // namespace polyad::cli
