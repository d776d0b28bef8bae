#pragma once

#include <memory>
#include <optional>

#include "cover/limits.hpp"
#include "cover/set_cover.hpp"

class OsiClpSolverInterface;

namespace polyad {

/// Proves a cover best, or finds a better one, by branch and bound with COIN-OR's CBC.
class IntegerProgram {
 public:
  struct Outcome {
    /// The numbers of some sets that score better, if it has found any.
    std::optional<Ids> better{};
    /// No choice of fewer sets than this covers as much as the best one does.
    std::size_t lower_bound = 0;
    bool is_proven = false;
  };

  /// The memory that the solver may take for a system.
  static std::uint64_t bytes_for(const SetSystem& system);

  IntegerProgram(const SetSystem& system, Goal goal, const Call& call);
  ~IntegerProgram();

  /// Tries to beat this score, for about as long as a local search takes for so many steps. The next call
  /// goes on with the linear relaxation, but starts a new tree.
  Outcome improve_on(Score best, std::uint64_t steps);

 private:
  void load(bool counts_sets);

  const SetSystem& system_;
  Goal goal_;
  const Call& call_;
  std::unique_ptr<OsiClpSolverInterface> relaxation_;
  /// Whether the objective is the number of sets. Otherwise it is the uncovered weight.
  bool counts_sets_ = false;
};

}  // namespace polyad
