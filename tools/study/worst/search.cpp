// The search goes in rounds of trials. A trial sees only the finds of earlier rounds, and the size of a round
// does not depend on the machine, so neither does the result.
#include <algorithm>
#include <atomic>
#include <cmath>

#include <polyad/miner.hpp>

#include "study/paper_bound.hpp"
#include "study/worst/annealer.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/hash.hpp"

namespace polyad::study {
namespace {

constexpr Seconds usual_search_time{30};

Shape shape_of(const WorstSearch& search) {
  const Shape shape = search.shape.empty() && search.from ? search.from->shape() : search.shape;
  check_recipe({.shape = shape, .density = 0});
  if (search.steps == 0) throw wrong_parameter("`steps` is from 1 up");
  const std::size_t longest = std::ranges::max(shape);
  if (longest > max_worst_side || elements_in(shape) - longest > max_worst_elements)
    throw past_limit(
        "the shape {} is too large to search; its longest side may be up to {}, and the others up to {} "
        "together, as in 10,10,10 or 7,7,7,7",
        fmt::join(shape, ","), max_worst_side, max_worst_elements);
  if (search.from && !std::ranges::equal(search.from->shape(), shape, std::less_equal()))
    throw wrong_parameter("`from` has the shape {}, which does not fit into {}; leave out `shape`",
                          fmt::join(search.from->shape(), ","), fmt::join(shape, ","));
  return shape;
}

KnownBases known_bases(Objective objective, std::size_t arity) {
  // A context has few slices, and each can be any context of one dimension less.
  const auto n = static_cast<double>(objective == Objective::concepts ? arity : arity - 1);
  // These bases are from arXiv 1807.09030, which gives them for each element, as 1.4977 and 1.5012.
  if (n == 3) return {3.3596, 3.3832};
  // The low base is that of the contranominal context, and the high one that of the paper's bound.
  return {n, std::exp2(n - 1)};
}

std::uint64_t count_by_engine(const Context& context, Objective objective, const Call& call) {
  const bool of_slices = objective == Objective::slice_concepts;
  const Summary summary =
      Miner(context).count({objective == Objective::concepts ? Target::concepts : Target::introducers},
                           call.unstoppable().for_step({.measure = of_slices}));
  return of_slices ? summary.slice_concepts : summary.results;
}

class Rounds {
 public:
  /// The control has a start, from which the progress counts.
  Rounds(const WorstSearch& search, const Shape& shape, const Control& control, const Call& call)
      : search_(search),
        shape_(shape),
        control_(control),
        call_(call),
        seed_(mix(0, search.seed)),
        steps_left_(search.steps.value_or(std::numeric_limits<std::uint64_t>::max())) {
    add_shape(shape);
    if (!search.from) return;
    Find& find = finds_.at(shape);
    find.context.add_holes(TinyContext(*search.from), Shape(shape.size()));
    best_count_ = find.count = counters_.at(shape).count(find.context);
    // Going on must not repeat the search that made the context.
    for (const Word holes : find.context.holes()) seed_ = mix(seed_, holes);
  }

  const Find& run() {
    // Each thread's trial has a copy of its shape's counter.
    call_.check_room_for(call_.threads() * counters_.at(shape_).bytes());
    const ForEach for_each(call_.unstoppable());
    for (unsigned round = 0; steps_left_ > 0 && is_wanted(); ++round) {
      const std::vector<Trial> trials = plan(round);
      std::vector<std::optional<Find>> found(trials.size());
      for_each(trials.size(), [&](std::size_t k) {
        if (is_wanted()) found[k] = run(trials[k]);
      });
      // A tie goes to the newer find, so that the search can drift.
      for (std::optional<Find>& find : found) {
        if (find && find->count >= finds_.at(find->context.shape()).count)
          finds_.at(find->context.shape()) = std::move(*find);
      }
    }
    return finds_.at(shape_);
  }

  [[nodiscard]] std::uint64_t steps_made() const { return steps_made_; }

 private:
  void add_shape(const Shape& shape) {
    if (counters_.contains(shape)) return;
    SubsetCounter& counter = counters_.try_emplace(shape, shape, search_.objective).first->second;
    const TinyContext full(shape);
    finds_.emplace(shape, Find{full, counter.count(full)});
    for (const auto& [left, right] : factorings(shape)) {
      add_shape(left);
      add_shape(right);
    }
  }

  /// Short trials come first, so that a large shape soon has its families and products.
  std::vector<Trial> plan(unsigned round) {
    using enum Trial::Start;
    constexpr std::array starts{family,    product, best,      random,    symmetric, symmetric,
                                symmetric, random,  symmetric, symmetric, symmetric, symmetric};
    const std::uint64_t length = std::uint64_t{16} << std::min(round, 14U);
    const std::size_t width = starts.size() << std::min(round / 2, 7U);

    std::vector<Trial> trials;
    const auto add = [&](const Shape& shape, Trial::Start start) {
      const std::uint64_t steps = std::min(length, steps_left_);
      if (steps > 0) trials.push_back({shape, start, mix(mix(seed_, round), trials.size()), steps});
      steps_left_ -= steps;
    };
    for (std::size_t k = 0; k < width; ++k) add(shape_, starts[k % starts.size()]);
    for (const auto& [factor, find] : finds_) {
      if (factor == shape_) continue;
      for (const Trial::Start start : {family, product, symmetric}) add(factor, start);
    }
    return trials;
  }

  Find run(const Trial& trial) {
    const auto report = [&](std::uint64_t steps, std::uint64_t count) {
      steps_made_ += steps;
      for (std::uint64_t seen = best_count_; trial.shape == shape_ && seen < count;)
        best_count_.compare_exchange_weak(seen, count);
      if (call_.wants_progress()) call_.report(progress());
      return is_wanted();
    };
    return run_trial(trial, finds_, counters_.at(trial.shape), report);
  }

  [[nodiscard]] Progress progress() const {
    const Seconds elapsed = control_.elapsed();
    const double by_steps =
        search_.steps ? static_cast<double>(steps_made_) / static_cast<double>(*search_.steps) : 0;
    const double by_time = control_.time_limit ? elapsed / *control_.time_limit : 0;
    const double share = std::clamp(std::max(by_steps, by_time), 1e-9, 1.0);
    return {.results = best_count_,
            .share = share,
            .elapsed = elapsed,
            .time_left = elapsed * (1 - share) / share};
  }

  [[nodiscard]] bool is_wanted() const { return call_.reason() == Stop::none; }

  const WorstSearch& search_;
  const Shape& shape_;
  const Control& control_;
  const Call& call_;
  std::uint64_t seed_;
  std::map<Shape, SubsetCounter> counters_;
  Finds finds_;
  std::uint64_t steps_left_;
  std::atomic<std::uint64_t> steps_made_ = 0;
  std::atomic<std::uint64_t> best_count_ = 0;
};

}  // namespace
}  // namespace polyad::study

namespace polyad {

Worst find_worst(const WorstSearch& search, const Control& control) {
  using namespace study;
  const Shape shape = shape_of(search);
  Control limited = control.started();
  if (!search.steps && !control.time_limit) limited.time_limit = limited.elapsed() + usual_search_time;
  const Call call(limited);
  Rounds rounds(search, shape, limited, call);
  const Find& find = rounds.run();

  Worst worst{.context = find.context.as_context(), .count = find.count, .steps = rounds.steps_made()};
  if (const std::uint64_t count = count_by_engine(worst.context, search.objective, call); count != find.count)
    throw std::logic_error(fmt::format("the search counts {} where the engine counts {}", find.count, count));
  if (worst.steps != search.steps) worst.stopped_by = call.reason();
  const double mean_side = static_cast<double>(elements_in(shape)) / static_cast<double>(shape.size());
  worst.base = std::pow(static_cast<double>(find.count), 1 / mean_side);
  worst.known_bases = known_bases(search.objective, shape.size());
  worst.bound = std::round(std::exp2(
      search.objective == Objective::concepts ? most_concepts_log2(shape) : most_slice_concepts_log2(shape)));
  return worst;
}

}  // namespace polyad
