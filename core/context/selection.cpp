#include "context/selection.hpp"

#include <polyad/error.hpp>

#include "support/error.hpp"

namespace polyad {

Selection::Selection(const Context& context, const Query& query)
    : CheckedConstraints(context, query.constraints), target_(query.target) {
  const bool everything = query.dimensions.empty() && query.elements.empty();
  if (target_ == Target::concepts && !everything)
    throw InputError("`dimensions` and `elements` can be chosen for introducers only, not for all concepts");
  const Shard shard = query.shard;
  if (shard.index >= shard.count || shard.count > max_shards)
    throw wrong_parameter("there is no `shard` {} of {}; a run has 1 to {}", std::uint64_t{shard.index} + 1,
                          shard.count, max_shards);
  if (shard.count > 1 && query.top > 0)
    throw InputError("`top` needs the whole search, so it does not go with `shard`");
  if (everything) whole_ = only(context.arity()) - 1;
  choose(context, query);
}

void Selection::choose(const Context& context, const Query& query) {
  for (const std::size_t dimension : query.dimensions) {
    check_dimension(context, "dimensions", dimension);
    whole_ |= only(dimension);
  }
  for (const Element element : query.elements) {
    check_element(context, "elements", element);
    listed_[element.dimension].push_back(element.id);
  }
  for (std::size_t i = 0; i < context.arity(); ++i) {
    Ids& listed = listed_[i];
    std::ranges::sort(listed);
    listed.erase(std::ranges::unique(listed).begin(), listed.end());
    counts_[i] = has(whole_, i) ? context.dimension(i).size() : listed.size();
    if (counts_[i] > 0) chosen_ |= only(i);
  }
}

}  // namespace polyad
