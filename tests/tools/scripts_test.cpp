// The shell scripts, with stand-ins for Slurm, MPI and the build tools.
#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class Scripts : public testing::Test, protected Sandbox {
 protected:
  Scripts() {
    std::filesystem::create_directory(folder() / "bin");
    stand_in("scontrol", "echo \"$@\"");
    stand_in("mpirun", "shift 2; exec \"$@\"");
  }

  void stand_in(const std::string& program, const std::string& script) const {
    write("bin/" + program, "#!/bin/bash\n" + script + '\n');
    permissions(folder() / "bin" / program, std::filesystem::perms::owner_all);
  }

  [[nodiscard]] Finished task(const std::string& script, const std::string& arguments) const {
    return run(
        "PATH=$PWD/bin:$PATH SLURM_JOB_ID=7 SLURM_ARRAY_JOB_ID=7 SLURM_ARRAY_TASK_ID=1 "
        "SLURM_ARRAY_TASK_MAX=2 SLURM_CPUS_ON_NODE=1 bash '" POLYAD_SOURCE_DIR "/tools/slurm/" +
        script + "' job " + arguments);
  }
};

TEST_F(Scripts, TheTasksOfAnArrayShareNoOutputFile) {
  for (const std::string option :
       {"-o all", "-oall", "-qo all", "--output all", "--output=all", "--stats all"}) {
    const Finished finished = task("array.sbatch", "introducers cube.csv " + option);
    EXPECT_EQ(finished.status, 2) << option;
    EXPECT_THAT(finished.err, testing::HasSubstr("overwrite all;")) << option;
  }
  EXPECT_EQ(run("ls all || ls job").out, "");
  EXPECT_EQ(task("array.sbatch", "introducers cube.csv --stats -").status, 0);
}

TEST_F(Scripts, TheWarningLeavesTheStatusOfTheRunAndRequeuesOnlyAnUnfinishedOne) {
  for (const std::string script : {"array.sbatch", "mpi.sbatch"}) {
    for (const int status : {0, 3}) {
      for (const char* const program : {"polyad", "polyad-mpi"})
        stand_in(program, "trap 'exit " + std::to_string(status) +
                              "' TERM; kill -USR1 $PPID; while sleep 0.01; do :; done; exit " +
                              std::to_string(status));
      const Finished finished = task(script, "introducers cube.csv");
      EXPECT_EQ(finished.status, status) << script;
      EXPECT_EQ(finished.out.starts_with("requeue 7"), status == 3) << script;
    }
  }
}

TEST_F(Scripts, RunNeedsNoLockAndKeepsToItsCores) {
  stand_in("flock", "echo 'flock: 9: Function not implemented' >&2; exit 71");
  stand_in("cmake", "echo \"$@\" >built");
  for (const char* const installer : {"apt-get", "sudo"}) stand_in(installer, "");
  EXPECT_THAT(
      output_of(
          "mkdir -p tools/shell build; touch build/build.ninja; ln -s \"$(command -v polyad)\" build/polyad\n"
          "cp '" POLYAD_SOURCE_DIR "'/tools/run tools; cp '" POLYAD_SOURCE_DIR
          "'/tools/shell/setup.sh tools/shell\n"
          "unset CMAKE_BUILD_PARALLEL_LEVEL OMP_NUM_THREADS; core=$(taskset -cp $$ | grep -o '[0-9]*$')\n"
          "PATH=$PWD/bin:$PATH taskset -c $core tools/run --version"),
      testing::StartsWith("polyad "));
  EXPECT_THAT(read("built"), testing::EndsWith("--parallel 1\n"));
}

}  // namespace
}  // namespace polyad::tests
