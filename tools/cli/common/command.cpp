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

}  // namespace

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
  } catch (const MemoryExceeded& error) {
    say("incomplete: stopped by the memory limit of {} (--memory-limit)",
        as_size(static_cast<double>(error.bytes())));
    return Status::stopped;
  } catch (const std::bad_alloc&) {
    return report(
        "out of memory; allow more, ask for fewer --threads, or in a search for fewer results with "
        "--min-size, --dimension or --element");
  } catch (const std::exception& error) {
    return report(with_advice(error.what()));
  }
}

}  // namespace polyad::cli
