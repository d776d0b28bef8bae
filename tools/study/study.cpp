#include <algorithm>
#include <mutex>
#include <set>

#include <tbb/parallel_for.h>

#include "graph/threads.hpp"
#include "study/measure.hpp"
#include "study/runs_file.hpp"
#include "study/subjects.hpp"
#include "support/error.hpp"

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
                   "other options; rename it, "
                   "or use another folder",
                   subject.name);
  }
}

class Runner {
 public:
  Runner(const Study& study, const std::vector<Subject>& subjects, RunsFile& file, const Control& control)
      : study_(study), threads_(control.threads), terminator_(control), file_(file) {
    std::set<std::string> seen;
    for (const Subject& subject : subjects) {
      Task task{&subject, {}};
      for (const Row& blank : blank_rows(subject, study)) {
        if (!seen.insert(blank.run_key()).second) continue;
        const Row row = file.resume(blank);
        is_settled(row) ? count_as_done(row) : task.rows.push_back(row);
      }
      if (!task.rows.empty()) tasks_.push_back(std::move(task));
    }
    report_.runs = seen.size();
    report_.resumed = done_;
  }

  StudyReport run() && {
    if (!study_.timed) try_side_by_side();
    for (Task& task : tasks_) attempt(task, threads_, study_.time_limit);
    return report_;
  }

 private:
  struct Task {
    const Subject* subject;
    /// Those that are not settled yet.
    std::vector<Row> rows;
  };

  // Nothing tells how long a run will take but trying it. Those that need more than a moment on one thread
  // are left to have the machine to themselves.
  void try_side_by_side() {
    constexpr double most_tuples = 1e6;
    constexpr Seconds moment{0.25};
    const Seconds limit = std::min(moment, study_.time_limit.value_or(moment));
    const auto try_one = [&](std::size_t k) {
      if (tasks_[k].subject->tuples <= most_tuples) attempt(tasks_[k], 1, limit);
    };
    with_threads(threads_, [&] {
      tbb::parallel_for(std::size_t{0}, tasks_.size(), try_one, tbb::simple_partitioner());
    });
  }

  void attempt(Task& task, std::size_t threads, std::optional<Seconds> limit) {
    if (task.rows.empty()) return;
    announce(*task.subject);
    const auto context = task.subject->make(terminator_.rest());
    Measurer measurer(*context, {.threads = threads, .time_limit = limit}, terminator_);
    for (Row& row : std::exchange(task.rows, {})) {
      if (!has_tried_introducers(row, limit)) {
        measurer.fill_introducers(row);
        row.set("version", study_.version);
      }
      if (study_.count_concepts && !has_tried_concepts(row, limit)) measurer.fill_concepts(row);
      is_settled(row) ? save(row) : task.rows.push_back(row);
    }
  }

  [[nodiscard]] bool is_settled(const Row& row) const {
    return has_tried_introducers(row, study_.time_limit) &&
           (!study_.count_concepts || has_tried_concepts(row, study_.time_limit));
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
    ++done_;
    if (!row.is_complete() || (study_.count_concepts && !row.has_all_concepts())) ++report_.timed_out;
  }

  const Study& study_;
  std::size_t threads_;
  Terminator terminator_;
  std::vector<Task> tasks_;

  std::mutex mutex_;  // Guards the rest.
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
  const std::vector<Subject> subjects = subjects_of(study);

  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot make the folder " + folder.string());
  RunsFile file(folder);
  refuse_changed_inputs(subjects, file);
  file.rewrite();
  const StudyReport report = Runner(study, subjects, file, control).run();
  file.rewrite();
  return report;
}

}  // namespace polyad
