// What the commands share: their common options, and the reading of their context.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <polyad/control.hpp>
#include <polyad/query.hpp>
#include <polyad/read.hpp>

#include "common/command.hpp"
#include "common/messages.hpp"
#include "common/syntax.hpp"

namespace polyad::cli {

/// The members that the common options set.
struct Request {
  std::string file;
  ReadOptions read;

  /// The output is empty for standard output.
  std::string output;
  std::string format;
  bool quiet = false;
  bool logs_progress = false;
  bool count = false;

  /// Options that name dimensions or elements set their members only once the context is read.
  options::Names names;
  Query query;
  Control control;

  /// Starts the time limit, and gives the control its progress and its notes.
  void start();

  /// The name whose extension chooses the format. A count is the same in all formats, so it may go to any
  /// file.
  [[nodiscard]] std::string name_for_format() const { return count ? "" : output; }
};

/// An argument by position, which is shown as its placeholder.
Option argument(std::string& into, std::string_view placeholder, std::string_view help);
void add_file_argument(Syntax& syntax, Request& request);

/// A command that has a --shape of its own leaves out the one for reading.
void add_reading_options(Syntax& syntax, ReadOptions& read, bool with_shape = true);

/// Adds -o, --format and --quiet to the section Output. The formats are choices, as in "text|json".
void add_output_options(Syntax& syntax, std::string_view formats, Request& request);
inline constexpr std::string_view context_formats = "json|tuples|cxt|tns|table|fimi|peeler|binary";
inline constexpr std::string_view context_formats_from_tns = "tns|json|tuples|cxt|table|fimi|peeler|binary";

/// Adds --threads, --time-limit, --memory-limit and --progress, which every long command takes, to the
/// section Long runs. A command whose time limit has a meaning of its own gives the help for it.
void add_run_options(Syntax& syntax, Request& request, std::string_view time_help = {});

Option quiet_option(Request& request);
Option progress_option(Request& request);

/// Says something, unless the request is quiet.
template <class... Values>
void say_note(const Request& request, fmt::format_string<Values...> message, Values&&... values) {
  if (!request.quiet) say(message, std::forward<Values>(values)...);
}

/// The limits of a request that apply to reading its context.
enum class ReadingLimits : std::uint8_t {
  /// The command's time limit is that of its search alone.
  none,
  /// A context that is to be searched stays in memory whatever the memory limit is.
  time,
  time_and_memory,
};

/// Reads the context, says what was guessed, and looks up the request's names in it. Throws
/// StoppedWhileReading at the time limit, but a small file is always read, so that its faults are reported.
Reading read_input(Request& request, ReadingLimits limits);

/// The request's control, with a time limit that counts from the start of the call that takes it.
Control timed_from_its_call(const Request& request);

}  // namespace polyad::cli
