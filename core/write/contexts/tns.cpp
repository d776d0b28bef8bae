// FROSTT's sparse tensor. A first line `# shape` keeps the elements that are in no tuple.
#include <algorithm>
#include <array>

#include <fmt/compile.h>

#include "context/labels.hpp"
#include "write/contexts/writers.hpp"

namespace polyad {

void write_tns(ContextWriter& writer) {
  const Context& context = writer.context();
  // Only an index 0 in the file shows a reader that a dimension counts from 0.
  Ids first(context.arity(), 1);
  writer.put("# shape");
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const bool from_zero = counts_from(context.dimension(j), 0);
    for (std::size_t t = 0; from_zero && t < context.tuple_count() && first[j] == 1; ++t)
      first[j] = context.tuple(t)[j] == 0 ? 0 : 1;
    writer.warn_of_lost_labels(j, first[j]);
    writer.put(' ', std::to_string(context.dimension(j).size()));
  }
  writer.put('\n');
  writer.put_tuples([&](std::size_t t, std::string& out) {
    std::array<char, max_arity * 11> line;
    char* end = line.data();
    for (std::size_t j = 0; j < context.arity(); ++j) {
      end = fmt::format_to(end, FMT_COMPILE("{} "), context.tuple(t)[j] + first[j]);
    }
    out.append(line.data(), std::ranges::copy(std::string_view("1\n"), end).out - line.data());
  });
}

}  // namespace polyad
