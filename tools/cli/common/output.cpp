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

std::size_t choose_format(const Request& request, std::span<const OutputFormat> formats) {
  const std::string extension = format_extension(request.output);
  if (request.format.empty() && extension.empty()) return 0;
  const auto found = request.format.empty() ? std::ranges::find(formats, extension, &OutputFormat::extension)
                                            : std::ranges::find(formats, request.format, &OutputFormat::name);
  if (found != formats.end()) return static_cast<std::size_t>(found - formats.begin());

  std::vector<std::string_view> names;
  std::vector<std::string_view> extensions;
  for (const OutputFormat& format : formats) {
    if (std::ranges::count(names, format.name) == 0) names.push_back(format.name);
    if (!format.extension.empty()) extensions.push_back(format.extension);
  }
  if (!request.format.empty())
    throw usage_error("this command has no format {}; pass --format with one of {}", quote(request.format),
                      fmt::join(names, ", "));
  throw usage_error(
      "{}: this command writes no {} files; end the name in one of {}, or keep it and pass --format",
      request.output, extension, fmt::join(extensions, ", "));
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
  std::array<OutputFormat, 10> formats{{{"json", ".json"},
                                        {"tuples", ".csv"},
                                        {"tuples", ".tsv"},
                                        {"cxt", ".cxt"},
                                        {"cxt", ".ctx"},
                                        {"tns", ".tns"},
                                        {"binary", ".pctx"},
                                        {"table", ""},
                                        {"fimi", ".fimi"},
                                        {"peeler", ""}}};
  std::ranges::stable_partition(formats,
                                [&](OutputFormat format) { return format.name == name_of(by_default); });
  return {.format = context_format_named(formats.at(choose_format(request, formats)).name),
          .delimiter = format_extension(request.output) == ".tsv" ? '\t' : ',',
          .raw_labels = request.read.raw_labels};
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
