#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <polyad/error.hpp>

namespace polyad::cli {

/// The exit statuses.
enum class Status : std::uint8_t { complete = 0, failed = 1, bad_input = 2, stopped = 3 };

struct Syntax;
using Action = std::function<Status()>;

struct Command {
  const char* name;
  const char* summary;
  const char* example;
  /// Declares the options, and returns what runs the command once they are parsed.
  std::function<Action(Syntax&)> declare;
};

struct Program {
  std::string name;
  std::string summary;
  std::vector<Command> commands;
};

/// Makes the `declare` of a command whose options fill a `Settings`, which is a kind of Request. It checks
/// that no output replaces an input, so a command with more files than a Request has overloads `files_of`.
template <class Settings>
auto with_settings(auto declare, Status (*run)(Settings&)) {
  return [add_options = std::move(declare), run](Syntax& syntax) -> Action {
    const auto settings = std::make_shared<Settings>();
    add_options(syntax, *settings);
    return [=] {
      files_of(*settings).refuse_overwriting();
      settings->start();
      return run(*settings);
    };
  };
}

/// Gives the command that the arguments name, ready to run, or an action that prints the help, the man page
/// or the version. Throws InputError.
Action parse_arguments(const Program& program, int argc, const char* const* argv);

std::string man_page(const Program& program);
std::string_view version();

/// The time limit has ended the reading of the context.
struct StoppedWhileReading : Stopped {
  StoppedWhileReading() : Stopped(Stop::time_limit) {}
};
inline constexpr std::string_view stopped_while_reading =
    "incomplete: stopped by --time-limit while reading; a binary context, as convert writes it, is read "
    "fastest";

/// Names the running command's options that keep fewer results, for the advice after a limit.
void advise_options(const std::vector<std::string>& flags);

/// Runs an action, and turns what it throws into a message and a status.
Status run_and_report(const Action& action);

/// From now on SIGINT and SIGTERM end the process at once, with status 3, unless they were
/// ignored, and a closed pipe ends it quietly. No signal that can be caught leaves a draft behind.
/// An exception on one of oneTBB's threads ends the process with a message and status 1.
void handle_signals();

/// From now on SIGINT and SIGTERM set the returned flag, for work that has something to save or to say. The
/// process still ends two seconds later, or at a second SIGINT.
const std::atomic<bool>& stop_on_signals();

}  // namespace polyad::cli
