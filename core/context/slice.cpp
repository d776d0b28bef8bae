#include <polyad/context.hpp>
#include <polyad/error.hpp>

#include "support/call.hpp"
#include "support/error.hpp"

namespace polyad {

Context slice_of(const Context& context, Element element, const Control& control) {
  const Call call(control);
  const auto [cut, id] = element;
  if (cut >= context.arity() || id >= context.dimension(cut).size())
    throw wrong_parameter("the context has no element {} in the dimension of index {}", id, cut);
  if (context.arity() == min_arity)
    throw InputError(
        "a slice of two dimensions would have one, and a context needs two; the introducers of an element "
        "show what it is related to");
  std::vector<Dimension> dimensions;
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (j != cut) dimensions.push_back(context.dimension(j));
  }
  Ids tuples;
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    call.poll(t);
    const auto tuple = context.tuple(t);
    if (tuple[cut] != id) continue;
    for (std::size_t j = 0; j < tuple.size(); ++j) {
      if (j != cut) tuples.push_back(tuple[j]);
    }
  }
  return {std::move(dimensions), std::move(tuples), call.for_step()};
}

}  // namespace polyad
