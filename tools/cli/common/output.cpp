#include "common/output.hpp"

#include <filesystem>

#include <sys/stat.h>

#include "common/messages.hpp"

namespace polyad::cli {

Output::Output(const std::string& name, std::size_t threads)
    : name_(name),
      file_(name.empty() ? "-" : name, threads),
      is_terminal_(cli::is_terminal(file_.descriptor())) {}

void Output::write(std::string_view text) {
  is_terminal_ ? file_.write(printable(text, "\t\n")) : file_.write(text);
}

void Output::commit_whole(const FileUse& in_use) {
  commit();
  if (!is_regular_file()) return;
  std::error_code ignored;
  const std::filesystem::path partial = partial_file_of(name_);
  if (std::filesystem::is_regular_file(partial, ignored) && !in_use.has(partial)) remove(partial, ignored);
}

bool Output::may_be_watched() const {
  struct stat opened{};
  return is_terminal_ ||
         (fstat(file_.descriptor(), &opened) == 0 && (S_ISFIFO(opened.st_mode) || S_ISSOCK(opened.st_mode)));
}

FileUse files_of(const Request& request) {
  FileUse files{{request.file}, {request.output.empty() ? "-" : request.output}};
  for (const Lookup& lookup : request.read.lookup) files.inputs.push_back(lookup.file);
  return files;
}

std::filesystem::path partial_file_of(const std::string& output) {
  if (output.empty() || output == "-") return {};
  return OutputFile::target_of(output).concat(partial_suffix);
}

WriteOptions context_write_options(const Request& request, ContextFormat by_default) {
  WriteOptions options = write_options_for(request.output, request.format, by_default);
  options.raw_labels = request.read.raw_labels;
  return options;
}

void output_context(const Request& request, const Context& context, const WriteOptions& options,
                    Output& output, Control control) {
  if (options.format == ContextFormat::binary && output.is_terminal())
    throw usage_error("a binary context is not for a terminal; name a file with -o");
  show_status("");
  control.progress = nullptr;
  const WriteReport report = write_context(context, output.writer(), options, control);
  output.commit();
  for (const std::string& note : report.notes) say_note(request, "{}", note);
  for (const std::string& warning : report.warnings) say("warning: {}", warning);
}

}  // namespace polyad::cli
