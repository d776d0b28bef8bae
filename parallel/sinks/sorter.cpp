#include "sinks/sorter.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "support/call.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/resources.hpp"
#include "support/stopwatch.hpp"

namespace polyad {
namespace {

/// Threads tell of their growth in steps of this size.
constexpr std::size_t step_bytes = std::size_t{64} << 10U;
/// A thread needs this much for its search, the results that it finds before it can pause, and its blocks of
/// text.
constexpr std::uint64_t reserve_for_a_thread = std::uint64_t{8} << 20U;

Progress progress_of_writing(std::uint64_t written, std::uint64_t at_most, Seconds elapsed) {
  const double share = static_cast<double>(written) / static_cast<double>(at_most);
  return {.stage = Stage::write,
          .results = written,
          .share = share,
          .elapsed = elapsed,
          .results_per_second = static_cast<double>(written) / elapsed.count(),
          .time_left = elapsed * (1 - share) / share};
}

}  // namespace

class Sorter::SortingSink final : public Sink {
 public:
  SortingSink(Sorter& sorter, RunControl& run_control)
      : sorter_(sorter), inserter_(sorter.set_.new_inserter()), run_control_(run_control) {}

  void take(Record found, bool unique) override {
    if (sorter_.top_) {
      const auto ranked = sorter_.top_->rank(found, scratch_);
      if (!ranked) return;
      run_control_.raise_least_area(sorter_.top_->least_area());
      found = *ranked;
    }
    bytes_ += unique ? inserter_.insert_unique(found) : inserter_.insert(found);
    ++records_;
    if (bytes_ >= step_bytes && sorter_.grow(std::exchange(bytes_, 0), std::exchange(records_, 0)))
      run_control_.slow_to(RunState::hurry);
  }

 private:
  Sorter& sorter_;
  ConceptSet::Inserter& inserter_;
  RunControl& run_control_;
  std::size_t bytes_ = 0;
  std::size_t records_ = 0;
  Top::Scratch scratch_;
};

Sorter::Sorter(const Context& context, Call call, std::uint64_t top, Space space)
    : codec_(context), space_(std::move(space)), call_(std::move(call)), set_(context) {
  if (top > 0) top_.emplace(codec_, top);
  try {
    if (!space_.temp_dir.empty()) File::temporary(space_.temp_dir);
  } catch (const std::system_error& error) {
    throw wrong_parameter("{}; give `temp_dir` a folder that can be written", error.what());
  }
}

std::unique_ptr<Sink> Sorter::make_sink(RunControl& run_control) {
  return std::make_unique<SortingSink>(*this, run_control);
}

void Sorter::add(std::span<const std::string_view> sections) {
  std::atomic<std::size_t> added = 0;
  grow(0, 0);
  ForEach{call_}(sections.size(), [&](std::size_t k) {
    std::size_t bytes = 0;
    codec_.for_each_record(sections[k], [&, &inserter = *inserters_.local()](Record record) {
      bytes += inserter.insert_unique(record);
    });
    added += bytes;
  });
  if (grow(added, 0)) spill();
}

bool Sorter::grow(std::size_t bytes, std::size_t records) {
  call_.check_memory();
  // By now the context and its index are in memory, and next to no result.
  std::call_once(has_capacity_, [&] {
    const std::uint64_t taken = resident_memory_bytes() + (call_.threads() * reserve_for_a_thread);
    const std::uint64_t free = space_.memory - std::min(space_.memory, taken);
    capacity_ = std::max<std::uint64_t>({free - (free / 16), space_.memory / 8, 2 * step_bytes});
  });
  constexpr std::uint64_t worth_a_pause = 32768;
  const bool can_cut = top_ && (records_ += records) / 2 >= std::max(top_->size(), worth_a_pause);
  return (bytes_ += bytes) >= capacity_ || (can_cut && bytes_ < capacity_ / 2);
}

void Sorter::spill() {
  const Stopwatch watch;
  bytes_ = records_ = 0;
  PackedConcepts run = set_.take_sorted(call_);
  if (top_) top_->cut(run);
  if (!top_ || spill_ || !put_back(run)) {
    if (!spill_) start_spilling();
    spilled_ += run.entries.size();
    spill_->add(run);
    free_memory_of(run.blocks, run.entries);
    release_free_memory();
  }
  time_spilling_ += watch.elapsed();
}

void Sorter::start_spilling() {
  const auto folder = space_.temp_dir.empty() ? usual_temp_dir() : space_.temp_dir;
  call_.note(
      fmt::format("the results exceed the memory limit of {} (`memory_limit`), so they are sorted "
                  "through {} (`temp_dir`)",
                  as_size(static_cast<double>(space_.memory)), folder.string()));
  spill_ = std::make_unique<Spill>(codec_, folder, capacity_ / 2, call_);
}

bool Sorter::put_back(const PackedConcepts& run) {
  std::uint64_t bytes = 0;
  for (std::size_t k = 0; k < run.entries.size(); ++k)
    bytes += codec_.size_of(run.in_turn(k)) + ConceptSet::bytes_to_sort;
  if (bytes > capacity_ / 3) return false;
  ConceptSet::Inserter& inserter = *inserters_.local();
  for (std::size_t k = 0; k < run.entries.size(); ++k) inserter.insert_unique(run.in_turn(k));
  bytes_ = bytes;
  records_ = run.entries.size();
  return true;
}

ConceptList Sorter::sorted() { return finished(set_.take_sorted(call_)); }

ConceptList Sorter::finished(PackedConcepts sorted) {
  if (top_) top_->finish(sorted);
  return std::move(sorted).into_list();
}

void Sorter::print(Printer& printer, Phases& phases) {
  Stopwatch watch;
  call_.announce(Stage::sort);
  phases.sort = time_spilling_;
  if (spill_) spill();
  PackedConcepts packed = set_.take_sorted(call_);
  std::vector<RawVector<char>> blocks = std::move(packed.blocks);
  const ConceptList concepts = finished(std::move(packed));
  phases.sort += watch.lap();
  const std::uint64_t at_most = spilled_ + concepts.size();
  const auto tell = [&](std::uint64_t written) {
    call_.report(
        progress_of_writing(written, top_ ? std::min(at_most, top_->size()) : at_most, watch.elapsed()));
  };
  for (ConceptList part = spill_ ? finished(spill_->next()) : concepts; !part.empty();
       part = spill_ ? finished(spill_->next()) : ConceptList())
    printer.print(part, tell);
  // The system takes some 40 ms to take back a gigabyte, which is long on many cores.
  ForEach{call_.unstoppable()}(blocks.size(), [&](std::size_t k) { free_memory_of(blocks[k]); });
  phases.write = watch.elapsed();
}

}  // namespace polyad
