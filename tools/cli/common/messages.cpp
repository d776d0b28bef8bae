#include "common/messages.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <mutex>

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common/progress_text.hpp"
#include "options/tables.hpp"

namespace polyad::cli {
namespace {

/// Quotes a value where a shell would need that.
std::string as_argument(std::string_view value) {
  if (value.find_first_of(" |;&<>()[]{}$*?!#~'\"\\") == std::string_view::npos) return std::string(value);
  std::string word = "'";
  for (const char c : value) word += c == '\'' ? R"('\'')" : std::string{c};
  return word + '\'';
}

std::optional<std::string> as_option(std::string_view parameter, std::string_view value) {
  const options::Option* const option = options::option_for(parameter);
  if (option == nullptr) return std::nullopt;
  if (option->use == options::Use::flag)
    return value == "false" && !option->traits.help_if_not.empty() ? option->negated_flag() : option->flag();
  return value.empty() ? option->flag() : fmt::format("{} {}", option->flag(), as_argument(value));
}

/// Allocates no memory, unless the text is long.
void print_over_status(std::initializer_list<std::string_view> pieces, bool is_status) {
  static std::mutex mutex;
  static bool status_shows = false;
  const std::scoped_lock lock(mutex);
  fmt::memory_buffer text;
  fmt::format_to(std::back_inserter(text), "{}{}", std::exchange(status_shows, is_status) ? "\r\x1b[K" : "",
                 fmt::join(pieces, ""));
  for (std::string_view rest(text.data(), text.size()); !rest.empty();) {
    if (const ssize_t written = write(STDERR_FILENO, rest.data(), rest.size()); written >= 0) {
      rest.remove_prefix(written);
    } else if (pollfd room{STDERR_FILENO, POLLOUT, 0}; errno == EAGAIN) {
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      return;  // There is nowhere left to report the failure.
    }
  }
}

}  // namespace

std::string with_options(std::string_view message) { return reword(message, as_option); }

void say_line(std::string_view line, std::string_view allowed) {
  print_over_status({"polyad: ", printable(with_options(line), allowed), "\n"}, false);
}

void say_pieces(const std::array<std::string_view, 4>& pieces) {
  print_over_status({"polyad: ", pieces[0], pieces[1], pieces[2], pieces[3], "\n"}, false);
}

// A status must not wrap, since only the last line of a terminal can be replaced.
std::size_t status_width() {
  winsize terminal{};
  const bool has_width = ioctl(STDERR_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col > 0;
  return has_width ? terminal.ws_col - 1U : std::string_view::npos;
}

void show_status(std::string_view line) {
  print_over_status({line.empty() ? line : line.substr(0, status_width())}, !line.empty());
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
    // The elapsed time starts again with each stage.
    if (std::exchange(stage, progress.stage) == progress.stage && progress.elapsed < next) return;
    next = progress.elapsed + std::clamp(progress.elapsed / 4, Seconds(1), Seconds(60));
    say_line(as_log_line(progress));
  };
}

}  // namespace polyad::cli
