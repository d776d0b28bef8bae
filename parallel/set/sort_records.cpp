// A sample sort. The records are dealt into buckets that fit the cache, by the first eight bytes of their
// keys. Each bucket is sorted by those bytes, then each run of equal ones by the next eight, and so on. A
// record is read once in each round, where a sort that compares keys would read it at every comparison.
#include <bit>
#include <numeric>
#include <span>
#include <utility>

#include <boost/sort/pdqsort/pdqsort.hpp>
#include <tbb/parallel_for.h>
#include <tbb/parallel_for_each.h>
#include <tbb/parallel_sort.h>

#include "set/record_store.hpp"

namespace polyad::inline set {
namespace {

using Entry = PackedConcepts::Entry;
using Entries = std::span<Entry>;

constexpr std::size_t prefix_bytes = sizeof(Entry::prefix);
/// Keys that agree for this long are compared whole, which bounds the recursion.
constexpr std::size_t deepest_offset = 256;
constexpr std::size_t entries_for_a_task = 1U << 15U;

template <class Less>
void sort_by(Entries entries, const Less& less) {
  if (entries.size() < 4 * entries_for_a_task) {
    boost::sort::pdqsort_branchless(entries.begin(), entries.end(), less);
  } else {
    tbb::parallel_sort(entries.begin(), entries.end(), less);
  }
}

void sort_from(Entries entries, std::size_t offset);

/// Sorts each run of entries that have the same prefix, which begins at `offset` in their keys.
void break_ties(Entries entries, std::size_t offset) {
  constexpr std::size_t lookahead = 32;
  std::size_t fetched = 1;
  for (std::size_t start = 0, end = 0; start < entries.size(); start = end) {
    while (end < entries.size() && entries[end].prefix == entries[start].prefix) ++end;
    if (end - start == 1) continue;
    for (fetched = std::max(fetched, end + 1); fetched < std::min(end + lookahead, entries.size());
         ++fetched) {
      if (entries[fetched].prefix != entries[fetched - 1].prefix) continue;
      prefetch(entries[fetched - 1].record + offset + prefix_bytes);
      prefetch(entries[fetched].record + offset + prefix_bytes);
    }
    const Entries run = entries.subspan(start, end - start);
    for (Entry& entry : run) entry.prefix = Record(entry.record).prefix(offset + prefix_bytes);
    sort_from(run, offset + prefix_bytes);
  }
}

void sort_from(Entries entries, std::size_t offset) {
  if (offset >= deepest_offset) {
    sort_by(entries,
            [](const Entry& a, const Entry& b) { return Record(a.record).key() < Record(b.record).key(); });
    return;
  }
  sort_by(entries, [](const Entry& a, const Entry& b) { return a.prefix < b.prefix; });
  if (entries.size() < entries_for_a_task) {
    break_ties(entries, offset);
    return;
  }
  std::vector<Entries> parts;
  while (!entries.empty()) {
    const std::uint64_t last = entries[std::min(entries_for_a_task, entries.size()) - 1].prefix;
    parts.emplace_back(entries.begin(), std::ranges::upper_bound(entries, last, {}, &Entry::prefix));
    entries = entries.subspan(parts.back().size());
  }
  tbb::parallel_for_each(parts, [offset](Entries part) { break_ties(part, offset); });
}

/// Cuts the prefixes into ranges that hold about the same number of records.
class Buckets {
 public:
  explicit Buckets(const std::vector<RecordStore>& stores) {
    constexpr std::size_t most = 4096;
    constexpr std::size_t samples_for_each = 8;
    std::vector<std::uint64_t> samples;
    for (const RecordStore& store : stores)
      samples.insert(samples.end(), store.samples().begin(), store.samples().end());
    tbb::parallel_sort(samples);
    firsts_.resize(std::bit_floor(std::clamp<std::size_t>(samples.size() / samples_for_each, 1, most)));
    for (std::size_t b = 1; b < size(); ++b) firsts_[b] = samples[b * samples.size() / size()];
  }

  [[nodiscard]] std::size_t size() const { return firsts_.size(); }
  [[nodiscard]] std::uint16_t of(std::uint64_t prefix) const {
    std::size_t bucket = 0;
    for (std::size_t step = size() / 2; step > 0; step /= 2)
      bucket += step * std::size_t{firsts_[bucket + step] <= prefix};
    return static_cast<std::uint16_t>(bucket);
  }

 private:
  std::vector<std::uint64_t> firsts_;
};

/// A block of records on its way into the buckets.
struct BucketedBlock {
  RecordStore::Block block;
  std::vector<std::uint16_t> buckets{};  // For each record.
  std::vector<std::size_t> next{};       // For each bucket: first a count, then a place among the entries.

  template <class Visit>
  void for_each_record(const RecordCodec& codec, const Visit& visit) const {
    codec.for_each_record({block.bytes.data(), block.used}, visit);
  }
};

}  // namespace

PackedConcepts sort_records(const RecordCodec& codec, std::vector<RecordStore> stores,
                            const Terminator& terminator) {
  const Buckets buckets(stores);
  std::vector<BucketedBlock> blocks;
  for (RecordStore& store : stores) {
    for (RecordStore::Block& block : store.blocks()) blocks.push_back({std::move(block)});
  }
  tbb::parallel_for_each(blocks, [&](BucketedBlock& bucketed) {
    terminator.check();
    bucketed.for_each_record(codec,
                             [&](Record record) { bucketed.buckets.push_back(buckets.of(record.prefix())); });
    bucketed.next.resize(buckets.size());
    for (const std::uint16_t bucket : bucketed.buckets) ++bucketed.next[bucket];
  });

  std::vector<std::size_t> starts(buckets.size() + 1);
  for (BucketedBlock& bucketed : blocks) {
    for (std::size_t b = 0; b < buckets.size(); ++b)
      bucketed.next[b] = std::exchange(starts[b], starts[b] + bucketed.next[b]);
  }
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), std::size_t{0});

  PackedConcepts packed{.codec = codec, .entries = RawVector<Entry>(starts.back())};
  tbb::parallel_for_each(blocks, [&](BucketedBlock& bucketed) {
    terminator.check();
    auto bucket = bucketed.buckets.begin();
    bucketed.for_each_record(codec, [&](Record record) {
      packed.entries[starts[*bucket] + bucketed.next[*bucket]++] = {record.prefix(), record.bytes()};
      ++bucket;
    });
  });
  tbb::parallel_for(std::size_t{0}, buckets.size(), [&](std::size_t b) {
    terminator.check();
    sort_from(Entries(packed.entries).subspan(starts[b], starts[b + 1] - starts[b]), 0);
  });
  for (BucketedBlock& bucketed : blocks) packed.blocks.push_back(std::move(bucketed.block.bytes));
  return packed;
}

}  // namespace polyad::inline set
