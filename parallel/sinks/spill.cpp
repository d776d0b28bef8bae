#include "sinks/spill.hpp"

#include <span>
#include <stdexcept>

#include "results/record_batch.hpp"
#include "set/sort_records.hpp"
#include "support/for_each.hpp"

namespace polyad {
namespace {

constexpr std::size_t smallest_buffer = std::size_t{32} << 10U;
constexpr std::size_t buffers_for_a_thread = std::size_t{4} << 20U;

}  // namespace

// A short record takes twice its size again, in the cursor and in the sort.
Spill::Spill(const RecordCodec& codec, const std::filesystem::path& folder, std::size_t memory, Call call)
    : codec_(codec),
      file_(File::temporary(folder)),
      call_(std::move(call)),
      buffer_bytes_(std::max(memory / 3, 2 * smallest_buffer)) {}

void Spill::add(const PackedConcepts& sorted) {
  const std::uint64_t first = size_;
  write(sorted);
  runs_.push_back({first, size_});
}

void Spill::write(const PackedConcepts& sorted) {
  const ForEach for_each = ForEach(call_);
  std::vector<RecordBatch> batches(2 * for_each.threads(), RecordBatch(codec_));
  const std::size_t block = 1 + std::min<std::size_t>(sorted.entries.size() / (16 * batches.size()), 8192);
  for (std::size_t start = 0; start < sorted.entries.size(); start += block * batches.size()) {
    const std::size_t count = std::min(block * batches.size(), sorted.entries.size() - start);
    for_each.in_blocks(count, block, [&](std::size_t first, std::size_t end) {
      RecordBatch batch = std::move(batches[first / block]);
      for (std::size_t k = first; k < end; ++k) batch.add(sorted.in_turn(start + k));
      batches[first / block] = std::move(batch);
    });
    for (RecordBatch& batch : batches) {
      file_.append(batch.bytes());
      size_ += batch.bytes().size();
      batch.truncate(0);
    }
  }
}

PackedConcepts Spill::next() {
  const std::size_t most_runs = buffer_bytes_ / smallest_buffer;
  while (runs_.size() > most_runs) {
    const std::uint64_t first = size_;
    open_runs(most_runs);
    for (PackedConcepts part = merge_round(); !part.entries.empty(); part = merge_round()) write(part);
    runs_.push_back({first, size_});
  }
  if (!runs_.empty()) open_runs(runs_.size());
  return merge_round();
}

void Spill::open_runs(std::size_t count) {
  const std::size_t in_all = std::min(buffer_bytes_, buffers_for_a_thread * call_.threads());
  cursors_.clear();
  for (std::size_t k = 0; k < count; ++k, runs_.pop_front())
    cursors_.push_back({runs_.front(), RawVector<char>(std::max(in_all / count, smallest_buffer))});
}

// A buffer is refilled once half of it is used. It then has a whole record, unless the run has ended.
void Spill::refill(Cursor& cursor) const {
  auto& [unread, buffer, filled, starts, taken] = cursor;
  while (unread.first < unread.end && (taken == cursor.records() || 2 * starts[taken] > buffer.size())) {
    filled -= starts[taken];
    std::memmove(buffer.data(), &buffer[starts[taken]], filled);
    if (filled + Record::slack == buffer.size()) buffer.resize(2 * buffer.size());
    const std::size_t wanted =
        std::min<std::uint64_t>(buffer.size() - Record::slack - filled, unread.end - unread.first);
    if (file_.read(unread.first, std::span(buffer).subspan(filled, wanted)) != wanted)
      throw std::runtime_error("the temporary file has lost some of the results");
    unread.first += wanted;
    filled += wanted;

    taken = 0;
    starts.clear();
    for (std::size_t start = 0; start <= filled; start += codec_.size_of(cursor.at(start))) {
      starts.push_back(start);
      if (start + sizeof(Record::Length) > filled) break;
    }
  }
}

PackedConcepts Spill::merge_round() {
  const ForEach for_each = ForEach(call_);
  for_each(cursors_.size(), [&](std::size_t k) { refill(cursors_[k]); });
  std::optional<std::string_view> last_key;
  std::size_t held = 0;
  for (const Cursor& cursor : cursors_) {
    held += cursor.records() - cursor.taken;
    if (cursor.unread.first == cursor.unread.end) continue;
    const std::string_view key = cursor.at(cursor.starts[cursor.records() - 1]).key();
    last_key = std::min(last_key.value_or(key), key);
  }

  UnsortedRecords records;
  const std::size_t part = 1024 + (held / (4 * for_each.threads()));
  for (Cursor& cursor : cursors_) {
    const auto starts = std::span(cursor.starts).subspan(cursor.taken);
    const auto is_due = [&](std::size_t start) { return !last_key || cursor.at(start).key() <= *last_key; };
    const auto due = static_cast<std::size_t>(std::partition_point(starts.begin(), starts.end() - 1, is_due) -
                                              starts.begin());
    for (std::size_t k = 0; k < due; k += part)
      records.parts.emplace_back(&cursor.buffer[starts[k]], starts[std::min(k + part, due)] - starts[k]);
    for (std::size_t k = due % UnsortedRecords::sampling; k < due; k += UnsortedRecords::sampling)
      records.samples.push_back(cursor.at(starts[k]).prefix());
    cursor.taken += due;
  }
  return {.codec = codec_, .entries = sort_records(codec_, std::move(records), call_)};
}

}  // namespace polyad
