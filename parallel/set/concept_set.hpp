#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <mutex>
#include <vector>

#include <tbb/spin_mutex.h>

#include <polyad/results.hpp>

#include "set/record_store.hpp"
#include "support/call.hpp"

namespace polyad {

/// The concurrent hash set that removes repeats and gathers what each concept introduces.
///
/// It is split into stripes, each an open-addressing table with a lock of its own. The records stay with the
/// thread that brought them. Whole keys are compared, never hashes alone. bench/tables.cpp races it against
/// the tables of Abseil and oneTBB.
class ConceptSet {
 public:
  /// One thread's way into the set. It holds back a few records while their slots come into the cache.
  class alignas(64) Inserter {
   public:
    explicit Inserter(ConceptSet& set) : set_(set) {}

    /// Adds a concept, or merges its marks into those of an equal one. Returns the most memory that the
    /// concept takes from now until it is sorted.
    std::size_t insert(Record record);
    /// Adds a concept that no other call brings, and that therefore needs no slot in a table. Returns the
    /// memory that it takes until it is sorted.
    std::size_t insert_unique(Record record);
    void flush();

   private:
    friend ConceptSet;
    static constexpr std::size_t batch_size = 32;

    ConceptSet& set_;
    RecordStore store_;
    RawVector<char> batch_;
    std::size_t batch_bytes_ = 0;
    std::size_t waiting_ = 0;
    std::array<std::uint64_t, batch_size> hashes_{};
  };

  /// The bytes that a concept takes in the sort, beside its record.
  static constexpr std::size_t bytes_to_sort = 19;
  /// The most bytes that a concept takes in a table, beside its record.
  static constexpr std::size_t bytes_in_table = 32;

  explicit ConceptSet(const Context& context);

  /// Makes an inserter, which lives as long as the set. Many threads may call this at once.
  Inserter& new_inserter();

  /// Counts the concepts. No thread may be inserting.
  std::size_t size();
  /// Returns the concepts, sorted in the current arena, and leaves the set empty and its inserters ready for
  /// more. No thread may be inserting.
  PackedConcepts take_sorted(const Call& call);

 private:
  class alignas(64) Stripe {
   public:
    /// A prefetch needs no lock, since a stale address does no harm.
    void prefetch(std::uint32_t hash) const;
    void insert(Record record, std::uint32_t hash, const RecordCodec& codec, RecordStore& store);

   private:
    struct [[gnu::packed, gnu::aligned(4)]] Slot {
      char* record = nullptr;
      std::uint32_t hash = 0;
    };

    void grow();

    tbb::spin_mutex mutex_;
    std::size_t size_ = 0;
    std::vector<Slot> slots_;
    std::atomic<std::uintptr_t> first_slot_ = 0;
    std::atomic<std::size_t> last_index_ = 0;
  };

  Stripe& stripe_of(std::uint64_t hash);

  RecordCodec codec_;
  std::vector<Stripe> stripes_;
  std::mutex inserters_mutex_;
  std::deque<Inserter> inserters_;
};

}  // namespace polyad
