#include <polyad/context.hpp>

#include "index/slices.hpp"
#include "support/for_each.hpp"

namespace polyad {

Description describe(const Context& context, const Control& control) {
  const ForEach for_each{Call(control)};
  const auto tuples = static_cast<double>(context.tuple_count());
  Description description{.density = tuples, .dimensions = {}};
  for (std::size_t i = 0; i < context.arity(); ++i) {
    const Id size = context.dimension(i).size();
    const Slices slices(context, i, for_each);
    Spread spread{.unused = size - slices.elements().size()};
    for (const Id element : slices.elements()) {
      if (slices.of(element).size() <= spread.most_tuples) continue;
      spread.busiest = element;
      spread.most_tuples = slices.of(element).size();
    }
    if (tuples > 0) {
      spread.skew = static_cast<double>(spread.most_tuples) * size / tuples;
      description.density /= size;
    }
    description.dimensions.push_back(spread);
  }
  return description;
}

}  // namespace polyad
