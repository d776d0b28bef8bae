// Rank 0 runs the command as polyad would. The other ranks see no arguments and no input, only what rank 0
// sends them.
#include <polyad/mpi.hpp>

#include "commands/commands.hpp"
#include "common/command.hpp"

namespace polyad::cli {
namespace {

Status lead_ranks(mpi::Ranks& ranks, int argc, char** argv) {
  const RunOnRanks on_ranks = std::bind_front(&mpi::Ranks::run_job, &ranks);
  const Program program{"polyad-mpi",
                        "Runs a job of polyad on MPI ranks, each with all its cores.",
                        {introducers_command(on_ranks), concepts_command(on_ranks)}};
  const Status status = run_and_report([&] { return parse_arguments(program, argc, argv)(); });
  if (!ranks.dismiss()) mpi::Ranks::abort(static_cast<int>(status));
  return status;
}

Status follow_rank_0() {
  const Status status = run_and_report([&] {
    mpi::Ranks::follow(stop_on_signals());
    return Status::complete;
  });
  if (status != Status::complete) mpi::Ranks::abort(static_cast<int>(status));
  return status;
}

}  // namespace
}  // namespace polyad::cli

int main(int argc, char** argv) {
  using namespace polyad;
  return static_cast<int>(cli::run_and_report([&] {
    mpi::Ranks ranks(argc, argv);
    cli::handle_signals();
    return ranks.is_leader() ? cli::lead_ranks(ranks, argc, argv) : cli::follow_rank_0();
  }));
}
