#include "common/messages.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>
#include <system_error>

#include <sys/ioctl.h>
#include <unistd.h>

#include <polyad/output_file.hpp>

#include "common/progress_text.hpp"

namespace polyad::cli {
namespace {

std::optional<std::string> option_for(std::string_view parameter, std::string_view value) {
  constexpr auto named_alike = std::to_array<std::string_view>(
      {"above",     "bins",      "fold_case",       "header_rows", "ignore",    "key",
       "lookup",    "names",     "no_quotes",       "ordinal",     "scale",     "sheet",
       "split",     "algorithm", "around",          "box_shape",   "boxes",     "columns",
       "context",   "delimiter", "density",         "dropout",     "encoding",  "force",
       "from",      "job",       "memory_limit",    "min_size",    "precision", "raw_labels",
       "shape",     "shard",     "skip_incomplete", "skip_lines",  "steps",     "stream",
       "temp_dir",  "threads",   "time_limit",      "top",         "tuples",    "containing",
       "excluding", "max_size",  "min_area",        "max_area",    "coverage",  "max_labels",
       "given",     "objects",   "min_support",     "depth"});
  constexpr auto renamed =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"arities", "arity"},
                                                                    {"dimensions", "dimension"},
                                                                    {"elements", "element"},
                                                                    {"format", "input-format"},
                                                                    {"long_delimiter", "delimiter"},
                                                                    {"output_format", "format"}});
  if (parameter == "header") return value == "false" ? "--no-header" : "--header";
  if (parameter == "keeps_results") return "--count";

  const auto* const other =
      std::ranges::find(renamed, parameter, [](const auto& entry) { return entry.first; });
  if (other == renamed.end() && std::ranges::count(named_alike, parameter) == 0) return std::nullopt;
  std::string name(other != renamed.end() ? other->second : parameter);
  std::ranges::replace(name, '_', '-');
  if (value.empty()) return "--" + name;
  // The advice can be pasted into a shell.
  const bool is_plain = value.find_first_of(" |;&<>()[]{}$*?!#~") == std::string_view::npos;
  return is_plain ? fmt::format("--{} {}", name, value) : fmt::format("--{} '{}'", name, value);
}

void print_over_status(std::string_view text, bool is_status) try {
  static std::mutex mutex;
  static bool status_shows = false;
  const std::scoped_lock lock(mutex);
  OutputFile(STDERR_FILENO, "standard error")
      .write(fmt::format("{}{}", std::exchange(status_shows, is_status) ? "\r\x1b[K" : "", text));
} catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): there is nowhere left to report it.
}

}  // namespace

std::string with_options(std::string_view message) { return reword(message, option_for); }

void say_line(std::string_view line, std::string_view allowed) {
  print_over_status(fmt::format("polyad: {}\n", printable(with_options(line), allowed)), false);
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

// Open MPI gives each process a pseudo-terminal, wherever the output of mpirun goes.
bool is_terminal(int descriptor) {
  return isatty(descriptor) != 0 && std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr;
}

std::function<void(const Progress&)> progress_bar() {
  const char* const terminal = std::getenv("TERM");
  if (!is_terminal(STDERR_FILENO) || (terminal != nullptr && std::string_view(terminal) == "dumb")) return {};
  return [](const Progress& progress) { show_status(as_bar(progress, status_width())); };
}

std::function<void(const Progress&)> progress_lines() {
  return [next = Seconds(), stage = Stage::read](const Progress& progress) mutable {
    // Each stage has a clock of its own.
    if (std::exchange(stage, progress.stage) == progress.stage && progress.elapsed < next) return;
    next = progress.elapsed + std::clamp(progress.elapsed / 4, Seconds(1), Seconds(60));
    say_line(as_log_line(progress));
  };
}

}  // namespace polyad::cli
