#include "support/call.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "support/arena.hpp"
#include "support/error.hpp"
#include "support/interval.hpp"
#include "support/resources.hpp"
#include "support/stopwatch.hpp"

namespace polyad {
namespace {

Seconds now() { return Clock::now().time_since_epoch(); }

}  // namespace

std::size_t thread_count(std::size_t wish) {
  if (wish > max_threads) throw past_limit("{} `threads` are too many; the limit is {}", wish, max_threads);
  return wish > 0 ? wish : available_cores();
}

struct Call::State {
  explicit State(const Control& given) : control(given), threads(thread_count(given.threads)) {}

  /// The memory at which the call ends. It is fixed when it is first needed, so a short call never pays for
  /// it.
  std::uint64_t most_memory() {
    std::call_once(has_most_memory, [&] {
      constexpr std::uint64_t least_room = std::uint64_t{16} << 20U;
      // By default a limit on addresses plays no part here, since an allocation past it fails by itself.
      const std::uint64_t limit = control.memory_limit > 0 ? control.memory_limit : physical_memory() / 5 * 4;
      // A process that is full already may still ask small questions.
      memory_ceiling = std::max(limit, resident_memory_bytes() + std::max(limit / 16, least_room));
    });
    return memory_ceiling;
  }

  const Control control;
  const std::size_t threads;

  std::mutex arena_mutex;
  std::optional<Arena> arena;

  Interval memory_interval{Seconds(0.004)};
  std::once_flag has_most_memory;
  std::uint64_t memory_ceiling = 0;

  Interval report_interval{Seconds(0.15)};
  std::mutex report_mutex;
  std::atomic<Stage> stage = Stage::read;
  std::atomic<Seconds> stage_start{};
  std::atomic<double> stage_share = 0;
};

Call::Call(const Control& control)
    : state_(std::make_shared<State>(control)), flag_(control.stop), checks_memory_(true) {
  if (control.time_limit)
    deadline_ = (control.start ? control.start->time_since_epoch() : now()) + *control.time_limit;
}

Call Call::without_time_limit() const {
  Call step = *this;
  step.deadline_.reset();
  return step;
}

Call Call::for_at_most(Seconds time) const {
  Call step = *this;
  step.deadline_ = std::min(now() + time, deadline_.value_or(Seconds::max()));
  return step;
}

Call Call::without_memory_check() const {
  Call step = *this;
  step.checks_memory_ = false;
  return step;
}

Call Call::with_given_memory_limit() const {
  Call step = *this;
  step.checks_memory_ |= state_ && state_->control.memory_limit > 0;
  return step;
}

Call Call::unstoppable() const {
  Call step = without_time_limit().without_memory_check();
  step.flag_ = nullptr;
  return step;
}

Control Call::for_step(Control control) const {
  control.stop = flag_;
  if (const auto left = time_left()) control.time_limit = std::min(*left, control.time_limit.value_or(*left));
  if (control.threads == 0) control.threads = threads();
  if (control.memory_limit == 0 && state_) control.memory_limit = state_->control.memory_limit;
  return control;
}

std::size_t Call::threads() const { return state_ ? state_->threads : 1; }

void Call::enter_arena(FunctionRef<void()> work) const {
  if (!state_) {
    Arena(1).execute(work);
    return;
  }
  std::unique_lock lock(state_->arena_mutex);
  Arena& arena = state_->arena ? *state_->arena : state_->arena.emplace(threads());
  lock.unlock();
  arena.execute(work);
}

void Call::release_threads() const {
  if (state_) state_->arena.reset();
}

bool Call::can_stop() const { return flag_ != nullptr || deadline_; }

Stop Call::reason() const {
  if (flag_ != nullptr && *flag_) return Stop::request;
  return deadline_ && now() >= *deadline_ ? Stop::time_limit : Stop::none;
}

void Call::check() const {
  if (const Stop found = reason(); found != Stop::none) throw Stopped(found);
  check_memory();
  if (!reports_stage_) return;
  Progress progress{.stage = state_->stage, .elapsed = now() - state_->stage_start.load()};
  if (const double share = state_->stage_share; share > 0) progress.share = share;
  report(progress);
}

std::optional<Seconds> Call::time_left() const {
  return deadline_ ? std::optional(*deadline_ - now()) : std::nullopt;
}

std::uint64_t Call::memory_limit() const {
  return state_ && state_->control.memory_limit > 0 ? state_->control.memory_limit : usual_memory_limit();
}

void Call::check_memory() const {
  if (checks_memory_ && state_->memory_interval.is_due()) check_room_for(0);
}

void Call::check_room_for(std::uint64_t bytes) const {
  if (!checks_memory_) return;
  const std::uint64_t most = state_->most_memory();
  if (resident_memory_bytes() + bytes <= most) return;
  release_free_memory();
  if (resident_memory_bytes() + bytes > most)
    throw MemoryExceeded(state_->control.memory_limit > 0 ? state_->control.memory_limit : most);
}

void Call::report(const Progress& progress) const {
  if (!wants_progress() || !state_->report_interval.is_due()) return;
  const std::unique_lock lock(state_->report_mutex, std::try_to_lock);
  if (lock) state_->control.progress(progress);
}

void Call::announce(Stage stage) const {
  if (!wants_progress()) return;
  const std::scoped_lock lock(state_->report_mutex);
  state_->control.progress({.stage = stage});
}

Call Call::in_stage(Stage stage) const {
  if (!wants_progress()) return *this;
  state_->stage = stage;
  state_->stage_start = now();
  state_->stage_share = 0;
  Call step = *this;
  step.reports_stage_ = true;
  return step;
}

void Call::set_share(std::optional<double> share) const {
  if (reports_stage_ && share) state_->stage_share = *share;
}

bool Call::wants_progress() const { return state_ && state_->control.progress; }

void Call::note(std::string_view message) const {
  if (wants_notes()) state_->control.note(message);
}

bool Call::wants_notes() const { return state_ && state_->control.note; }

}  // namespace polyad
