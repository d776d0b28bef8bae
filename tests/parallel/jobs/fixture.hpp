#pragma once

#include <filesystem>
#include <string>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "jobs/executor.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {

/// Works on jobs in a sandbox. The usual one is in its folder "job".
class Jobs : public testing::Test, protected Sandbox {
 protected:
  Summary work(polyad::Run run, const std::string& name = "job", bool keeps_results = true) {
    run.control.note = append_to(notes);
    Executor alone;
    return lead_job(run, {folder() / name, keeps_results}, alone);
  }
  /// Finishes the job in many short runs, so that it has many blocks. Returns the number of runs.
  int work_in_steps(polyad::Run run, std::uint64_t limit) {
    run.control.limit = limit;
    int runs = 1;
    for (; !work(run).complete; ++runs) run.control.threads = 1 + (runs % 4);
    return runs;
  }
  [[nodiscard]] std::string merged(const Listing& listing = {}, const Control& control = {}) const {
    std::string text;
    EXPECT_TRUE(merge_job({{folder() / "job"}}, listing, append_to(text), control).summary.complete);
    return text;
  }
  [[nodiscard]] JobFolder job() const { return JobFolder(folder() / "job"); }
  [[nodiscard]] JobStatus status() const { return job_status({job().path()}); }
  [[nodiscard]] JobFolder::Logs logs() const { return job().logs()[Shard()]; }

  /// Gives a job's folder the version with which an earlier release would have begun it.
  void set_version(int version, const std::string& name = "job") const {
    const JobFolder job_folder(folder() / name);
    Manifest manifest = job_folder.manifest();
    manifest.version = version;
    job_folder.store(manifest);
  }

  /// Starts a shell command that runs polyad-mpi on three ranks of this machine. Open MPI keeps memory to the
  /// end, and its own threads are not instrumented.
  static constexpr const char* on_three_ranks =
      "ASAN_OPTIONS=detect_leaks=0 TSAN_OPTIONS=report_bugs=0 OMPI_ALLOW_RUN_AS_ROOT=1 "
      "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 mpirun --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include "
      "lo "
      "--mca plm isolated --oversubscribe --bind-to none -np 3 polyad-mpi ";
  static bool has_mpi() { return std::filesystem::exists(POLYAD_BINARY_DIR "/polyad-mpi"); }

  std::string notes;
};

}  // namespace polyad::tests
