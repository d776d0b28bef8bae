#pragma once

#include <deque>
#include <filesystem>
#include <vector>

#include "io/file.hpp"
#include "results/record_batch.hpp"

namespace polyad::inline results {

/// Sorted runs of records in a temporary file, and their merge into one.
class Spill {
 public:
  /// The merge reads through buffers of about `memory` bytes in all.
  Spill(const RecordCodec& codec, const std::filesystem::path& folder, std::size_t memory,
        const Terminator& terminator);

  void add(const ConceptList& sorted);

  /// Once all runs are added: the next few concepts in order, or none at the end. A concept that is in
  /// several runs comes once, with all that it introduces.
  ConceptList next();

 private:
  struct Extent {
    std::uint64_t first;
    std::uint64_t end;
  };
  struct Cursor {
    Extent unread;
    RawVector<char> buffer;
    std::size_t first = 0;  // Of the current record.
    std::size_t end = 0;

    [[nodiscard]] Record record() const { return Record(&buffer[first]); }
  };

  void write(RecordBatch& batch);
  void open_runs(std::size_t count);
  /// Makes the cursor's current record whole. False at the end of its run.
  bool load(Cursor& cursor) const;
  void merge_some(RecordBatch& batch);
  void sift_down();

  RecordCodec codec_;
  File file_;
  Terminator terminator_;
  std::size_t memory_;
  std::uint64_t size_ = 0;
  std::deque<Extent> runs_;
  std::vector<Cursor> cursors_;
  std::vector<Cursor*> heap_;  // With the least record on top.
};

}  // namespace polyad::inline results
