// The caller's pull runs the search until a thread has filled a batch. Between pulls no worker runs.
#include <deque>
#include <mutex>
#include <utility>

#include <polyad/miner.hpp>

#include "miner/enumeration.hpp"
#include "results/record_batch.hpp"

namespace polyad {

class Batches::State {
 public:
  explicit State(Run run)
      : run_(std::move(run)),
        call_(run_.control),
        enumeration_(run_, call_, Mode::own,
                     [this](RunControl& control) { return std::make_unique<BatchSink>(*this, control); }) {}

  ConceptList next() {
    constexpr Seconds longest_wait{0.1};
    while (ready_.empty() && !summary_) {
      if (run_.query.top > 0) {
        Result largest = run_.collect();
        ready_.push_back(std::move(largest.concepts));
        summary_ = std::move(largest.summary);
      } else if (!enumeration_.advance(longest_wait)) {
        summary_ = enumeration_.finish();
      }
    }
    call_.release_threads();
    if (ready_.empty() || call_.reason() == Stop::request) return {};
    ConceptList batch = std::move(ready_.front());
    ready_.pop_front();
    pulled_ += batch.size();
    return batch;
  }

  Summary finish() {
    Summary& summary = summary_ ? *summary_ : summary_.emplace(enumeration_.finish());
    ready_.clear();
    if (std::exchange(summary.results, pulled_) != pulled_) {
      summary.complete = false;
      summary.stopped_by = Stop::request;
    }
    return summary;
  }

 private:
  class BatchSink final : public Sink {
   public:
    BatchSink(State& state, RunControl& run_control)
        : state_(state), run_control_(run_control), batch_(RecordCodec(state.run_.context)) {}

    void take(Record found, bool /*unique*/) override {
      constexpr std::size_t full = std::size_t{1} << 20U;
      batch_.add(found);
      // Splitting a unit costs more than finishing it, unless its results are very large.
      if (batch_.bytes().size() >= full)
        run_control_.slow_to(batch_.bytes().size() < 8 * full ? RunState::pause : RunState::hurry);
    }

    void flush() override {
      if (batch_.bytes().empty()) return;
      ConceptList batch = batch_.take();
      const std::scoped_lock lock(state_.mutex_);
      state_.ready_.push_back(std::move(batch));
    }

   private:
    State& state_;
    RunControl& run_control_;
    RecordBatch batch_;
  };

  Run run_;
  Call call_;
  std::mutex mutex_;
  std::deque<ConceptList> ready_;
  Enumeration enumeration_;
  /// It is set once the search is over.
  std::optional<Summary> summary_;
  std::uint64_t pulled_ = 0;
};

Batches::Batches(std::unique_ptr<State> state) : state_(std::move(state)) {}
Batches::Batches(Batches&& other) noexcept = default;
Batches& Batches::operator=(Batches&& other) noexcept = default;
Batches::~Batches() = default;

ConceptList Batches::next() { return state_->next(); }
Summary Batches::finish() { return state_->finish(); }

Batches Miner::batches(const Query& query, const Control& control) const {
  return Batches(std::make_unique<Batches::State>(Run{*context_, query, control.started(), {}, index_}));
}

}  // namespace polyad
