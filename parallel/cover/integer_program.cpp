// A variable for each set says whether it is chosen. For a part of a cover, a variable for each row also says
// whether it stays uncovered. Each row needs one of its variables. The objective is either the number of sets
// or the uncovered weight, and a last constraint limits the other of the two.
#include "cover/integer_program.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <mutex>

#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <OsiClpSolverInterface.hpp>

namespace polyad {
namespace {

/// The objective is a whole number, and the solver's errors are far below this.
constexpr double tolerance = 1e-3;

/// Ends a relaxation when the call is stopped. CBC does not look at its own time limit there, and has no
/// flag.
class SimplexStopper final : public ClpEventHandler {
 public:
  explicit SimplexStopper(Call call) : call_(std::move(call)) {}
  int event(Event which) override { return which == endOfIteration && call_.reason() != Stop::none ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new SimplexStopper(*this); }

 private:
  Call call_;
};

/// Ends the branching when the call is stopped, or when the tree has filled the memory.
class TreeStopper final : public CbcEventHandler {
 public:
  explicit TreeStopper(const Call& call) : call_(&call) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    if (which != node) return noAction;
    const bool is_full = ++nodes_ % 64 == 0 && free_memory(*call_) == 0;
    return is_full || call_->reason() != Stop::none ? stop : noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new TreeStopper(*this); }

 private:
  const Call* call_;
  std::size_t nodes_ = 0;
};

std::size_t rounded_up(double bound) {
  return static_cast<std::size_t>(std::max(0.0, std::ceil(bound - tolerance)));
}

}  // namespace

std::uint64_t IntegerProgram::bytes_for(const SetSystem& system) {
  return (160 * system.entries()) + (1500 * (system.sets.size() + system.weights.size()));
}

IntegerProgram::IntegerProgram(const SetSystem& system, Goal goal, const Call& call)
    : system_(system), goal_(goal), call_(call) {}

IntegerProgram::~IntegerProgram() = default;

void IntegerProgram::load(bool counts_sets) {
  counts_sets_ = counts_sets;
  const int last_row = static_cast<int>(system_.weights.size());
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> values;
  std::vector<double> costs;
  const auto add_variable = [&](std::span<const Row> its_rows, double amount, bool is_objective) {
    rows.insert(rows.end(), its_rows.begin(), its_rows.end());
    values.resize(rows.size(), 1);
    if (!is_objective) {
      rows.push_back(last_row);
      values.push_back(amount);
    }
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    costs.push_back(is_objective ? amount : 0);
  };
  for (const Rows& set : system_.sets) add_variable(set, 1, counts_sets);
  for (Row row = 0; row < system_.weights.size() && !goal_.is_whole(); ++row)
    add_variable({&row, 1}, system_.weights[row], !counts_sets);

  const std::vector<double> ones(costs.size(), 1);
  std::vector<double> least(last_row + 1, 1);
  std::vector<double> most(last_row + 1, COIN_DBL_MAX);
  least.back() = 0;
  most.back() = static_cast<double>(counts_sets ? goal_.spare_weight : goal_.most_sets);
  relaxation_ = std::make_unique<OsiClpSolverInterface>();
  relaxation_->messageHandler()->setLogLevel(0);
  relaxation_->loadProblem(static_cast<int>(costs.size()), last_row + 1, starts.data(), rows.data(),
                           values.data(), nullptr, ones.data(), costs.data(), least.data(), most.data());
  for (int set = 0; std::cmp_less(set, system_.sets.size()); ++set) relaxation_->setInteger(set);
  const SimplexStopper stopper(call_);
  relaxation_->getModelPtr()->passInEventHandler(&stopper);
  relaxation_->getModelPtr()->setPerturbation(50);
}

IntegerProgram::Outcome IntegerProgram::improve_on(Score best, std::uint64_t steps) {
  // CBC 2.10 keeps some of its state in static variables.
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  if (!relaxation_ || counts_sets_ != goal_.is_met_by(best)) load(goal_.is_met_by(best));
  const std::uint64_t steps_each = 2000 + (system_.entries() / 4) + (10 * system_.weights.size());
  const int iterations = static_cast<int>(std::min<std::uint64_t>(1 + (steps / steps_each), INT_MAX));
  const std::uint64_t to_beat = counts_sets_ ? best.sets : best.uncovered;

  relaxation_->setIntParam(OsiMaxNumIteration, iterations);
  relaxation_->resolve();
  relaxation_->setIntParam(OsiMaxNumIteration, INT_MAX);
  if (!relaxation_->isProvenOptimal()) return {};
  std::size_t bound = rounded_up(relaxation_->getObjValue());

  Outcome outcome;
  if (bound < to_beat) {
    CbcModel tree(*relaxation_);
    const TreeStopper stopper(call_);
    tree.passInEventHandler(&stopper);
    tree.setLogLevel(0);
    tree.setCutoff(static_cast<double>(to_beat) - 1 + tolerance);
    tree.setCutoffIncrement(1 - tolerance);
    tree.setMaximumNumberIterations(iterations);
    tree.setMaximumNodes(iterations);
    tree.branchAndBound();
    if (const double* const values = tree.bestSolution()) {
      Ids& better = outcome.better.emplace();
      for (Id set = 0; set < system_.sets.size(); ++set) {
        if (values[set] > 0.5) better.push_back(set);
      }
      best = system_.score_of(better);
    }
    // A relaxation that was stopped looks infeasible to the tree.
    if (!is_late(call_) && !tree.isAbandoned()) {
      const bool is_exhausted = tree.isProvenOptimal() || tree.isProvenInfeasible();
      const double least = std::min(tree.getBestPossibleObjValue(), static_cast<double>(to_beat));
      bound = is_exhausted && !outcome.better ? to_beat : std::max(bound, rounded_up(least));
    }
  }
  outcome.is_proven = counts_sets_ ? bound >= best.sets : bound >= best.uncovered && !goal_.is_met_by(best);
  // If the best N sets leave a row, then fewer sets leave more.
  outcome.lower_bound = outcome.is_proven ? best.sets : bound * std::size_t{counts_sets_};
  return outcome;
}

}  // namespace polyad
