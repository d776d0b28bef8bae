#include "set/concept_set.hpp"

#include <memory>
#include <utility>

#include <tbb/parallel_for_each.h>

#include "support/hash.hpp"
#include "support/memory.hpp"

namespace polyad {
namespace {

// With this many stripes, threads seldom wait for the same lock.
constexpr std::size_t stripe_count = 1024;

}  // namespace

ConceptSet::ConceptSet(const Context& context) : codec_(context), stripes_(stripe_count) {}

ConceptSet::Inserter& ConceptSet::new_inserter() {
  const std::scoped_lock lock(inserters_mutex_);
  return inserters_.emplace_back(*this);
}

ConceptSet::Stripe& ConceptSet::stripe_of(std::uint64_t hash) {
  return stripes_[(hash >> 32U) % stripe_count];
}

std::size_t ConceptSet::size() {
  std::size_t total = 0;
  for (Inserter& inserter : inserters_) {
    inserter.flush();
    total += inserter.store_.size();
  }
  return total;
}

PackedConcepts ConceptSet::take_sorted(const Call& call) {
  tbb::parallel_for_each(inserters_, [](Inserter& inserter) { inserter.flush(); });
  PackedConcepts packed{codec_};
  UnsortedRecords records;
  for (Inserter& inserter : inserters_) std::exchange(inserter.store_, {}).hand_over(records, packed);
  stripes_ = std::vector<Stripe>(stripe_count);
  packed.entries = sort_records(codec_, std::move(records), call);
  return packed;
}

std::size_t ConceptSet::Inserter::insert(Record record) {
  const std::size_t size = set_.codec_.size_of(record);
  if (batch_.size() < batch_bytes_ + size + Record::slack) batch_.resize(batch_bytes_ + size + Record::slack);
  std::memcpy(&batch_[batch_bytes_], record.bytes(), size);
  const std::uint64_t hash = hash_bytes(record.key());
  set_.stripe_of(hash).prefetch(static_cast<std::uint32_t>(hash));
  batch_bytes_ += size;
  hashes_[waiting_] = hash;
  if (++waiting_ == batch_size) flush();
  return size + bytes_to_sort + bytes_in_table;
}

std::size_t ConceptSet::Inserter::insert_unique(Record record) {
  const std::size_t size = set_.codec_.size_of(record);
  store_.add(record, size);
  return size + bytes_to_sort;
}

void ConceptSet::Inserter::flush() {
  const char* next = batch_.data();
  for (const std::uint64_t hash : std::span(hashes_).first(waiting_)) {
    set_.stripe_of(hash).insert(Record(next), static_cast<std::uint32_t>(hash), set_.codec_, store_);
    next += set_.codec_.size_of(Record(next));
  }
  waiting_ = batch_bytes_ = 0;
}

void ConceptSet::Stripe::prefetch(std::uint32_t hash) const {
  const std::size_t index = hash & last_index_.load(std::memory_order_relaxed);
  const std::uintptr_t address = first_slot_.load(std::memory_order_relaxed) + (index * sizeof(Slot));
  polyad::prefetch(std::bit_cast<const void*>(address));
}

void ConceptSet::Stripe::insert(Record record, std::uint32_t hash, const RecordCodec& codec,
                                RecordStore& store) {
  const tbb::spin_mutex::scoped_lock lock(mutex_);
  if (4 * size_ >= 3 * slots_.size()) grow();

  Slot& slot = find_slot(slots_, hash, [&](const Slot& other) {
    return other.record == nullptr || (other.hash == hash && Record(other.record).key() == record.key());
  });
  if (slot.record != nullptr) {
    codec.merge_marks(slot.record, record);
    return;
  }
  slot = {store.add(record, codec.size_of(record)), hash};
  ++size_;
}

void ConceptSet::Stripe::grow() {
  std::vector<Slot> larger(std::max<std::size_t>(8, 2 * slots_.size()));
  for (const Slot& moved : slots_) {
    if (moved.record != nullptr)
      find_slot(larger, moved.hash, [](const Slot& slot) { return slot.record == nullptr; }) = moved;
  }
  slots_ = std::move(larger);
  first_slot_.store(std::bit_cast<std::uintptr_t>(slots_.data()), std::memory_order_relaxed);
  last_index_.store(slots_.size() - 1, std::memory_order_relaxed);
}

}  // namespace polyad
