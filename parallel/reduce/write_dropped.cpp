#include <algorithm>

#include <polyad/reduce.hpp>

#include "io/block_writer.hpp"
#include "support/escape.hpp"

namespace polyad {

void write_dropped(const Context& context, const Reduction& reduction, const Write& write) {
  BlockWriter out{write};
  for (const Reducible& run : reduction.dropped) {
    const Dimension& dimension = context.dimension(run.first.dimension);
    std::vector<std::string> parts(run.intersection_of.size());
    std::ranges::transform(run.intersection_of, parts.begin(),
                           [&](Id id) { return json_string(dimension.label(id)); });
    const std::string head = fmt::format(R"({{"dimension":{},"element":)", json_string(dimension.name()));
    const std::string tail = fmt::format(",\"intersection_of\":[{}]}}\n", fmt::join(parts, ","));
    for (Id id = run.first.id; id < run.first.id + run.count; ++id)
      out.put(head, json_string(dimension.label(id)), tail);
  }
  out.flush();
}

}  // namespace polyad
