// A simulation of `introducers --count` on many cores, from times that are measured on one.
//
// Usage: bench_simulation [WORKLOAD or FILE]...
//
// Every task of the index and every unit of the search is run and timed, with the moments at which it gives
// work away. What lies between the tasks, reading included, counts as serial. Cores are taken not to slow
// each other.
#include <algorithm>
#include <array>
#include <deque>
#include <filesystem>

#include <fmt/ranges.h>

#include <polyad/polyad.hpp>

#include "../workloads.hpp"
#include "enumerate/plan.hpp"
#include "enumerate/worker.hpp"
#include "schedule.hpp"
#include "support/cpu.hpp"
#include "support/terminator.hpp"

namespace polyad::bench {
namespace {

constexpr double handover_seconds = 5e-6;
constexpr std::array<std::size_t, 3> core_counts{16, 64, 256};

struct Recording {
  double serial_seconds = 0;
  std::vector<Phase> phases;
  std::uint64_t results = 0;
};

/// A unit that was split off is timed as on another core, which has to load the slice first.
void record_search(const Problem& problem, std::span<const PlannedSlice> plan, Recording& recording) {
  Phase& phase = recording.phases.emplace_back();
  std::deque<Unit> parts;
  Task task;
  Stopwatch watch;
  Worker worker(
      problem, [](const Concept& /*found*/, bool /*unique*/) {},
      [&](Unit part) {
        task.spawns.push_back({watch.elapsed().count(), phase.roots + parts.size()});
        parts.push_back(std::move(part));
      });
  const auto record = [&](const auto& work) {
    watch = {};
    work();
    task.seconds = watch.elapsed().count();
    phase.tasks.push_back(std::exchange(task, {}));
  };

  for (auto rest = plan; !rest.empty(); take_task(rest)) ++phase.roots;
  while (!plan.empty()) {
    record([&] {
      for (const PlannedSlice& planned : take_task(plan))
        recording.results += worker.run({.slice = planned.slice}).reported;
    });
  }
  while (phase.tasks.size() < phase.roots + parts.size()) {
    worker.forget_slice();
    record([&] { recording.results += worker.run(parts[phase.tasks.size() - phase.roots]).reported; });
  }
}

Recording record(const Context& context, const Query& query) {
  Recording recording;
  const auto timed = [&](std::size_t /*threads*/, std::size_t count, FunctionRef<void(std::size_t)> work) {
    Phase phase{.tasks = std::vector<Task>(count), .roots = count};
    for (std::size_t k = 0; k < count; ++k) {
      const Stopwatch watch;
      work(k);
      phase.tasks[k].seconds = watch.elapsed().count();
      recording.serial_seconds -= phase.tasks[k].seconds;
    }
    recording.phases.push_back(std::move(phase));
  };
  const Stopwatch watch;
  const Selection selection(context, query);
  const Index index(context, {}, {timed, 64, {}});
  const Problem problem{context, index, selection, Mode::count,
                        choose_kernel(Kernel::automatic, context.arity() - 1)};
  const std::vector<PlannedSlice> plan = plan_slices(problem).slices;
  recording.serial_seconds += watch.elapsed().count();
  record_search(problem, plan, recording);
  return recording;
}

/// The tasks depend on the input alone, so each can count with its best time. One stall of the machine would
/// otherwise pass for a long task, which the other cores have to wait for.
Recording best_of_three(const Context& context, const Query& query) {
  Recording best = record(context, query);
  for (int round = 1; round < 3; ++round) {
    const Recording again = record(context, query);
    best.serial_seconds = std::min(best.serial_seconds, again.serial_seconds);
    for (std::size_t p = 0; p < best.phases.size(); ++p) {
      std::vector<Task>& tasks = best.phases[p].tasks;
      verify(again.phases[p].tasks.size(), tasks.size());
      for (std::size_t k = 0; k < tasks.size(); ++k)
        tasks[k] = std::ranges::min(tasks[k], again.phases[p].tasks[k], {}, &Task::seconds);
    }
  }
  return best;
}

void report(const std::string& name) {
  const bool is_file = std::filesystem::is_regular_file(name);
  const std::string text = is_file ? "" : as_text(workload(name).make());
  const Query query{.constraints = {{1}}};

  const Stopwatch watch;
  const Context context = (is_file ? read_context(name) : parse_context(text, name)).context;
  const double reading = watch.elapsed().count();
  const std::uint64_t results = Miner(context).count(query, {.threads = 1}).results;
  const double undisturbed = watch.elapsed().count();
  if (!is_file) verify(results, workload(name).introducers);

  const Recording recording = best_of_three(context, query);
  verify(recording.results, results);
  const auto seconds_on = [&](std::size_t cores) {
    double seconds = reading + recording.serial_seconds;
    for (const Phase& phase : recording.phases) seconds += simulate(phase, cores, handover_seconds);
    return seconds;
  };
  // The faster of the two, so that neither noise nor the cost of reloading can flatter the speed-up.
  const double one_core = std::min(undisturbed, seconds_on(1));
  fmt::print("{:<16} {:>9.3f} s {:>9.4f} s {:>8}", std::filesystem::path(name).filename().string(), one_core,
             reading + recording.serial_seconds, recording.phases.back().tasks.size());
  for (const std::size_t cores : core_counts) fmt::print(" {:>8.1f}x", one_core / seconds_on(cores));
  fmt::print("\n");
}

}  // namespace
}  // namespace polyad::bench

int main(int argc, char** argv) try {
  using namespace polyad::bench;
  std::vector<std::string> names(argv + 1, argv + argc);
  if (names.empty()) names = {"long-uniform", "long-one-slice", "skewed-3", "tiny-slices"};
  fmt::print("SIMULATED speed-up of introducers --count\n{:<16} {:>11} {:>11} {:>8} {:>3} cores\n", "input",
             "one core", "serial", "tasks", fmt::join(core_counts, " cores "));
  for (const std::string& name : names) report(name);
} catch (const std::exception& error) {
  std::fputs(fmt::format("{}\n", error.what()).c_str(), stderr);
  return 1;
}
