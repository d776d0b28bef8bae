// Each hash table of polyad's own against Abseil's flat tables, on the work that polyad gives it. Abseil gets
// polyad's hash functions, and prefetches wherever polyad does and its interface allows.
#include <array>
#include <deque>
#include <mutex>
#include <string>
#include <vector>

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <benchmark/benchmark.h>
#include <tbb/concurrent_hash_map.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <polyad/miner.hpp>

#include "context/label_table.hpp"
#include "index/fibres.hpp"
#include "set/concept_set.hpp"
#include "tests/support/models.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

struct Hash {
  using is_transparent = void;

  std::size_t operator()(std::string_view key) const { return hash_bytes(key); }
  std::size_t operator()(Id key) const { return mix(0, key); }
  static std::size_t hash(std::string_view key) { return hash_bytes(key); }
  static bool equal(std::string_view a, std::string_view b) { return a == b; }
};

struct AbseilLabels {
  Ids intern_all(std::span<const std::string> cells) {
    constexpr std::size_t lookahead = 32;
    Ids ids(cells.size());
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (k + lookahead < cells.size() && labels.size() > 10'000) table.prefetch(cells[k + lookahead]);
      const auto [place, is_new] = table.try_emplace(cells[k], labels.size());
      if (is_new) labels.push_back(cells[k]);
      ids[k] = place->second;
    }
    return ids;
  }

  absl::flat_hash_map<std::string, Id, Hash, std::equal_to<>> table;
  std::vector<std::string> labels;
};

/// Reading: the labels of a column are numbered. Each comes once, and then again at random.
template <class Table>
void labels(benchmark::State& state, const std::string& prefix, std::size_t distinct) {
  generate::Random random(1);
  std::vector<std::string> cells(1'000'000);
  for (std::size_t k = 0; k < cells.size(); ++k)
    cells[k] = prefix + std::to_string(k < distinct ? k : random.below(distinct));
  for ([[maybe_unused]] auto lap : state) verify(std::ranges::max(Table().intern_all(cells)) + 1, distinct);
}
template <class Table>
void short_labels(benchmark::State& state) {
  labels<Table>(state, "user", state.range(0));
}
template <class Table>
void long_labels(benchmark::State& state) {
  labels<Table>(state, "http://example.org/resource/", state.range(0));
}

class OwnNumbers {
 public:
  void reset(std::size_t keys) { slots_.assign(slots_for(keys), {vacant, 0}); }
  Id number(Id id, Id next) {
    auto& slot =
        find_slot(slots_, Hash()(id), [&](auto other) { return other.first == id || other.first == vacant; });
    if (slot.first == vacant) slot = {id, next};
    return slot.second;
  }

 private:
  static constexpr Id vacant = UINT32_MAX;
  std::vector<std::pair<Id, Id>> slots_;
};

struct AbseilNumbers {
  void reset(std::size_t keys) {
    table.clear();
    table.reserve(keys);
  }
  Id number(Id id, Id next) { return table.try_emplace(id, next).first->second; }

  absl::flat_hash_map<Id, Id, Hash> table;
};

/// Searching: the elements or the fibres of each of many small nodes are numbered, in a table that is used
/// again.
template <class Table>
void nodes(benchmark::State& state) {
  const std::size_t size = state.range(0);
  generate::Random random(1);
  Ids ids(1'000'000);
  for (Id& id : ids) id = static_cast<Id>(random.below(4 * size));
  std::size_t expected = 0;
  for (std::size_t first = 0; first < ids.size(); first += size) {
    std::vector<bool> seen(4 * size);
    for (const Id id : std::span(ids).subspan(first, size)) seen[id] = true;
    expected += std::ranges::count(seen, true);
  }
  Table table;
  for ([[maybe_unused]] auto lap : state) {
    std::size_t distinct = 0;
    for (std::size_t first = 0; first < ids.size(); first += size) {
      table.reset(size);
      Id next = 0;
      for (const Id id : std::span(ids).subspan(first, size)) next += table.number(id, next) == next;
      distinct += next;
    }
    verify(distinct, expected);
  }
}

using Cell = std::span<const Id>;

/// Sparse fibres in the same records and regions as polyad's, with one of Abseil's tables for each region.
/// They answer only for the box of one tuple.
class AbseilFibres {
 public:
  explicit AbseilFibres(const Lines& lines) : arity_(lines.context().arity()), dimension_(lines.dimension()) {
    std::array<std::size_t, regions> records{};
    for (std::size_t b = 0; b < lines.blocks(); ++b) {
      const LineBlock block = lines.block(b);
      for (std::size_t line = 0; line < block.size(); ++line)
        ++records[region_of(cell_of(lines, block, line))];
    }
    for (const std::size_t count : records)
      tables_.emplace_back(0, ByCell{this}, ByCell{this}).reserve(count);
  }

  void add(const Lines& lines, const LineBlock& block, std::span<const Id> elements) {
    for (std::size_t line = 0; line < block.size(); ++line) {
      const Cell cell = cell_of(lines, block, line);
      const auto offset = static_cast<Id>(pool_.size());
      pool_.insert(pool_.end(), cell.begin(), cell.end());
      pool_[offset + dimension_] = static_cast<std::uint16_t>(block.length(line));
      std::ranges::copy(block.part(elements, line), std::back_inserter(pool_));
      // In the index, several threads add blocks at once.
      const std::scoped_lock lock(mutexes_[region_of(cell)]);
      tables_[region_of(cell)].insert(offset);
    }
  }
  void prefetch_fibres(std::span<const Cell> tuples) const {
    for (const Cell cell : tuples) tables_[region_of(cell)].prefetch(cell);
  }
  /// The search calls this through an interface, and so cannot inline it.
  [[gnu::noinline]] bool can_grow(Box box, Fibres::Scratch& /*scratch*/) const {
    PerDimension<Id> cell;
    for (std::size_t j = 0; j < arity_; ++j) cell[j] = box[j].front();
    const auto& table = tables_[region_of(cell)];
    const auto place = table.find(Cell(cell));
    return place != table.end() && pool_[*place + dimension_] > 1;
  }

 private:
  static constexpr std::size_t regions = 256;

  /// Hashes and compares the offsets of records by their cells.
  struct ByCell {
    using is_transparent = void;
    const AbseilFibres* fibres;

    std::size_t operator()(Id offset) const { return hash(&fibres->pool_[offset]); }
    std::size_t operator()(Cell cell) const { return hash(cell); }
    bool operator()(Id a, Id b) const { return a == b; }
    bool operator()(Id offset, Cell cell) const {
      std::size_t j = 0;
      while (j < fibres->arity_ && (j == fibres->dimension_ || fibres->pool_[offset + j] == cell[j])) ++j;
      return j == fibres->arity_;
    }
    [[nodiscard]] std::size_t hash(const auto& cell) const {
      std::size_t all = 0;
      for (std::size_t j = 0; j < fibres->arity_; ++j)
        all = j == fibres->dimension_ ? all : mix(all, cell[j]);
      return all;
    }
  };

  static Cell cell_of(const Lines& lines, const LineBlock& block, std::size_t line) {
    return lines.context().tuple(block.tuples[block.starts[line]]);
  }
  static std::size_t region_of(Cell cell) { return cell[0] / 8; }

  std::size_t arity_;
  std::size_t dimension_;
  std::vector<std::uint16_t> pool_;
  std::vector<absl::flat_hash_set<Id, ByCell, ByCell>> tables_;
  std::array<tbb::spin_mutex, regions> mutexes_;
};

auto own_fibres(const Lines& lines) { return make_sparse_fibres(lines, true, {}); }
auto abseil_fibres(const Lines& lines) { return std::make_unique<AbseilFibres>(lines); }

/// Indexing: the sparse fibres along one dimension are stored, and those of random tuples are sought in
/// batches.
template <auto make>
void fibres(benchmark::State& state) {
  static const Context context = generate::scattered({1500, 1500, 1500}, 2'700'000, 1, 1);
  const Lines lines(context, 2, TupleSpan(context), {});
  std::vector<bool> is_on_line(context.tuple_count());
  for (std::size_t b = 0; b < lines.blocks(); ++b) {
    const LineBlock block = lines.block(b);
    for (const TupleId t : block.tuples) is_on_line[t] = true;
  }
  for ([[maybe_unused]] auto lap : state) {
    const auto table = make(lines);
    for (std::size_t b = 0; b < lines.blocks(); ++b) {
      const LineBlock block = lines.block(b);
      table->add(lines, block, lines.elements_of(block));
    }
    generate::Random random(1);
    Fibres::Scratch scratch;
    for (int batch = 0; batch < 4000; ++batch) {
      std::array<Cell, 256> tuples;
      std::size_t expected = 0;
      for (Cell& tuple : tuples) {
        const std::size_t t = random.below(context.tuple_count());
        tuple = context.tuple(t);
        prefetch(tuple.data());
        expected += is_on_line[t] ? 1 : 0;
      }
      table->prefetch_fibres(tuples);
      const auto can_grow = [&](Cell tuple) {
        return table->can_grow(std::array{tuple.first(1), tuple.subspan(1, 1), tuple.last(1)}, scratch);
      };
      verify(std::ranges::count_if(tuples, can_grow), expected);
    }
  }
}

/// ConceptSet with Abseil's tables in its stripes.
class AbseilSet {
 public:
  explicit AbseilSet(const Context& context) : codec_(context) {}

  struct Inserter {
    AbseilSet& set;
    RecordStore store{};

    void insert(Record record) {
      Stripe& stripe = set.stripes_[(hash_bytes(record.key()) >> 32U) % set.stripes_.size()];
      const std::scoped_lock lock(stripe.mutex);
      if (const auto place = stripe.records.find(record.key()); place != stripe.records.end()) {
        set.codec_.merge_marks(place->second, record);
      } else {
        // NOLINTNEXTLINE(misc-const-correctness): the table keeps it to merge marks into.
        char* const copy = store.add(record, set.codec_.size_of(record));
        stripe.records.try_emplace(Record(copy).key(), copy);
      }
    }
  };

  Inserter& new_inserter() {
    const std::scoped_lock lock(mutex_);
    return inserters_.emplace_back(Inserter{*this});
  }
  [[nodiscard]] std::size_t size() const {
    std::size_t total = 0;
    for (const Inserter& inserter : inserters_) total += inserter.store.size();
    return total;
  }

 private:
  struct alignas(64) Stripe {
    tbb::spin_mutex mutex;
    absl::flat_hash_map<std::string_view, char*, Hash> records;
  };

  RecordCodec codec_;
  std::vector<Stripe> stripes_ = std::vector<Stripe>(1024);
  std::mutex mutex_;
  std::deque<Inserter> inserters_;
};

/// This set keeps whole records as keys and merges no marks, which is less than ConceptSet has to do.
struct TbbSet {
  using Inserter = TbbSet;

  explicit TbbSet(const Context& context) : codec(context) {}
  Inserter& new_inserter() { return *this; }
  void insert(Record record) { records.emplace(std::string(record.bytes(), codec.size_of(record)), true); }
  [[nodiscard]] std::size_t size() const { return records.size(); }

  RecordCodec codec;
  tbb::concurrent_hash_map<std::string, bool, Hash> records;
};

/// Listing: all cores bring concepts to the set, and each concept comes twice.
template <class Set>
void concepts(benchmark::State& state) {
  static const Context context = workload("dense-3").make();
  static const ConceptList found = Miner(context).collect({}, {.limit = 300'000}).concepts;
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
}

void by_cpu_time(benchmark::internal::Benchmark* race) {
  race->MeasureProcessCPUTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK(short_labels<LabelTable>)->Arg(2000)->Arg(200'000)->Apply(by_cpu_time);
BENCHMARK(short_labels<AbseilLabels>)->Arg(2000)->Arg(200'000)->Apply(by_cpu_time);
BENCHMARK(long_labels<LabelTable>)->Arg(200'000)->Apply(by_cpu_time);
BENCHMARK(long_labels<AbseilLabels>)->Arg(200'000)->Apply(by_cpu_time);
BENCHMARK(nodes<OwnNumbers>)->Arg(20)->Arg(1000)->Apply(by_cpu_time);
BENCHMARK(nodes<AbseilNumbers>)->Arg(20)->Arg(1000)->Apply(by_cpu_time);
BENCHMARK(fibres<own_fibres>)->Apply(by_cpu_time);
BENCHMARK(fibres<abseil_fibres>)->Apply(by_cpu_time);
BENCHMARK(concepts<ConceptSet>)->Apply(by_cpu_time);
BENCHMARK(concepts<AbseilSet>)->Apply(by_cpu_time);
BENCHMARK(concepts<TbbSet>)->Apply(by_cpu_time);

}  // namespace
}  // namespace polyad::bench
