#include <polyad/context.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct Slicing : Request {
  std::string element;
};

void declare_slice(Syntax& syntax, Slicing& request) {
  add_file_argument(syntax, request);
  syntax.add("Options", {Option("element", kinds::text, request.element, "D=LABEL",
                                "The element whose slice to write", {.is_required = true})});
  add_output_options(syntax, context_formats, request);
  add_run_options(syntax, request);
  add_reading_options(syntax, request.read);
}

Status run_slice(Slicing& request) {
  const WriteOptions options = context_write_options(request);
  const Reading reading = read_input(request, ReadingLimits::time_and_memory);
  const Element element = element_named(reading.context, request.element);
  const Context slice = slice_of(reading.context, element, request.control);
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
