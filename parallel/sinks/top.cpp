#include "sinks/top.hpp"

#include <cstring>

#include <tbb/parallel_for_each.h>

namespace polyad::inline sinks {
namespace {

/// A concept covers no more tuples than a context has.
using Rank = std::uint32_t;

std::uint64_t volume_of(Record record, const RecordCodec& codec) {
  std::uint64_t volume = 1;
  codec.with_width([&](auto width) {
    std::uint64_t box = 0;
    for (std::size_t k = 0; k < codec.symbols(record); ++k) {
      const std::uint64_t ends = -std::uint64_t{record.symbol<width>(k) == 0};
      volume ^= (volume ^ box) & ends;
      box = (box + volume) & ~ends;
    }
  });
  return volume;
}

void set_key_size(const char* record, std::size_t size) {
  boost::endian::store_little_u32(reinterpret_cast<unsigned char*>(const_cast<char*>(record)),
                                  static_cast<Record::Length>(size));
}

}  // namespace

std::optional<Record> Top::rank(Record record, RawVector<char>& buffer) const {
  const std::uint64_t volume = volume_of(record, codec_);
  if (volume < least_volume_) return std::nullopt;
  const std::size_t size = codec_.size_of(record);
  buffer.resize(std::max(buffer.size(), size + sizeof(Rank) + (2 * Record::slack)));
  std::memcpy(&buffer[sizeof(Rank)], record.bytes(), size);
  set_key_size(buffer.data(), sizeof(Rank) + record.key().size());
  boost::endian::store_big_u32(reinterpret_cast<unsigned char*>(&buffer[sizeof(Record::Length)]),
                               ~static_cast<Rank>(volume));
  const Record ranked(buffer.data());
  return last_key_.empty() || ranked.key() < last_key_ ? std::optional(ranked) : std::nullopt;
}

void Top::cut(PackedConcepts& sorted) {
  if (sorted.entries.size() < size_) return;
  sorted.entries.resize(size_);
  const Record last(sorted.entries.back().record);
  last_key_ = last.key();
  least_volume_ = std::max<std::uint64_t>(least_volume_, ~last.symbol<sizeof(Rank)>(0));
}

void Top::count_volumes(const PackedConcepts& run) {
  const auto rank_of = [](const PackedConcepts::Entry& entry) {
    return Record(entry.record).symbol<sizeof(Rank)>(0);
  };
  for (auto first = run.entries.begin(); first != run.entries.end();) {
    const auto end = std::ranges::upper_bound(first, run.entries.end(), rank_of(*first), {}, rank_of);
    spilled_by_volume_[~rank_of(*first)] += static_cast<std::uint64_t>(end - first);
    first = end;
  }
  std::uint64_t larger = 0;
  for (const auto& [volume, results] : spilled_by_volume_) {
    larger += results;
    if (larger >= size_) least_volume_ = std::max(least_volume_, volume);
  }
}

// A plain record begins where the rank did.
void Top::finish(PackedConcepts& sorted) {
  sorted.entries.resize(std::min<std::uint64_t>(sorted.entries.size(), size_ - finished_));
  finished_ += sorted.entries.size();
  tbb::parallel_for_each(sorted.entries, [](PackedConcepts::Entry& entry) {
    const std::size_t size = Record(entry.record).key().size() - sizeof(Rank);
    set_key_size(entry.record += sizeof(Rank), size);
  });
}

}  // namespace polyad::inline sinks
