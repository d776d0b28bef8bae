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
/// --limit, --time-limit and --progress.
Options add_limit_options(Options& options, Request& request);
/// The constraints and --threads, and perhaps --dimension and --element.
Options add_selection_options(Options& options, bool chooses_elements, Request& request);

void add_progress_option(Options& section, Request& request);
void add_min_size_option(Options& section, const std::string& help, Request& request);
void add_quiet_option(Options& section, Request& request);
void add_threads_option(Options& section, Request& request);
void add_top_option(Options& section, Request& request);
void add_target_option(Options& section, const std::string& by_default, Request& request);
void add_algorithm_option(Options& section, const std::string& help, Request& request);

/// Says something, unless the request is quiet.
template <class... Values>
void say_note(const Request& request, fmt::format_string<Values...> message, Values&&... values) {
  if (!request.quiet) say(message, std::forward<Values>(values)...);
}

/// Says the library's notes, unless the request is quiet.
inline auto notes_for(const Request& request) {
  return [&request](std::string_view message) { say_note(request, "{}", message); };
}

/// Lines, a bar, or nothing.
std::function<void(const Progress&)> progress_for(const Request& request);

/// Reads the context, and says what was guessed. Throws Stopped at the time limit.
Reading read_input(const Request& request, std::optional<Seconds> time_limit = {});

/// Nothing if the request's time limit ends the reading. A small file is always read, so that its faults are
/// reported.
std::optional<Context> read_in_time(const Request& request);
inline constexpr std::string_view stopped_while_reading =
    "incomplete: stopped by --time-limit while reading; a binary context, as convert writes it, is read "
    "fastest";

/// The request's query, with its names looked up in the context. Throws InputError.
Query query_of(const Request& request, const Context& context);

}  // namespace polyad::cli
