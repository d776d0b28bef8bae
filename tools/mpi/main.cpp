// Rank 0 runs the command as polyad would. The other ranks see no arguments and no input, only its briefing.
#include "commands/commands.hpp"
#include "common/options.hpp"
#include "common/signals.hpp"
#include "mpi/ranks.hpp"

namespace polyad::cli {
namespace {

Status lead_ranks(const mpi::World& world, int argc, char** argv) {
  mpi::Ranks ranks(world);
  const Program program{"polyad-mpi",
                        "Runs a job of polyad on MPI ranks, each with all its cores.",
                        {introducers_command(&ranks), concepts_command(&ranks)}};
  const Status status = run_and_report([&] { return parse_arguments(program, argc, argv)(); });
  if (!ranks.dismiss()) mpi::World::abort(static_cast<int>(status));
  return status;
}

Status follow_rank_0(const mpi::World& world) {
  const Status status = run_and_report([&] {
    mpi::follow(world, stop_on_signals());
    return Status::complete;
  });
  if (status != Status::complete) mpi::World::abort(static_cast<int>(status));
  return status;
}

}  // namespace
}  // namespace polyad::cli

int main(int argc, char** argv) {
  using namespace polyad;
  return static_cast<int>(cli::run_and_report([&] {
    const mpi::World world(argc, argv);
    cli::handle_signals();
    return world.rank() == 0 ? cli::lead_ranks(world, argc, argv) : cli::follow_rank_0(world);
  }));
}
