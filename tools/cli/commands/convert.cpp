#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

void declare_convert(Syntax& syntax, Request& request) {
  add_file_argument(syntax, request);
  add_output_options(syntax, context_formats, request);
  add_run_options(syntax, request);
  add_reading_options(syntax, request.read);
}

Status run_convert(Request& request) {
  const WriteOptions options = context_write_options(request);
  const Reading reading = read_input(request, ReadingLimits::time_and_memory);
  Output output(request);
  output_context(request, reading.context, options, output, request.control);
  return Status::complete;
}

}  // namespace

Command convert_command() {
  return {"convert", "Write the same context in another format", "polyad convert zoo.cex -o zoo.cxt",
          with_settings(declare_convert, run_convert)};
}

}  // namespace polyad::cli
