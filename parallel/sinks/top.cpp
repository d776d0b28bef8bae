#include "sinks/top.hpp"

#include <cstring>

#include <tbb/parallel_for_each.h>

namespace polyad {
namespace {

/// A concept covers no more tuples than a context has.
using Rank = std::uint32_t;

std::uint64_t area_of_record(Record record, const RecordCodec& codec) {
  std::uint64_t area = 1;
  codec.with_width([&](auto width) {
    std::uint64_t box = 0;
    for (std::size_t k = 0; k < codec.symbols(record); ++k) {
      const std::uint64_t ends = -std::uint64_t{record.symbol<width>(k) == 0};
      area ^= (area ^ box) & ends;
      box = (box + area) & ~ends;
    }
  });
  return area;
}

void set_key_size(const char* record, std::size_t size) {
  boost::endian::store_little_u32(reinterpret_cast<unsigned char*>(const_cast<char*>(record)),
                                  static_cast<Record::Length>(size));
}

}  // namespace

std::optional<Record> Top::rank(Record record, Scratch& scratch) {
  const std::uint64_t area = area_of_record(record, codec_);
  if (area < least_area()) return std::nullopt;
  // A small top raises its bound at once. The threads of a large one seldom meet.
  if (area > least_area()) scratch.uncounted_areas.push_back(area);
  if (scratch.uncounted_areas.size() > std::min<std::uint64_t>(size_ / 64, 4096)) {
    count_areas(scratch.uncounted_areas);
    scratch.uncounted_areas.clear();
  }

  RawVector<char>& buffer = scratch.ranked;
  const std::size_t size = codec_.size_of(record);
  buffer.resize(std::max(buffer.size(), size + sizeof(Rank) + (2 * Record::slack)));
  std::memcpy(&buffer[sizeof(Rank)], record.bytes(), size);
  set_key_size(buffer.data(), sizeof(Rank) + record.key().size());
  boost::endian::store_big_u32(reinterpret_cast<unsigned char*>(&buffer[sizeof(Record::Length)]),
                               ~static_cast<Rank>(area));
  const Record ranked(buffer.data());
  return last_key_.empty() || ranked.key() < last_key_ ? std::optional(ranked) : std::nullopt;
}

void Top::cut(PackedConcepts& sorted) {
  if (sorted.entries.size() < size_) return;
  sorted.entries.resize(size_);
  last_key_ = Record(sorted.entries.back().record).key();
}

void Top::count_areas(std::span<const std::uint64_t> areas) {
  const std::scoped_lock lock(mutex_);
  for (const std::uint64_t area : areas) ++results_by_area_[area];
  counted_ += areas.size();
  if (counted_ < size_) return;
  while (counted_ - results_by_area_.begin()->second >= size_)
    counted_ -= results_by_area_.extract(results_by_area_.begin()).mapped();
  least_area_ = results_by_area_.begin()->first;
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

}  // namespace polyad
