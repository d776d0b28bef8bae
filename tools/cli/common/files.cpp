#include "common/files.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <mutex>
#include <utility>

#include <fmt/ranges.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <polyad/error.hpp>

#include "io/compression.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::cli {
namespace {

namespace fs = std::filesystem;

bool is_same_regular_file(const std::string& first, const std::string& second) {
  if (first.empty() || second.empty() || first == "-" || second == "-") return false;
  std::error_code error;
  if (fs::exists(first, error))
    return fs::is_regular_file(first, error) && fs::equivalent(first, second, error);
  return fs::absolute(first).lexically_normal() == fs::absolute(second).lexically_normal();
}

void print_over_status(std::string_view text, bool is_status) {
  static std::mutex mutex;
  static bool status_shows = false;
  const std::scoped_lock lock(mutex);
  const std::string line =
      fmt::format("{}{}", std::exchange(status_shows, is_status) ? "\r\x1b[K" : "", text);
  // There is nowhere left to report a failure to.
  static_cast<void>(std::fputs(line.c_str(), stderr));
}

}  // namespace

std::size_t choose_format(const Request& request, std::span<const OutputFormat> formats) {
  const std::string extension = inner_extension(request.output);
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
  if (!request.format.empty()) {
    throw InputError(fmt::format("this command has no format {}; pass --format with one of {}",
                                 quote(request.format), fmt::join(names, ", ")));
  }
  throw InputError(fmt::format(
      "{}: this command writes no {} files; end the name in one of {}, or keep it and pass --format",
      request.output, extension, fmt::join(extensions, ", ")));
}

void refuse_overwriting(const std::vector<std::string>& inputs, const std::vector<std::string>& outputs) {
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const auto is_output = [&](const std::string& other) { return is_same_regular_file(other, *output); };
    if (std::ranges::any_of(inputs, is_output))
      throw InputError(
          fmt::format("{} is the input, or part of it; write the output to another file", *output));
    if (std::any_of(outputs.begin(), output, is_output))
      throw InputError(fmt::format("two outputs both name {}; give each a file of its own", *output));
  }
}

Reading read_input(const Request& request) {
  Reading reading = read_context(request.file, request.read);
  if (!reading.guesses.empty()) {
    say_note(request, fmt::format("read {}: {}", request.file == "-" ? "standard input" : request.file,
                                  fmt::join(reading.guesses, ", ")));
  }
  for (const std::string& warning : reading.warnings) say("warning: " + warning);
  return reading;
}

void say(std::string_view message) {
  print_over_status(fmt::format("polyad: {}\n", printable(message)), false);
}

// A line that wrapped could not be replaced.
std::size_t status_width() {
  winsize terminal{};
  const bool has_width = ioctl(STDERR_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col > 0;
  return has_width ? terminal.ws_col - 1U : std::string_view::npos;
}

void show_status(std::string_view line) {
  print_over_status(line.empty() ? line : line.substr(0, status_width()), !line.empty());
}

void say_note(const Request& request, std::string_view message) {
  if (!request.quiet) say(message);
}

}  // namespace polyad::cli
