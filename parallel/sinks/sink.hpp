#pragma once

#include <functional>
#include <memory>

#include "results/record.hpp"
#include "search/problem.hpp"
#include "search/unit.hpp"

namespace polyad {

/// Where one thread's results go. This base class drops them.
class Sink {
 public:
  Sink() = default;
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;
  virtual ~Sink() = default;

  /// `unique` promises that no other call, to any sink, brings the same concept.
  virtual void take(Record /*found*/, bool /*unique*/) {}
  /// It is called when the unit at hand splits a part off, and returns whether that part is to be searched.
  virtual bool note_split(const Unit& /*part*/) { return true; }
  /// The unit is null for the first step of a search, which has the concepts with an empty component, and
  /// splits off the slices.
  virtual void end_unit(const Unit* /*unit*/, const Statistics& /*stats*/, bool /*is_whole*/) {}
  [[nodiscard]] virtual bool keeps_half_done_units() const { return true; }
  /// It is called when all threads have come to rest.
  virtual void flush() {}
};

/// It is called once for each thread that takes part, perhaps by several at once.
using MakeSink = std::function<std::unique_ptr<Sink>(RunControl&)>;

inline std::unique_ptr<Sink> make_idle_sink(RunControl& /*run_control*/) { return std::make_unique<Sink>(); }

}  // namespace polyad
