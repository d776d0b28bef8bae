// Runs are merged in rounds. Each run has a buffer of its next records. All records up to the least of the
// buffers' last keys come before any that is still on disk, so they are sorted together, on all threads.
#pragma once

#include <deque>
#include <filesystem>
#include <vector>

#include "io/file.hpp"
#include "results/packed_concepts.hpp"

namespace polyad {

/// Sorted runs of records in a temporary file, and their merge into one. It works in the current arena.
class Spill {
 public:
  /// The merge takes about `memory` bytes.
  Spill(const RecordCodec& codec, const std::filesystem::path& folder, std::size_t memory, Call call);

  void add(const PackedConcepts& sorted);

  /// Gives the next concepts in order, or none at the end, once all runs are added. They last until the next
  /// call. A concept that is in several runs comes once, with all that it introduces.
  PackedConcepts next();

 private:
  struct Extent {
    std::uint64_t first;
    std::uint64_t end;
  };
  struct Cursor {
    Extent unread;
    RawVector<char> buffer;
    std::size_t filled = 0;
    /// Where each whole record of the buffer starts, and where the last ends.
    std::vector<std::size_t> starts{0};
    std::size_t taken = 0;

    [[nodiscard]] std::size_t records() const { return starts.size() - 1; }
    [[nodiscard]] Record at(std::size_t start) const { return Record(&buffer[start]); }
  };

  void write(const PackedConcepts& sorted);
  void open_runs(std::size_t count);
  void refill(Cursor& cursor) const;
  PackedConcepts merge_round();

  RecordCodec codec_;
  File file_;
  Call call_;
  std::size_t buffer_bytes_;
  std::uint64_t size_ = 0;
  std::deque<Extent> runs_;
  std::vector<Cursor> cursors_;
};

}  // namespace polyad
