#include <csignal>
#include <cstdlib>
#include <exception>
#include <mutex>

#include <unistd.h>

#include <polyad/write.hpp>

#include "common/command.hpp"

namespace polyad::cli {
namespace {

constexpr unsigned seconds_of_grace = 2;

std::atomic<bool> is_heeded = false;
std::atomic<bool> is_signalled = false;

void set_handler(int signal, void (*handler)(int)) { static_cast<void>(std::signal(signal, handler)); }

/// A signal that the caller left ignored, as nohup and a shell's background jobs do, stays so.
void set_handler_unless_ignored(int signal, void (*handler)(int)) {
  struct sigaction inherited{};
  if (sigaction(signal, nullptr, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
    set_handler(signal, handler);
}

void say_without_memory(std::string_view message) {
  [[maybe_unused]] const auto written = write(STDERR_FILENO, message.data(), message.size());
}

void end_now(int /*signal*/) {
  OutputFile::remove_drafts();
  say_without_memory("polyad: incomplete: stopped by a signal\n");
  _exit(static_cast<int>(Status::stopped));
}

// A SIGTERM often comes twice, as when it goes to both a process and its group.
void ask_to_stop(int signal) {
  if (!is_heeded) end_now(signal);
  if (!is_signalled.exchange(true)) {
    alarm(seconds_of_grace);
  } else if (signal == SIGINT) {
    end_now(signal);
  }
}

// oneTBB's threads start each other, and nothing catches it when one cannot.
[[noreturn]] void end_on_uncaught_exception() {
  if (!std::current_exception()) std::abort();
  static std::mutex only_the_first;
  only_the_first.lock();
  OutputFile::remove_drafts();
  try {
    run_and_report([]() -> Status { throw; });
  } catch (const std::bad_alloc&) {
    say_without_memory("polyad: error: out of memory\n");
  }
  _exit(static_cast<int>(Status::failed));
}

/// As the signal would have by itself, but with no draft left behind.
void end_by_signal(int signal) {
  OutputFile::remove_drafts();
  set_handler(signal, SIG_DFL);
  static_cast<void>(std::raise(signal));
}

}  // namespace

void handle_signals() {
  for (const int signal : {SIGINT, SIGTERM}) set_handler_unless_ignored(signal, ask_to_stop);
  for (const int signal : {SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGXCPU})
    set_handler_unless_ignored(signal, end_by_signal);
  set_handler(SIGPIPE, end_by_signal);
  set_handler(SIGALRM, end_now);
  // Past a limit on the size of files, a write then fails like any other.
  set_handler(SIGXFSZ, SIG_IGN);
  // If this were ignored, the status of Graphviz or gnuplot would be lost.
  set_handler(SIGCHLD, SIG_DFL);
  std::set_terminate(end_on_uncaught_exception);
}

const std::atomic<bool>& stop_on_signals() {
  is_heeded = true;
  return is_signalled;
}

}  // namespace polyad::cli
