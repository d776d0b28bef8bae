#include "common/output.hpp"

#include <algorithm>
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

void Output::commit_whole(const std::vector<std::string>& in_use) {
  commit();
  if (!is_regular_file()) return;
  std::error_code ignored;
  const std::filesystem::path partial = std::filesystem::canonical(name_, ignored).concat(partial_suffix);
  const auto is_partial = [&](const std::string& other) { return is_same_file(other, partial); };
  if (std::filesystem::is_regular_file(partial, ignored) && std::ranges::none_of(in_use, is_partial))
    remove(partial, ignored);
}

bool Output::may_be_watched() const {
  struct stat opened{};
  return is_terminal_ ||
         (fstat(file_.descriptor(), &opened) == 0 && (S_ISFIFO(opened.st_mode) || S_ISSOCK(opened.st_mode)));
}

bool is_same_file(const std::string& first, const std::string& second) {
  namespace fs = std::filesystem;
  if (first.empty() || second.empty() || first == "-" || second == "-") return false;
  std::error_code error;
  if (fs::exists(first, error))
    return fs::is_regular_file(first, error) && fs::equivalent(first, second, error);
  return fs::absolute(first).lexically_normal() == fs::absolute(second).lexically_normal();
}

void refuse_overwriting(const std::vector<std::string>& inputs, const std::vector<std::string>& outputs) {
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const auto is_output = [&](const std::string& other) { return is_same_file(other, *output); };
    if (std::ranges::any_of(inputs, is_output))
      throw usage_error("{} is the input, or part of it; write the output to another file", *output);
    if (std::any_of(outputs.begin(), output, is_output))
      throw usage_error("two outputs both name {}; give each a file of its own", *output);
  }
}

WriteOptions context_write_options(const Request& request, ContextFormat by_default) {
  WriteOptions options = write_options_for(request.output, request.format, by_default);
  options.raw_labels = request.read.raw_labels;
  return options;
}

void output_context(const Request& request, const Context& context, const WriteOptions& options,
                    Output& output) {
  if (options.format == ContextFormat::binary && output.is_terminal())
    throw usage_error("a binary context is not for a terminal; name a file with -o");
  // A time limit is for the search, and must not cost what it has found.
  const WriteReport report =
      write_context(context, output.writer(), options, {.threads = request.control.threads});
  output.commit();
  for (const std::string& note : report.notes) say_note(request, "{}", note);
  for (const std::string& warning : report.warnings) say("warning: {}", warning);
}

}  // namespace polyad::cli
