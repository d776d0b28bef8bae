#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <string>

#include <polyad/write.hpp>

#include "results/fingerprint.hpp"
#include "results/record_batch.hpp"
#include "sinks/empty_share.hpp"
#include "sinks/sink.hpp"
#include "support/call.hpp"
#include "support/function_ref.hpp"
#include "support/stopwatch.hpp"

namespace polyad {

/// Tells the user if the listing's format puts an apostrophe before some labels.
void say_guards(const Context& context, const Listing& listing, const Call& call);

/// Turns lists into text on the threads of the current arena, numbers their concepts, and writes them under
/// the header.
class Printer {
 public:
  /// Once the call is stopped, `print` throws Stopped.
  Printer(Formatter formatter, const Write& write, Call call)
      : formatter_(std::move(formatter)), write_(write), call_(std::move(call)) {}
  Printer(const Context& context, const Listing& listing, const Write& write, const Call& call);

  /// Hears the number of concepts that are written so far.
  using Tell = FunctionRef<void(std::uint64_t)>;

  void print(const ConceptList& concepts, Tell tell = tell_nobody);
  /// Prints a short list on this thread, while others may do the same. `text` is working memory.
  void print_here(const ConceptList& concepts, std::string& text);

  /// Writes the header if nothing has, and counts what was printed as the summary's results.
  Written finish(Summary summary);

 private:
  static constexpr auto tell_nobody = [](std::uint64_t /*written*/) {};

  struct Excerpt {
    ConceptList concepts{};
    std::size_t first = 0;
    std::size_t end = 0;
    std::uint64_t number = 0;
  };

  Excerpt numbered(ConceptList concepts, std::size_t first, std::size_t end);
  void format(const Excerpt& excerpt, std::string& text);
  void send(std::string_view text);

  Formatter formatter_;
  const Write& write_;
  Call call_;

  std::optional<EmptyShare> empty_share_;
  std::optional<Fingerprint> fingerprint_;
  std::atomic<std::uint64_t> count_ = 0;
  std::atomic<std::uint64_t> digest_ = 0;
  std::mutex mutex_;
  bool has_started_ = false;
};

/// Writes whenever its batch is full, or has waited a moment. The thread waits for the reader, so nothing
/// piles up.
class StreamingSink final : public Sink {
 public:
  StreamingSink(const Context& context, Printer& printer) : batch_(RecordCodec(context)), printer_(printer) {}

  void take(Record found, bool /*unique*/) override {
    batch_.add(found);
    if (batch_.bytes().size() >= RecordBatch::usual_bytes) flush();
  }
  void end_unit(const Unit* /*unit*/, const Statistics& /*stats*/, bool /*is_whole*/) override {
    if (!batch_.bytes().empty() && since_writing_.elapsed() > Seconds(0.1)) flush();
  }
  void flush() override {
    if (!batch_.bytes().empty()) printer_.print_here(batch_.take(), text_);
    since_writing_ = {};
  }

 private:
  RecordBatch batch_;
  Printer& printer_;
  std::string text_;
  Stopwatch since_writing_;
};

}  // namespace polyad
