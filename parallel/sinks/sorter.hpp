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
    /// Empty for the usual folder.
    std::filesystem::path temp_dir{};
  };

  /// With a `top`, it keeps so many of the largest results only. Its sorts end when the call does. Throws
  /// InputError if the folder cannot take temporary files.
  Sorter(const Context& context, Call call, std::uint64_t top, Space space);
  Sorter(const Context& context, Call call, std::uint64_t top)
      : Sorter(context, std::move(call), top, Space()) {}

  /// One that pauses the search when the set is full.
  std::unique_ptr<Sink> make_sink(RunControl& run_control);
  /// Runs of distinct records, on the threads of the current arena. Spills by itself.
  void add(std::span<const std::string_view> sections);

  /// These are for when no thread inserts. They sort in the current arena.
  void spill();
  void print(Printer& printer, Phases& phases);
  /// If nothing was spilled.
  ConceptList sorted();

  /// What it has taken to sort and write the runs so far.
  [[nodiscard]] Seconds time_spilling() const { return time_spilling_; }

 private:
  class SortingSink;

  /// True if the set is then full.
  bool grow(std::size_t bytes, std::size_t records);
  void start_spilling();
  /// False if a run of the top is too large to stay in memory.
  bool put_back(const PackedConcepts& run);
  ConceptList finished(PackedConcepts sorted);

  RecordCodec codec_;
  Space space_;
  Call call_;
  ConceptSet set_;
  std::optional<Top> top_;
  /// For what comes through no sink.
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
