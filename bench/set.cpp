// The concurrent set against oneTBB's two hash containers. Each takes the same packed records on all cores,
// and sees every concept twice.
#include <string>
#include <vector>

#include <benchmark/benchmark.h>
#include <tbb/concurrent_hash_map.h>
#include <tbb/concurrent_unordered_set.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <polyad/miner.hpp>

#include "set/concept_set.hpp"
#include "support/hash.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

struct Hash {
  static std::size_t hash(const std::string& key) { return hash_bytes(key); }
  static bool equal(const std::string& a, const std::string& b) { return a == b; }
  std::size_t operator()(const std::string& key) const { return hash(key); }
};

/// These keep whole records as keys and merge no marks, which is less than ConceptSet has to do.
template <class Container>
class TbbSet {
 public:
  explicit TbbSet(const Context& context) : codec_(context) {}

  struct Inserter {
    TbbSet& set;

    void insert(Record record) const {
      std::string bytes(record.bytes(), set.codec_.size_of(record));
      if constexpr (requires { typename Container::mapped_type; }) {
        set.container_.emplace(std::move(bytes), true);
      } else {
        set.container_.emplace(std::move(bytes));
      }
    }
  };

  Inserter& new_inserter() { return inserter_; }
  [[nodiscard]] std::size_t size() const { return container_.size(); }

 private:
  RecordCodec codec_;
  Container container_;
  Inserter inserter_{*this};
};
using HashMap = TbbSet<tbb::concurrent_hash_map<std::string, bool, Hash>>;
using UnorderedSet = TbbSet<tbb::concurrent_unordered_set<std::string, Hash>>;

template <class Set>
void insert(benchmark::State& state) {
  const Context context = workload("dense-3").make();
  const ConceptList found = Miner(context).collect({.dimensions = {0}}).concepts;
  for ([[maybe_unused]] auto lap : state) {
    Set set(context);
    tbb::enumerable_thread_specific<typename Set::Inserter*> inserters([&] { return &set.new_inserter(); });
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, 2 * found.size()), [&](const auto& range) {
      auto* const inserter = inserters.local();
      for (std::size_t k = range.begin(); k < range.end(); ++k)
        inserter->insert(PackedConcepts::of(found).in_turn(k % found.size()));
    });
    verify(set.size(), found.size());
  }
  state.SetItemsProcessed(state.iterations() * 2 * std::ssize(found));
}
BENCHMARK(insert<ConceptSet>)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(insert<HashMap>)->UseRealTime()->Unit(benchmark::kMillisecond);
BENCHMARK(insert<UnorderedSet>)->UseRealTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace polyad::bench
