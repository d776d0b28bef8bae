#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>

#include <tbb/enumerable_thread_specific.h>

#include <polyad/write.hpp>

#include "set/concept_set.hpp"
#include "sinks/printer.hpp"
#include "sinks/sink.hpp"
#include "sinks/spill.hpp"
#include "sinks/top.hpp"

namespace polyad {

/// The concurrent set within a limit on memory. Each time it is full, it is sorted into a run on disk.
class Sorter {
 public:
  /// Where the results may go. By default they all stay in memory.
  struct Space {
    /// The limit on the whole process.
    std::uint64_t memory = UINT64_MAX;
    /// If it is empty, the usual folder is taken.
    std::filesystem::path temp_dir{};
  };

  /// With a `top`, it keeps so many of the largest results only. Its sorts end when the call does. Throws
  /// InputError if the folder cannot take temporary files.
  Sorter(const Context& context, Call call, std::uint64_t top, Space space);
  Sorter(const Context& context, Call call, std::uint64_t top)
      : Sorter(context, std::move(call), top, Space()) {}

  /// Makes a sink that pauses the search when the set is full.
  std::unique_ptr<Sink> make_sink(RunControl& run_control);
  /// Adds sections of distinct records on all threads, and spills the set if it is then full.
  void add(std::span<const std::string_view> sections);

  /// No thread may insert while one of these three runs. They sort in the current arena.
  void spill();
  void print(Printer& printer, Phases& phases);
  /// Gives all results, if none was spilled.
  ConceptList sorted();

  /// What it has taken to sort and write the runs so far.
  [[nodiscard]] Seconds time_spilling() const { return time_spilling_; }

 private:
  class SortingSink;

  /// Counts more bytes and records, and returns whether the set is then full.
  bool grow(std::size_t bytes, std::size_t records);
  void start_spilling();
  /// Puts a run of the top back into the set. Returns false if it is too large to stay in memory.
  bool put_back(const PackedConcepts& run);
  ConceptList finished(PackedConcepts sorted);

  RecordCodec codec_;
  Space space_;
  Call call_;
  ConceptSet set_;
  std::optional<Top> top_;
  /// These insert the records that come through no sink.
  tbb::enumerable_thread_specific<ConceptSet::Inserter*> inserters_{[this] { return &set_.new_inserter(); }};
  std::once_flag has_capacity_;
  std::uint64_t capacity_ = 0;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::atomic<std::uint64_t> records_ = 0;
  std::unique_ptr<Spill> spill_;
  std::uint64_t spilled_ = 0;  // A concept counts in each run that has it.
  Seconds time_spilling_{};
};

}  // namespace polyad
