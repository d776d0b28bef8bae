// A simulation of `introducers --count` on many cores, from times that are measured on one.
//
// Usage: bench_simulation [WORKLOAD or FILE]...
//
// Every task of the reading, of the index and of the search is run and timed, with the moments at which it
// gives work away. What lies between the tasks counts as serial. Cores are taken not to slow each other.
#include <algorithm>
#include <array>
#include <deque>
#include <filesystem>

#include <fmt/ranges.h>

#include <polyad/polyad.hpp>

#include "../workloads.hpp"
#include "enumerate/plan.hpp"
#include "enumerate/worker.hpp"
#include "io/file.hpp"
#include "read/read.hpp"
#include "schedule.hpp"
#include "support/cpu.hpp"
#include "support/resources.hpp"
#include "support/stopwatch.hpp"

namespace polyad::bench {
namespace {

// The assumed costs: the seconds to pass a unit to another core, to wake the cores for a loop, and to take
// one step of a loop.
constexpr double handover_seconds = 5e-6;
constexpr double waking_seconds = 5e-5;
constexpr double step_seconds = 5e-7;
constexpr std::array<std::size_t, 3> core_counts{16, 64, 256};
/// The number of threads for which the reader and the index size their blocks.
constexpr std::size_t planned_threads = 64;

struct Recording {
  double serial_seconds = 0;
  /// There is a phase for each parallel loop, and a last one for the search.
  std::vector<Phase> phases;
  std::uint64_t results = 0;

  [[nodiscard]] double seconds_on(std::size_t cores) const {
    double seconds = serial_seconds + simulate(phases.back(), cores, handover_seconds);
    for (const Phase& loop : std::span(phases).first(phases.size() - 1))
      seconds += simulate(loop, cores, step_seconds) + (std::min(cores, loop.roots) > 1 ? waking_seconds : 0);
    return seconds;
  }
};

double seconds_for(const auto& work) {
  const Stopwatch watch;
  work();
  return watch.elapsed().count();
}

void record_search(const Problem& problem, PlanRange plan, Recording& recording) {
  Phase& phase = recording.phases.emplace_back();
  std::deque<Unit> parts;
  Task task;
  Stopwatch watch;
  Worker worker(
      problem, [](Record /*found*/, bool /*unique*/) {},
      [&](Unit part) {
        task.spawns.push_back({watch.elapsed().count(), phase.roots + parts.size()});
        parts.push_back(std::move(part));
      });
  const auto record = [&](const auto& work) {
    watch = {};
    task.seconds = seconds_for(work);
    phase.tasks.push_back(std::exchange(task, {}));
  };

  for (auto rest = plan; !rest.empty(); take_task(rest)) ++phase.roots;
  while (!plan.empty()) {
    record([&] {
      for (const PlannedSlice& planned : take_task(plan)) {
        recording.results += worker.run({.slice = planned.slice}).reported;
        task.slice = key_of(planned.slice);
      }
    });
  }
  while (phase.tasks.size() < phase.roots + parts.size()) {
    const Unit& part = parts[phase.tasks.size() - phase.roots];
    worker.forget_slice();
    task.slice = key_of(part.slice);
    // A unit with no child loads its slice, and does no more.
    if (!part.path.empty())
      task.loading = seconds_for([&] { worker.run({part.slice, {part.path.front()}, 0, 0}); });
    record([&] { recording.results += worker.run(part).reported; });
  }
}

Recording record(InputStream input, const Query& query) {
  Recording recording;
  const auto timed = [&](std::size_t count, ForEach::Work work) {
    const Stopwatch watch;
    const std::size_t phases = recording.phases.size();
    const double serial = recording.serial_seconds;
    Phase phase{.tasks = std::vector<Task>(count), .roots = count};
    for (std::size_t k = 0; k < count; ++k) phase.tasks[k].seconds = seconds_for([&] { work(k); });
    // A loop inside a task is part of that task.
    recording.phases.resize(phases);
    recording.phases.push_back(std::move(phase));
    recording.serial_seconds = serial - watch.elapsed().count();
  };
  const ForEach for_each(timed, planned_threads);
  const Stopwatch watch;
  const Context context = read_stream(std::move(input), {}, for_each).context;
  const Selection selection(context, query);
  const Index index(context, {}, for_each);
  const Problem problem{context, index, selection, Mode::count,
                        choose_kernel(Kernel::automatic, context.arity() - 1)};
  const std::vector<PlannedSlice> plan = plan_slices(problem, for_each).slices;
  recording.serial_seconds += watch.elapsed().count();
  record_search(problem, plan, recording);
  return recording;
}

/// The tasks depend on the input alone, so each can count with its best time. One stall of the machine would
/// otherwise pass for a long task, which the other cores have to wait for.
void keep_best_times(Recording& best, const Recording& again) {
  best.serial_seconds = std::min(best.serial_seconds, again.serial_seconds);
  for (std::size_t p = 0; p < best.phases.size(); ++p) {
    std::vector<Task>& tasks = best.phases[p].tasks;
    verify(again.phases.at(p).tasks.size(), tasks.size());
    for (std::size_t k = 0; k < tasks.size(); ++k) {
      const double loading = std::min(tasks[k].loading, again.phases[p].tasks[k].loading);
      tasks[k] = std::ranges::min(tasks[k], again.phases[p].tasks[k], {}, &Task::seconds);
      tasks[k].loading = loading;
    }
  }
}

void report(const std::string& name) {
  const bool is_file = std::filesystem::is_regular_file(name);
  const File temporary = File::temporary(usual_temp_dir());
  if (!is_file)
    write_context(workload(name).make(), [&](std::string_view block) { temporary.append(block); },
                  {ContextFormat::tns});
  const auto open = [&] {
    return InputStream(is_file ? name : fmt::format("/dev/fd/{}", temporary.descriptor()), {});
  };
  const Query query{.constraints = {{1}}};

  std::uint64_t results = 0;
  InputStream input = open();
  const double undisturbed = seconds_for([&] {
    const Context context = read_stream(std::move(input), {}, {}).context;
    results = Miner(context).count(query, {.threads = 1}).results;
  });
  if (!is_file) verify(results, workload(name).introducers);
  Recording recording = record(open(), query);
  verify(recording.results, results);
  for (int round = 1; round < 3; ++round) keep_best_times(recording, record(open(), query));

  // The baseline is the faster of the plain run and the recording, so that neither noise nor the cost of
  // splitting can flatter the speed-up.
  const double one_core = std::min(undisturbed, recording.seconds_on(1));
  fmt::print("{:<16} {:>9.3f} s {:>9.4f} s {:>8}", std::filesystem::path(name).filename().string(), one_core,
             recording.serial_seconds, recording.phases.back().tasks.size());
  for (const std::size_t cores : core_counts)
    fmt::print(" {:>8.1f}x", one_core / recording.seconds_on(cores));
  fmt::print("\n");
}

}  // namespace
}  // namespace polyad::bench

int main(int argc, char** argv) try {
  using namespace polyad::bench;
  std::vector<std::string> names(argv + 1, argv + argc);
  if (names.empty())
    names = {"long-uniform", "long-one-slice", "long-sparse", "long-large", "skewed-3", "tiny-slices"};
  fmt::print("SIMULATED speed-up of introducers --count\n{:<16} {:>11} {:>11} {:>8} {:>3} cores\n", "input",
             "one core", "serial", "tasks", fmt::join(core_counts, " cores "));
  for (const std::string& name : names) report(name);
} catch (const std::exception& error) {
  std::fputs(fmt::format("{}\n", error.what()).c_str(), stderr);
  return 1;
}
