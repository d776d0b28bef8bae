#include <algorithm>

#include <polyad/write.hpp>

#include "io/block_writer.hpp"
#include "support/escape.hpp"

namespace polyad {

void write_slice_counters(const Context& context, const Summary& summary, const Write& write,
                          const WriteOptions& options) {
  BlockWriter out{write};
  out.put("dimension,element,tuples,slice_concepts,introducers,search_nodes,extension_work\n");
  std::ranges::replace(out.text, ',', options.delimiter);
  for (const SliceCounters& slice : summary.per_slice) {
    const Dimension& dimension = context.dimension(slice.element.dimension);
    out.print("{1}{0}{2}{0}{3}{0}{4}{0}{5}{0}{6}{0}{7}\n", options.delimiter,
              as_cell(dimension.name(), options.raw_labels),
              as_cell(dimension.label(slice.element.id), options.raw_labels), slice.tuples,
              slice.slice_concepts, slice.introducers, slice.search_nodes, slice.extension_work);
  }
  out.flush();
}

}  // namespace polyad
