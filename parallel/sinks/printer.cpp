#include "sinks/printer.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include <tbb/blocked_range.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/parallel_reduce.h>
#include <tbb/task_arena.h>

#include <polyad/miner.hpp>

#include "support/escape.hpp"
#include "support/for_each.hpp"

namespace polyad {
namespace {

/// How many concepts make a block of some hundreds of kilobytes, judged by a sample.
std::size_t concepts_per_block(const ConceptList& concepts, const Formatter& formatter) {
  constexpr std::size_t samples = 16;
  constexpr std::size_t block_bytes = std::size_t{256} << 10U;
  if (concepts.size() <= samples) return 1;
  std::string text;
  for (std::size_t k = 1; k <= samples; ++k)
    formatter.append(concepts[k * concepts.size() / (samples + 1)], text);
  return std::max<std::size_t>(1, block_bytes * samples / (text.size() + 1));
}

}  // namespace

Printer::Printer(const Context& context, const Listing& listing, const Write& write, const Call& call)
    : Printer(Formatter(context, listing.format, listing.raw_labels, listing.max_labels), write, call) {
  if (listing.wants_digest) fingerprint_.emplace(context);
  if (!call.wants_notes()) return;
  empty_share_.emplace(context);
  say_guards(context, listing, call);
}

void say_guards(const Context& context, const Listing& listing, const Call& call) {
  if (!call.wants_notes() || (listing.format != ResultFormat::csv && listing.format != ResultFormat::summary))
    return;
  if (const auto note = note_on_guards(context, listing.raw_labels)) call.note(*note);
}

void Printer::print_here(const ConceptList& concepts, std::string& text) {
  format(numbered(concepts, 0, concepts.size()), text);
  const std::scoped_lock lock(mutex_);
  // If the caller waits for TBB tasks of its own, this thread must not take up another unit meanwhile.
  tbb::this_task_arena::isolate([&] { send(text); });
}

Written Printer::finish(Summary summary) {
  if (summary.stopped_by != Stop::request) send("");
  summary.results = count_;
  if (summary.complete && empty_share_ && empty_share_->is_much())
    call_.note(
        "much of this is boxes with an empty component, which cover no tuple; `min_size=1` leaves them out");
  return {std::move(summary), fingerprint_ ? std::optional(digest_.load()) : std::nullopt};
}

Printer::Excerpt Printer::numbered(ConceptList concepts, std::size_t first, std::size_t end) {
  return {std::move(concepts), first, end, count_.fetch_add(end - first) + 1};
}

void Printer::format(const Excerpt& excerpt, std::string& text) {
  text.clear();
  formatter_.append(excerpt.concepts, excerpt.first, excerpt.end, text, excerpt.number);
  if (empty_share_) empty_share_->add(excerpt.concepts, excerpt.first, excerpt.end);
  if (fingerprint_) digest_ += (*fingerprint_)(excerpt.concepts, excerpt.first, excerpt.end);
}

void Printer::send(std::string_view text) {
  if (!std::exchange(has_started_, true) && !formatter_.header().empty()) write_(formatter_.header());
  if (!text.empty()) write_(text);
}

void Printer::print(const ConceptList& concepts, Tell tell) {
  const std::size_t in_block = concepts_per_block(concepts, formatter_);
  std::size_t end = 0;
  struct Block {
    Excerpt excerpt;
    std::string text;
  };
  // Blocks leave in the order in which they enter, so a ring of them can be used again and again.
  std::vector<Block> ring(4 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()));
  std::size_t sent = 0;

  const auto cut = [&](tbb::flow_control& control) {
    Block& block = ring[sent++ % ring.size()];
    const std::size_t first = std::exchange(end, std::min(end + in_block, concepts.size()));
    block.excerpt = numbered(concepts, first, end);
    if (block.excerpt.first == block.excerpt.end) control.stop();
    return &block;
  };
  const auto fill = [&](Block* block) {
    format(block->excerpt, block->text);
    return block;
  };
  const auto deliver = [&](const Block* block) {
    call_.check();
    send(block->text);
    const Excerpt& excerpt = block->excerpt;
    tell(excerpt.number - 1 + excerpt.end - excerpt.first);
  };
  tbb::parallel_pipeline(ring.size(),
                         tbb::make_filter<void, Block*>(tbb::filter_mode::serial_in_order, cut) &
                             tbb::make_filter<Block*, Block*>(tbb::filter_mode::parallel, fill) &
                             tbb::make_filter<Block*, void>(tbb::filter_mode::serial_in_order, deliver));
}

void write_concepts(const ConceptList& concepts, const Formatter& formatter, const Write& write,
                    const Control& control) {
  const Call call(control);
  Printer printer(formatter, write, call);
  call.execute([&] { printer.print(concepts); });
  printer.finish({});
}

std::uint64_t digest(const Context& context, const ConceptList& concepts, const Control& control) {
  using Range = tbb::blocked_range<std::size_t>;
  const Call call(control);
  const Fingerprint fingerprint(context);
  const auto add = [&](const Range& range, std::uint64_t sum) {
    call.check();
    return sum + fingerprint(concepts, range.begin(), range.end());
  };
  return call.execute(
      [&] { return tbb::parallel_reduce(Range(0, concepts.size()), std::uint64_t{0}, add, std::plus{}); });
}

}  // namespace polyad
