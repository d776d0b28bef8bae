#include <algorithm>
#include <mutex>
#include <set>

#include <tbb/parallel_for.h>

#include "study/runs/measure.hpp"
#include "study/runs/runs_file.hpp"
#include "study/runs/subjects.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/resources.hpp"

namespace polyad::study {
namespace {

/// The runs that the study asks for on one context, with nothing counted yet.
std::vector<Row> blank_rows(const Subject& subject, const Study& study) {
  Row row = subject.identity;
  row.set("algorithm", "fast");
  row.set("timed", study.timed ? "yes" : "no");
  row.set("concepts_status", "skipped");
  if (!study.timed) return {row};

  std::vector<Row> rows;
  for (const Algorithm algorithm : study.algorithms) {
    for (const std::size_t threads : study.threads) {
      row.set("algorithm", algorithm == Algorithm::paper ? "paper" : "fast");
      row.set("threads", algorithm == Algorithm::paper ? 1 : thread_count(threads));
      rows.push_back(row);
    }
  }
  return rows;
}

void refuse_changed_inputs(const std::vector<Subject>& subjects, const RunsFile& file) {
  std::map<std::string, std::string> fingerprints;
  for (const Row& row : file.rows()) fingerprints[row["input"]] = row["fingerprint"];
  for (const Subject& subject : subjects) {
    const Row& row = subject.identity;
    if (row["model"] != "file" ||
        fingerprints.try_emplace(row["input"], row["fingerprint"]).first->second == row["fingerprint"])
      continue;
    throw conflict("",
                   "{} is not the context that this study knows by that name, or is read with "
                   "other options; rename it, or use another folder",
                   subject.name);
  }
}

struct Task {
  const Subject* subject;
  std::vector<Row> rows;
};

/// Gives a task for each context, and leaves out a run that the study names a second time.
std::vector<Task> tasks_of(const std::vector<Subject>& subjects, const Study& study) {
  std::vector<Task> tasks;
  std::set<std::string> seen;
  for (const Subject& subject : subjects) {
    Task task{&subject, blank_rows(subject, study)};
    std::erase_if(task.rows, [&](const Row& row) { return !seen.insert(row.run_key()).second; });
    if (!task.rows.empty()) tasks.push_back(std::move(task));
  }
  return tasks;
}

/// Gives a shard's tasks. They are dealt out by size, so that the shards get like shares of the long ones.
std::vector<Task> share_of(std::vector<Task> tasks, Shard shard) {
  if (shard.count == 1) return tasks;
  std::ranges::stable_sort(tasks, {}, [](const Task& task) { return task.subject->tuples; });
  std::vector<Task> share;
  for (std::size_t k = shard.index; k < tasks.size(); k += shard.count) share.push_back(std::move(tasks[k]));
  return share;
}

class Runner {
 public:
  Runner(const Study& study, RunsFile& file, const Control& control)
      : study_(study), time_limit_(study.time_limit), threads_(control.threads), call_(control), file_(file) {
    if (study.estimate && !time_limit_) time_limit_ = Seconds(10);
    if (study.count_concepts) counts_.push_back(concept_columns);
  }

  StudyReport run(const std::vector<Task>& all) && {
    std::vector<Task> tasks = share_of(all, study_.shard);
    for (Task& task : tasks) resume(task);
    report_.resumed = done_;
    if (!study_.timed) try_side_by_side(tasks);
    for (Task& task : tasks) attempt(task, {.threads = threads_, .time_limit = time_limit_}, &meter_);

    file_.rewrite();
    for (const Task& task : all) {
      for (const Row& blank : task.rows) report_.missing += is_settled(file_.resume(blank)) ? 0 : 1;
    }
    return report_;
  }

 private:
  /// Takes the task's rows from the file, and leaves it only those that are not settled yet.
  void resume(Task& task) {
    report_.runs += task.rows.size();
    for (const Row& blank : std::exchange(task.rows, {})) {
      const Row row = file_.resume(blank);
      is_settled(row) ? count_as_done(row) : task.rows.push_back(row);
    }
  }

  // Nothing tells how long a run will take but trying it. Those that need more than a moment on one thread
  // are left to have the machine to themselves, and so are those whose memory is worth measuring.
  void try_side_by_side(std::vector<Task>& tasks) {
    constexpr double most_tuples = 1e5;
    constexpr Seconds moment{0.25};
    const Control control{.threads = 1, .time_limit = std::min(moment, time_limit_.value_or(moment))};
    const auto try_one = [&](std::size_t k) {
      if (tasks[k].subject->tuples <= most_tuples) attempt(tasks[k], control, nullptr);
    };
    reset_peak_memory();
    call_.execute(
        [&] { tbb::parallel_for(std::size_t{0}, tasks.size(), try_one, tbb::simple_partitioner()); });
  }

  /// Makes the task's runs, and saves those that are then settled. The meter is null if other runs go on in
  /// this process.
  void attempt(Task& task, const Control& control, LoadMeter* meter) {
    if (task.rows.empty()) return;
    announce(*task.subject);
    call_.check_room_for(task.subject->bytes);
    const auto context = task.subject->make(call_.for_step({.threads = control.threads}));
    Measurer measurer(*context, control, call_, meter);
    for (Row& row : std::exchange(task.rows, {})) {
      if (!has_tried(row, introducer_columns, control.time_limit)) {
        measurer.fill_introducers(row);
        row.set("version", study_.version);
      }
      if (study_.count_concepts && !has_tried(row, concept_columns, control.time_limit))
        measurer.fill_concepts(row);
      for (const CountColumns& columns : counts_) {
        if (study_.estimate && meter != nullptr && lacks_estimate(row, columns))
          measurer.fill_estimate(row, columns);
      }
      is_settled(row) ? save(row) : task.rows.push_back(row);
    }
  }

  [[nodiscard]] bool is_settled(const Row& row) const {
    return std::ranges::all_of(counts_, [&](const CountColumns& columns) {
      return has_tried(row, columns, time_limit_) && !(study_.estimate && lacks_estimate(row, columns));
    });
  }

  void announce(const Subject& subject) {
    const std::scoped_lock lock(mutex_);
    if (study_.progress) study_.progress(subject.name, done_, report_.runs);
  }

  void save(const Row& row) {
    const std::scoped_lock lock(mutex_);
    file_.add(row);
    count_as_done(row);
  }

  void count_as_done(const Row& row) {
    const auto has = [&](std::string_view status) {
      return std::ranges::any_of(counts_,
                                 [&](const CountColumns& count) { return row[count.status] == status; });
    };
    ++done_;
    if (has("time-limit")) ++report_.timed_out;
    if (has("estimated")) ++report_.estimated;
    if (row["busy"] == "yes") ++report_.busy;
  }

  const Study& study_;
  std::vector<CountColumns> counts_{introducer_columns};
  std::optional<Seconds> time_limit_;
  std::size_t threads_;
  Call call_;
  LoadMeter meter_;

  /// The mutex guards the members below it.
  std::mutex mutex_;
  RunsFile& file_;
  std::size_t done_ = 0;
  StudyReport report_;
};

}  // namespace
}  // namespace polyad::study

namespace polyad {

StudyReport run_study(const std::filesystem::path& folder, const Study& study, const Control& control) {
  using namespace study;
  const std::size_t contexts =
      study.recipes.size() + (study.inputs.size() * (1 + study.shuffle_seeds.size()));
  if (contexts * (study.timed ? study.algorithms.size() * study.threads.size() : 1) > max_study_runs)
    throw past_limit("the study has over {} runs; shorten its lists", max_study_runs);
  if (study.shard.index >= study.shard.count)
    throw wrong_parameter("`shard` has an index from 0 to below its count");
  const std::vector<Subject> subjects = subjects_of(study);

  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot make the folder " + folder.string());
  const File claim = claim_folder(folder, study.shard.count > 1);
  RunsFile file(folder);
  refuse_changed_inputs(subjects, file);
  file.rewrite();
  return Runner(study, file, control).run(tasks_of(subjects, study));
}

}  // namespace polyad
