// Two tuples swap their elements of one dimension, unless that would repeat a tuple. Each swap is as likely
// as its reverse, so the chain favours none of the contexts that it can reach.
#include <algorithm>
#include <array>
#include <numeric>

#include <absl/container/flat_hash_set.h>

#include <polyad/generate.hpp>

#include "generate/random.hpp"
#include "support/hash.hpp"
#include "support/memory.hpp"

namespace polyad {
namespace {

std::uint64_t hash_of_tuple(std::span<const Id> tuple) {
  return std::accumulate(tuple.begin(), tuple.end(), std::uint64_t{0}, mix);
}

class Chain {
 public:
  Chain(const Context& context, std::uint64_t seed, const Call& call)
      : arity_(context.arity()), count_(context.tuple_count()), random_(seed, call) {
    tuples_.reserve(count_ * arity_);
    present_.reserve(count_);
    for (std::size_t t = 0; t < count_; ++t) {
      call.poll(t);
      tuples_.insert(tuples_.end(), context.tuple(t).begin(), context.tuple(t).end());
      present_.insert(hash_of_tuple(context.tuple(t)));
    }
  }

  /// Offers each coordinate to a random tuple, and returns how many swaps would have repeated a tuple.
  std::size_t run_round() {
    std::size_t refused = 0;
    for (std::size_t j = 0; j < arity_; ++j) {
      for (std::size_t first = 0; first < count_; first += batch)
        refused += run_batch(first, std::min(batch, count_ - first), j);
    }
    return refused;
  }

  Ids tuples() && { return std::move(tuples_); }

 private:
  static constexpr std::size_t batch = 16;

  std::span<Id> tuple(std::size_t t) { return std::span(tuples_).subspan(t * arity_, arity_); }

  // A swap reads five places at random, so a batch of swaps prefetches all of its memory first.
  std::size_t run_batch(std::size_t first, std::size_t size, std::size_t j) {
    std::array<std::size_t, batch> partners{};
    for (std::size_t k = 0; k < size; ++k) {
      partners[k] = random_.below(count_);
      prefetch(tuple(partners[k]).data());
    }
    for (std::size_t k = 0; k < size; ++k) {
      for (const std::uint64_t hash : hashes_of_swap(first + k, partners[k], j)) present_.prefetch(hash);
    }
    std::size_t refused = 0;
    for (std::size_t k = 0; k < size; ++k) refused += try_swap(first + k, partners[k], j) ? 0 : 1;
    return refused;
  }

  /// The hashes of tuples s and t before they swap coordinate j, and then their hashes after the swap.
  std::array<std::uint64_t, 4> hashes_of_swap(std::size_t s, std::size_t t, std::size_t j) {
    std::array<std::uint64_t, 4> hashes{};
    for (const std::size_t k : {0, 2}) {
      hashes[k] = hash_of_tuple(tuple(s));
      hashes[k + 1] = hash_of_tuple(tuple(t));
      std::swap(tuple(s)[j], tuple(t)[j]);
    }
    return hashes;
  }

  bool try_swap(std::size_t s, std::size_t t, std::size_t j) {
    if (tuple(s)[j] == tuple(t)[j]) return true;
    const auto [old_s, old_t, new_s, new_t] = hashes_of_swap(s, t, j);
    if (present_.contains(new_s) || present_.contains(new_t)) return false;
    std::swap(tuple(s)[j], tuple(t)[j]);
    present_.erase(old_s);
    present_.erase(old_t);
    present_.insert(new_s);
    present_.insert(new_t);
    return true;
  }

  std::size_t arity_;
  std::size_t count_;
  Ids tuples_;
  /// The hashes of the tuples. A collision, which is very rare, refuses a swap that would have been sound.
  absl::flat_hash_set<std::uint64_t, std::identity> present_;
  generate::Random random_;
};

Ids shuffled_tuples(const Context& context, const ShuffleOptions& options, const Call& call) {
  Chain chain(context, options.seed, call);
  if (options.rounds == 0) return std::move(chain).tuples();
  // Where hardly a swap is refused, each round moves every coordinate.
  const bool is_sparse = chain.run_round() < context.tuple_count() / 1000;
  for (std::size_t round = 1; round < options.rounds.value_or(is_sparse ? 2 : 10); ++round) chain.run_round();
  return std::move(chain).tuples();
}

}  // namespace

Context shuffle_context(const Context& context, const ShuffleOptions& options, const Control& control) {
  const Call call(control);
  return {{context.dimensions().begin(), context.dimensions().end()},
          shuffled_tuples(context, options, call),
          call.for_step()};
}

}  // namespace polyad
