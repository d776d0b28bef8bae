// A sample sort. The records are dealt into buckets that fit the cache, by the first eight bytes of their
// keys. Each bucket is sorted by those bytes, then each run of equal ones by the next eight, and so on. A
// record is read once in each round, where a sort that compares keys would read it at every comparison.
#include "set/sort_records.hpp"

#include <array>
#include <atomic>
#include <bit>
#include <numeric>
#include <span>
#include <utility>

#include <boost/sort/pdqsort/pdqsort.hpp>
#include <tbb/parallel_for_each.h>
#include <tbb/parallel_sort.h>

#include "support/for_each.hpp"

namespace polyad {
namespace {

using Entry = PackedConcepts::Entry;
using Entries = std::span<Entry>;

constexpr std::size_t prefix_bytes = sizeof(Entry::prefix);
/// Keys that agree for this long are compared whole, which bounds the recursion.
constexpr std::size_t deepest_offset = 256;
constexpr std::size_t entries_for_a_task = 1U << 13U;

template <class Less>
void sort_by(Entries entries, const Less& less) {
  if (entries.size() < 4 * entries_for_a_task) {
    boost::sort::pdqsort_branchless(entries.begin(), entries.end(), less);
  } else {
    tbb::parallel_sort(entries.begin(), entries.end(), less);
  }
}

class BucketSorter {
 public:
  explicit BucketSorter(const RecordCodec& codec) : codec_(codec) {}

  /// Sorts entries whose keys agree up to `offset`. Their prefixes must hold the bytes from that offset on.
  void sort_from(Entries entries, std::size_t offset) {
    if (offset >= std::min(deepest_offset, Record(entries.front().record).key().size())) {
      sort_whole_keys(entries);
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
    tbb::parallel_for_each(parts, [&](Entries part) { break_ties(part, offset); });
  }

  /// Whether any key came twice. The entry of each repeat has been left with a null record.
  [[nodiscard]] bool has_met_repeats() const { return has_met_repeats_; }

 private:
  /// Sorts each run of entries that have the same prefix.
  void break_ties(Entries entries, std::size_t offset) {
    constexpr std::size_t lookahead = 64;
    std::size_t fetched = 1;
    for (std::size_t start = 0, end = 0; start < entries.size(); start = end) {
      while (end < entries.size() && entries[end].prefix == entries[start].prefix) ++end;
      if (end - start == 1) continue;
      for (fetched = std::max(fetched, start + 1); fetched < std::min(end + lookahead, entries.size());
           ++fetched) {
        if (entries[fetched].prefix != entries[fetched - 1].prefix) continue;
        for (const Entry& tied : entries.subspan(fetched - 1, 2)) {
          prefetch(tied.record);
          prefetch(tied.record + sizeof(Record::Length) + offset + (2 * prefix_bytes) - 1);
        }
      }
      const Entries run = entries.subspan(start, end - start);
      for (Entry& entry : run) entry.prefix = Record(entry.record).prefix(offset + prefix_bytes);
      sort_from(run, offset + prefix_bytes);
    }
  }

  void sort_whole_keys(Entries entries) {
    sort_by(entries,
            [](const Entry& a, const Entry& b) { return Record(a.record).key() < Record(b.record).key(); });
    for (const char* kept = entries.front().record; Entry& entry : entries.subspan(1)) {
      if (Record(entry.record).key() != Record(kept).key()) {
        kept = entry.record;
        continue;
      }
      codec_.merge_marks(const_cast<char*>(kept), Record(std::exchange(entry.record, nullptr)));
      has_met_repeats_.store(true, std::memory_order_relaxed);
    }
  }

  const RecordCodec& codec_;
  std::atomic<bool> has_met_repeats_ = false;
};

/// Cuts the prefixes into ranges that hold about the same number of records.
class Buckets {
 public:
  explicit Buckets(std::vector<std::uint64_t> samples) {
    constexpr std::size_t most = 8192;
    constexpr std::size_t samples_for_each = 4;
    tbb::parallel_sort(samples);
    firsts_.resize(std::bit_floor(std::clamp<std::size_t>(samples.size() / samples_for_each, 1, most)));
    for (std::size_t b = 1; b < size(); ++b) firsts_[b] = samples[b * samples.size() / size()];
  }

  [[nodiscard]] std::size_t size() const { return firsts_.size(); }

  /// Returns the bucket of each record. Several binary searches go in step, since each alone would wait for
  /// its loads.
  [[nodiscard]] std::vector<std::uint16_t> of(std::string_view records, const RecordCodec& codec) const {
    constexpr std::size_t in_step = 8;
    std::vector<std::uint16_t> buckets;
    std::array<std::uint64_t, in_step> prefixes{};
    std::size_t count = 0;
    const auto search = [&] {
      std::array<std::size_t, in_step> found{};
      for (std::size_t step = size() / 2; step > 0; step /= 2) {
#pragma GCC unroll in_step
        for (std::size_t k = 0; k < in_step; ++k)
          found[k] += step & -std::size_t{firsts_[found[k] + step] <= prefixes[k]};
      }
      for (const std::size_t bucket : found) buckets.push_back(static_cast<std::uint16_t>(bucket));
    };
    codec.for_each_record(records, [&](Record record) {
      prefixes[count++ % in_step] = record.prefix();
      if (count % in_step == 0) search();
    });
    search();
    buckets.resize(count);
    return buckets;
  }

 private:
  std::vector<std::uint64_t> firsts_;
};

}  // namespace

RawVector<Entry> sort_records(const RecordCodec& codec, UnsortedRecords records, const Call& call) {
  const ForEach for_each = ForEach(call);
  const Buckets buckets(std::move(records.samples));
  struct Part {
    std::vector<std::uint16_t> buckets;  // The bucket of each record.
    std::vector<std::size_t> next;       // Each bucket's count, and later its next place among the entries.
  };
  std::vector<Part> parts(records.parts.size());
  for_each(parts.size(), [&](std::size_t k) {
    parts[k] = {buckets.of(records.parts[k], codec), std::vector<std::size_t>(buckets.size())};
    for (const std::uint16_t bucket : parts[k].buckets) ++parts[k].next[bucket];
  });

  std::vector<std::size_t> starts(buckets.size() + 1);
  for_each.in_blocks(buckets.size(), 64, [&](std::size_t first, std::size_t end) {
    for (Part& part : parts) {
      for (std::size_t b = first; b < end; ++b)
        part.next[b] = std::exchange(starts[b], starts[b] + part.next[b]);
    }
  });
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), std::size_t{0});

  RawVector<Entry> entries(starts.back());
  for_each(parts.size(), [&](std::size_t k) {
    Part part = std::move(parts[k]);
    auto bucket = part.buckets.begin();
    codec.for_each_record(records.parts[k], [&](Record record) {
      entries[starts[*bucket] + part.next[*bucket]++] = {record.prefix(), record.bytes()};
      ++bucket;
    });
  });
  BucketSorter sorter(codec);
  for_each(buckets.size(), [&](std::size_t b) {
    if (starts[b] < starts[b + 1])
      sorter.sort_from(Entries(entries).subspan(starts[b], starts[b + 1] - starts[b]), 0);
  });
  if (sorter.has_met_repeats())
    std::erase_if(entries, [](const Entry& entry) { return entry.record == nullptr; });
  return entries;
}

}  // namespace polyad
