#include "results/spill.hpp"

#include <span>
#include <stdexcept>

namespace polyad::inline results {
namespace {

constexpr std::size_t smallest_buffer = std::size_t{64} << 10U;
constexpr std::size_t largest_buffer = std::size_t{1} << 20U;

}  // namespace

Spill::Spill(const RecordCodec& codec, const std::filesystem::path& folder, std::size_t memory,
             const Terminator& terminator)
    : codec_(codec),
      file_(File::temporary(folder)),
      terminator_(terminator),
      memory_(std::max(memory, 2 * smallest_buffer)) {}

void Spill::add(const ConceptList& sorted) {
  const std::uint64_t first = size_;
  RecordBatch batch(codec_);
  for (std::size_t k = 0; k < sorted.size(); ++k) {
    batch.add(PackedConcepts::of(sorted).in_turn(k));
    if (batch.bytes().size() >= largest_buffer / 4) write(batch);
  }
  write(batch);
  runs_.push_back({first, size_});
}

void Spill::write(RecordBatch& batch) {
  terminator_.check();
  file_.append(batch.bytes());
  size_ += batch.bytes().size();
  batch.truncate(0);
}

ConceptList Spill::next() {
  RecordBatch batch(codec_);
  const std::size_t most_runs = memory_ / smallest_buffer;
  while (runs_.size() > most_runs) {
    const std::uint64_t first = size_;
    for (open_runs(most_runs); !heap_.empty(); write(batch)) merge_some(batch);
    runs_.push_back({first, size_});
  }
  if (!runs_.empty()) open_runs(runs_.size());
  merge_some(batch);
  return batch.take();
}

void Spill::open_runs(std::size_t count) {
  cursors_.clear();
  for (std::size_t k = 0; k < count; ++k, runs_.pop_front())
    cursors_.push_back({runs_.front(), RawVector<char>(std::min(memory_ / count, largest_buffer))});
  for (Cursor& cursor : cursors_) {
    if (load(cursor)) heap_.push_back(&cursor);
  }
  std::ranges::sort(heap_, {}, [](const Cursor* cursor) { return cursor->record().key(); });
}

bool Spill::load(Cursor& cursor) const {
  while (true) {
    const std::size_t held = cursor.end - cursor.first;
    const std::size_t needed =
        held < sizeof(Record::Length) ? sizeof(Record::Length) : codec_.size_of(cursor.record());
    if (held >= needed) return true;
    if (cursor.unread.first == cursor.unread.end) return false;

    std::memmove(cursor.buffer.data(), &cursor.buffer[cursor.first], held);
    cursor.buffer.resize(std::max(cursor.buffer.size(), needed + Record::slack));
    const std::size_t room = cursor.buffer.size() - Record::slack - held;
    const std::size_t wanted = std::min<std::uint64_t>(room, cursor.unread.end - cursor.unread.first);
    if (file_.read(cursor.unread.first, std::span(cursor.buffer).subspan(held, wanted)) != wanted)
      throw std::runtime_error("the temporary file has lost some of the results");
    cursor.unread.first += wanted;
    cursor.first = 0;
    cursor.end = held + wanted;
  }
}

void Spill::merge_some(RecordBatch& batch) {
  for (char* last = nullptr; !heap_.empty(); sift_down()) {
    Cursor& least = *heap_.front();
    if (last != nullptr && Record(last).key() == least.record().key()) {
      codec_.merge_marks(last, least.record());
    } else if (batch.bytes().size() < RecordBatch::usual_bytes) {
      last = batch.add(least.record());
    } else {
      return;
    }
    least.first += codec_.size_of(least.record());
    if (load(least)) continue;
    heap_.front() = heap_.back();
    heap_.pop_back();
  }
}

// A run often has the next record too, which this finds at once. std::pop_heap would go to the bottom.
void Spill::sift_down() {
  const auto key = [&](std::size_t k) { return heap_[k]->record().key(); };
  for (std::size_t parent = 0, child = 1; child < heap_.size(); parent = child, child = (2 * child) + 1) {
    child += child + 1 < heap_.size() && key(child + 1) < key(child);
    if (key(parent) <= key(child)) return;
    std::swap(heap_[parent], heap_[child]);
  }
}

}  // namespace polyad::inline results
