#include <polyad/context.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct Slicing : Request {
  std::string element;
};

void declare_slice(Options& options, Slicing& request) {
  add_file_argument(options, request);
  options.text("--element", "D=LABEL", "The element whose slice to write", request.element);
  options.required("--element");
  add_output_options(options, "json, tuples, cxt, tns, table, fimi, peeler or binary", request);
  add_run_options(options, request);
  add_reading_options(options, request.read);
}

Status run_slice(const Slicing& request) {
  const WriteOptions options = context_write_options(request);
  const Reading reading = read_input(request, ReadingLimits::time_and_memory);
  const Element element = element_named(reading.context, request.element);
  const Context slice = slice_of(reading.context, element);
  Output output(request);
  output_context(request, slice, options, output, request.control);
  return Status::complete;
}

}  // namespace

Command slice_command() {
  return {"slice", "Write the context of the tuples that hold one element",
          "polyad slice rights.csv --element action=write -o writers.cxt",
          with_settings(declare_slice, run_slice)};
}

}  // namespace polyad::cli
