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
    std::optional<Ids> better{};
    /// No fewer sets cover as much as the best ones do.
    std::size_t lower_bound = 0;
    bool is_proven = false;
  };

  /// What the solver may take for a system.
  static std::uint64_t bytes_for(const SetSystem& system);

  IntegerProgram(const SetSystem& system, Goal goal, const Budget& budget);
  ~IntegerProgram();

  /// Tries to beat this score, for about so many steps of a local search. The next call goes on with the
  /// linear relaxation, but starts a new tree.
  Outcome improve_on(Score best, std::uint64_t steps);

 private:
  void load(bool counts_sets);

  const SetSystem& system_;
  Goal goal_;
  const Budget& budget_;
  std::unique_ptr<OsiClpSolverInterface> relaxation_;
  /// The objective: the number of sets, or else the uncovered weight.
  bool counts_sets_ = false;
};

}  // namespace polyad
