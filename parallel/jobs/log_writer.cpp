#include "jobs/log_writer.hpp"

#include <algorithm>
#include <iterator>
#include <ranges>

#include "results/record_batch.hpp"

namespace polyad {
namespace {

constexpr Seconds block_time{1};
constexpr Seconds sync_time{5};
constexpr std::size_t block_bytes = std::size_t{512} << 10U;
constexpr std::size_t block_sections = 4096;

}  // namespace

class LogWriter::BlockSink final : public Sink {
 public:
  explicit BlockSink(LogWriter& log_writer)
      : log_writer_(log_writer), records_(RecordCodec(log_writer.context_)) {}

  void take(Record found, bool /*unique*/) override { records_.add(found); }

  bool note_split(const Unit& part) override {
    block_.given.push_back(part);
    return !log_writer_.job_part_.done_early.contains(part);
  }

  void end_unit(const Unit* unit, const Statistics& stats, bool is_whole) override {
    if (!is_whole) {
      records_.truncate(kept_bytes_);
      block_.given.resize(kept_parts_);
      return;
    }
    const SliceKey slice = unit != nullptr ? key_of(unit->slice) : Block::first_step;
    if (block_.sections.empty() || block_.sections.back().slice != slice) block_.sections.push_back({slice});
    block_.sections.back().stats += stats;
    block_.sections.back().record_bytes += records_.bytes().size() - kept_bytes_;
    if (unit != nullptr) enter_as_done(*unit);
    kept_bytes_ = records_.bytes().size();
    kept_parts_ = block_.given.size();

    const bool is_full = kept_bytes_ >= block_bytes || block_.sections.size() >= block_sections;
    if (unit == nullptr || is_full || age_.elapsed() >= block_time) flush();
  }

  [[nodiscard]] bool keeps_half_done_units() const override { return false; }

  void flush() override {
    block_.records = records_.bytes();
    if (!block_.sections.empty()) log_writer_.append(block_);
    block_ = {};
    records_.truncate(0);
    kept_bytes_ = kept_parts_ = 0;
    age_ = {};
  }

 private:
  // A thread mostly goes on with the part that it split off last, so the search starts at the end.
  void enter_as_done(const Unit& unit) {
    const auto given = std::ranges::find(std::views::reverse(block_.given), unit);
    if (given == block_.given.rend()) {
      block_.done.push_back(unit);
    } else {
      block_.given.erase(std::next(given).base());
    }
  }

  LogWriter& log_writer_;
  Block block_;
  RecordBatch records_;
  // The bytes of records, and the parts split off, up to the end of the last whole unit.
  std::size_t kept_bytes_ = 0;
  std::size_t kept_parts_ = 0;
  Stopwatch age_;
};

MakeSink LogWriter::sinks() {
  return [this](RunControl& /*run_control*/) { return std::make_unique<BlockSink>(*this); };
}

void LogWriter::append(Block& block) {
  block.job = job_part_.manifest.id;
  block.plan = job_part_.plan;
  block.expected_ticks =
      static_cast<std::uint64_t>(std::min(expected_ticks_ ? expected_ticks_() : 0, 0x1p63));
  const std::string head = head_of(block, job_part_.shard);

  std::unique_lock lock(mutex_);
  const File& log = log_ ? *log_ : log_.emplace(job_part_.folder.new_log(job_part_.shard));
  log.append(head);
  log.append(block.records);
  if (since_sync_.elapsed() < sync_time) return;
  since_sync_ = {};
  lock.unlock();
  log.sync();
}

void LogWriter::sync() {
  if (log_) log_->sync();
}

}  // namespace polyad
