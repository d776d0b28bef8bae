// The tables that go with a result. Each function passes its text to `write`, in blocks.
#pragma once

#include <polyad/reduction.hpp>
#include <polyad/summary.hpp>
#include <polyad/write_context.hpp>

namespace polyad {

/// A row of CSV for each entry of the summary's `per_slice`. The options give the delimiter and `raw_labels`.
void write_slice_counters(const Context& context, const Summary& summary, const Write& write,
                          const WriteOptions& options = {});

/// A record in JSON Lines for each element that the reduction drops from the context.
void write_dropped(const Context& context, const Reduction& reduction, const Write& write);

}  // namespace polyad
