#include "tests/tools/cli/long_run_test.hpp"

namespace polyad::tests {
namespace {

class MpiCommand : public LongRunTest {};

TEST_F(MpiCommand, ThreeRanksWriteTheSameJob) {
  if (!std::filesystem::exists(POLYAD_BINARY_DIR "/polyad-mpi")) GTEST_SKIP() << "MPI was not found";
  // Open MPI keeps memory to the end, and its own threads are not instrumented.
  const std::string ranks =
      "ASAN_OPTIONS=detect_leaks=0 TSAN_OPTIONS=report_bugs=0 OMPI_ALLOW_RUN_AS_ROOT=1 "
      "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "
      "mpirun --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca plm isolated "
      "--oversubscribe --bind-to none -np 3 polyad-mpi introducers ";
  expect_stop("polyad introducers 17.tns --job job --limit 100 --threads 1", "goes on from there");
  EXPECT_EQ(output_of(ranks + "17.tns --job job -o all.txt && polyad introducers 17.tns | cmp - all.txt"),
            "");

  EXPECT_EQ(output_of(ranks + "17.tns --job few --count --containing 1=1 --excluding 1=2"), "32768\n");

  EXPECT_NE(
      run(signalled(
              ranks + "60.tns --job endless --count",
              "(( $(ls endless/*.log | wc -l) == 3 )) && [[ $(polyad status endless) =~ results' '+[1-9] ]]",
              "TERM"))
          .status,
      0);
  // mpirun may end before its ranks have.
  EXPECT_EQ(
      output_of(
          "while grep -q running <(polyad status endless); do sleep 0.01; done; ls endless/*.log | wc -l"),
      "3\n");
  expect_stop(ranks + "60.tns --job endless --count --limit 1000", "resuming");
  EXPECT_EQ(run(ranks + "absent.tns --job job").status, 2);
  expect_late_stop(1e-6, ranks + "17.tns --job late --time-limit $limit", "goes on from there");

  write("odd.tsv", "a\x1b\t1\n");
  EXPECT_EQ(output_of(ranks + "odd.tsv --job odd --format csv -o -"),
            output_of("polyad introducers odd.tsv --format csv"));
}

}  // namespace
}  // namespace polyad::tests
