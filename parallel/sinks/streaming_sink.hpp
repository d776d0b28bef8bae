#pragma once

#include <string>

#include "results/record_batch.hpp"
#include "sinks/printer.hpp"
#include "sinks/sink.hpp"
#include "support/terminator.hpp"

namespace polyad::inline sinks {

/// Writes whenever its batch is full, or has waited a moment. The thread waits for the reader, so nothing
/// piles up.
class StreamingSink final : public Sink {
 public:
  StreamingSink(const Context& context, Printer& printer) : batch_(RecordCodec(context)), printer_(printer) {}

  void take(const Concept& found, bool /*unique*/) override {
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

}  // namespace polyad::inline sinks
