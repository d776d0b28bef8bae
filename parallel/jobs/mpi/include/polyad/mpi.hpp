// A job on MPI ranks, for polyad-mpi. Rank 0 runs the job as a lone process would, and lends its work to the
// other ranks turn by turn. Results never travel: each rank writes a log of its own.
#pragma once

#include <atomic>
#include <memory>

#include <polyad/job.hpp>

namespace polyad::mpi {

/// This process among its ranks, from MPI_Init to MPI_Finalize.
class Ranks {
 public:
  Ranks(int& argc, char**& argv);
  ~Ranks();

  [[nodiscard]] bool is_leader() const;

  /// Does what Miner::run_job does, on all ranks, and writes the results if there is a listing. Only the
  /// leader calls it, and only once.
  Written run_job(const Context& context, const Query& query, const Job& job,
                  const std::optional<Listing>& listing, const Write& write, const Control& control);
  /// Lets the other ranks go. Returns false if they are at work, and have to be aborted.
  bool dismiss();

  /// Works for the leader, within its time limit, until it is done or the flag is set. Every other rank calls
  /// it.
  static void follow(const std::atomic<bool>& stop);

  /// Ends every rank.
  static void abort(int status);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace polyad::mpi
