// One running call of the library, with all that its Control grants it: threads, time, memory, a flag to
// stop, and a way to report. Long work calls `check` now and then, and needs no clock or thread of its own
// for that.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include <polyad/control.hpp>
#include <polyad/error.hpp>

#include "support/function_ref.hpp"

namespace polyad {

/// The threads to use for a wish, where 0 is all available cores. Throws InputError above `max_threads`.
std::size_t thread_count(std::size_t wish);

/// A handle that threads may share. Its copies are the same call, and each may heed fewer of its limits.
class Call {
 public:
  /// A call on one thread, which nothing ends.
  Call() = default;
  /// Throws InputError if the control asks for too many threads.
  explicit Call(const Control& control);

  // These give the same call, for a step that has other limits.

  [[nodiscard]] Call without_time_limit() const;
  /// Gives a step that also ends after this long.
  [[nodiscard]] Call for_at_most(Seconds time) const;
  /// Gives a step that has to stay in memory in any case, or that fits itself to `memory_limit()`.
  [[nodiscard]] Call without_memory_check() const;
  /// Gives a step that checks the memory again, if the control has a limit other than the default.
  [[nodiscard]] Call with_given_memory_limit() const;
  /// Gives a step that nothing ends, not even the flag.
  [[nodiscard]] Call unstoppable() const;

  /// Completes the control of a public function that runs as a step of this call. It gets the flag and the
  /// time that is left, and the threads and the memory limit unless it has its own.
  [[nodiscard]] Control for_step(Control control = {}) const;

  [[nodiscard]] std::size_t threads() const;
  /// Runs the work in the call's TBB arena, which has `threads()` threads even if there are fewer cores.
  [[nodiscard]] auto execute(const auto& work) const {
    if constexpr (std::is_void_v<decltype(work())>) {
      enter_arena(work);
    } else {
      std::optional<decltype(work())> result;
      enter_arena([&] { result.emplace(work()); });
      return std::move(*result);  // NOLINT(bugprone-unchecked-optional-access): the work has run, or thrown.
    }
  }
  /// Gives up the arena until it is needed again, so that the process can fork. No work may be running.
  void release_threads() const;

  /// Whether `reason` can ever be other than none.
  [[nodiscard]] bool can_stop() const;
  /// Whether the flag is set or the time is up.
  [[nodiscard]] Stop reason() const;
  /// Throws Stopped if there is a reason, and MemoryExceeded if the process is past the memory limit.
  void check() const;
  /// Checks the call at one step in many, which suits a tight loop.
  void poll(std::size_t step) const {
    if (step % 16384 == 0) [[unlikely]]
      check();
  }
  [[nodiscard]] std::optional<Seconds> time_left() const;

  /// The limit on the whole process, as given or by default.
  [[nodiscard]] std::uint64_t memory_limit() const;
  /// The part of `check` that is about memory. It measures the process only every few milliseconds.
  void check_memory() const;
  /// Throws MemoryExceeded if so many more bytes would take the process past the limit.
  void check_room_for(std::uint64_t bytes) const;

  /// Passes the progress on, unless some was passed on a moment ago.
  void report(const Progress& progress) const;
  /// Tells at once that a stage has begun.
  void announce(Stage stage) const;
  /// Begins a stage that has no results, such as reading. Each `check` of the step that this gives reports
  /// the stage when that is due.
  [[nodiscard]] Call in_stage(Stage stage) const;
  /// Sets the share of the current stage that is done.
  void set_share(std::optional<double> share) const;
  [[nodiscard]] bool wants_progress() const;

  /// Passes a line on to the user.
  void note(std::string_view message) const;
  [[nodiscard]] bool wants_notes() const;

 private:
  struct State;

  void enter_arena(FunctionRef<void()> work) const;

  std::shared_ptr<State> state_;
  const std::atomic<bool>* flag_ = nullptr;
  /// It counts from the epoch of the clock, and a double holds a time limit of any size.
  std::optional<Seconds> deadline_;
  bool checks_memory_ = false;
  bool reports_stage_ = false;
};

}  // namespace polyad
