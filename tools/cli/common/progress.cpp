#include "common/progress.hpp"

#include <algorithm>
#include <cstdlib>
#include <string_view>

#include <unistd.h>

#include "common/messages.hpp"
#include "common/progress_text.hpp"

namespace polyad::cli {

std::function<void(const Progress&)> progress_bar() {
  const char* const terminal = std::getenv("TERM");
  if (!is_terminal(STDERR_FILENO) || (terminal != nullptr && std::string_view(terminal) == "dumb")) return {};
  return [](const Progress& progress) { show_status(as_bar(progress, status_width())); };
}

std::function<void(const Progress&)> progress_lines() {
  return [next = Seconds()](const Progress& progress) mutable {
    if (progress.elapsed < next) return;
    // The writing has a clock of its own.
    if (progress.stage != Stage::sort)
      next = progress.elapsed + std::clamp(progress.elapsed / 4, Seconds(1), Seconds(60));
    say(as_log_line(progress));
  };
}

}  // namespace polyad::cli
