#include "common/command.hpp"

#include <exception>
#include <new>

#include "common/messages.hpp"

namespace polyad::cli {
namespace {

// oneTBB throws a plain runtime_error, with the name of the call that failed.
std::string with_advice(const std::string& message) {
  const bool is_about_a_thread = message.starts_with("pthread_create");
  return is_about_a_thread ? "cannot start a thread; ask for fewer --threads (" + message + ")" : message;
}

/// The advice is worded before the command runs, since by the time it is needed there may be no memory.
std::string& fewer_results() {
  static std::string advice;
  return advice;
}

}  // namespace

void advise_options(const std::vector<std::string>& flags) {
  if (!flags.empty())
    fewer_results() = fmt::format("; to keep fewer results, see {}", fmt::join(flags, ", "));
}

Status run_and_report(const Action& action) {
  const auto report = [](const std::string& message) {
    say("error: {}", message);
    return Status::failed;
  };
  try {
    return action();
  } catch (const InputError& error) {
    // Each way out of such an error has a line of its own.
    say_line(fmt::format("error: {}", error.what()), "\n");
    return Status::bad_input;
  } catch (const StoppedWhileReading&) {
    say_line(stopped_while_reading);
    return Status::stopped;
  } catch (const Stopped& stopped) {
    stopped.reason() == Stop::time_limit
        ? say("incomplete: stopped by --time-limit, with no output{}", fewer_results())
        : say("incomplete: stopped by a signal");
    return Status::stopped;
  } catch (const MemoryExceeded& error) {
    say_pieces({"incomplete: stopped by the memory limit of ", as_size(static_cast<double>(error.bytes())),
                " (--memory-limit)", fewer_results()});
    return Status::stopped;
  } catch (const std::bad_alloc&) {
    say_pieces({"error: out of memory; allow more, or ask for fewer --threads", fewer_results()});
    return Status::failed;
  } catch (const std::exception& error) {
    return report(with_advice(error.what()));
  }
}

}  // namespace polyad::cli
