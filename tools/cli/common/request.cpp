#include "common/request.hpp"

#include <algorithm>

namespace polyad::cli {

Option argument(std::string& into, std::string_view placeholder, std::string_view help) {
  return {placeholder, kinds::any_text, into, placeholder, help};
}

void add_file_argument(Syntax& syntax, Request& request) {
  syntax.arguments.push_back(argument(request.file, "FILE", "The context, or - for standard input"));
}

void add_reading_options(Syntax& syntax, ReadOptions& read, bool with_shape) {
  Table reading = options::reading_options(read);
  syntax.add("Reading (found from the file unless given)",
             with_shape ? std::move(reading) : without(std::move(reading), {"shape"}));
  syntax.add("Tables", options::table_options(read));
  syntax.add("Shaping", options::shaping_options(read));
}

void add_output_options(Syntax& syntax, std::string_view formats, Request& request) {
  const Option output("output", kinds::text, request.output, "FILE",
                      "Write here, compressed if it ends in .gz, .zst, .xz or .bz2", {.letter = "-o"});
  syntax.add("Output", {output, options::format_option(request.format, formats), quiet_option(request)});
}

void add_run_options(Syntax& syntax, Request& request, std::string_view time_help) {
  Table table = only(options_of(request.control), {"threads", "time_limit", "memory_limit"});
  if (!time_help.empty()) option_named(table, "time_limit").help = time_help;
  table.push_back(progress_option(request));
  syntax.add("Long runs", std::move(table));
}

Option quiet_option(Request& request) {
  constexpr std::string_view help = "Print no notes; warnings and errors remain";
  return {"quiet", kinds::flag, request.quiet, "", help, {.letter = "-q"}};
}

Option progress_option(Request& request) {
  return {"progress", kinds::flag, request.logs_progress, "",
          "Print progress as plain lines [a bar, on a terminal]"};
}

void Request::start() {
  control = control.started();
  if (logs_progress || !quiet) control.progress = logs_progress ? progress_lines() : progress_bar();
  if (!quiet) control.note = [](std::string_view message) { say_line(message); };
}

Reading read_input(Request& request, ReadingLimits limits) try {
  Control control = request.control;
  if (limits == ReadingLimits::none) control.time_limit.reset();
  if (control.time_limit) control.time_limit = std::max(*control.time_limit, Seconds(0.4));
  if (limits != ReadingLimits::time_and_memory || control.memory_limit == 0)
    control.memory_limit = UINT64_MAX;
  Reading reading = read_context(request.file, request.read, control);
  show_status("");
  if (!reading.guesses.empty())
    say_note(request, "read {}: {}", request.file == "-" ? "standard input" : request.file,
             fmt::join(reading.guesses, ", "));
  for (const std::string& warning : reading.warnings) say("warning: {}", warning);
  request.names.look_up(reading.context);
  return reading;
} catch (const Stopped&) {
  throw StoppedWhileReading();
}

Control timed_from_its_call(const Request& request) {
  Control control = request.control;
  control.start.reset();
  return control;
}

}  // namespace polyad::cli
