#include "context/selection.hpp"

#include <polyad/error.hpp>

#include "support/error.hpp"

namespace polyad::inline context {

Selection::Selection(const Context& context, const Query& query) : target_(query.target) {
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
  set_min_size(context.arity(), query.constraints.min_size);
}

void Selection::choose(const Context& context, const Query& query) {
  const auto check = [&](std::string_view parameter, std::size_t dimension) {
    if (dimension < context.arity()) return;
    throw wrong_parameter("`{}` has the dimension index {}, outside a context of arity {}", parameter,
                          dimension, context.arity());
  };
  for (const std::size_t dimension : query.dimensions) {
    check("dimensions", dimension);
    whole_ |= only(dimension);
  }
  for (const auto [dimension, id] : query.elements) {
    check("elements", dimension);
    if (id >= context.dimension(dimension).size())
      throw wrong_parameter("`elements` has the id {}, outside dimension {}", id,
                            quote(context.dimension(dimension).name()));
    listed_[dimension].push_back(id);
  }
  for (std::size_t i = 0; i < context.arity(); ++i) {
    Ids& listed = listed_[i];
    std::ranges::sort(listed);
    listed.erase(std::ranges::unique(listed).begin(), listed.end());
    counts_[i] = has(whole_, i) ? context.dimension(i).size() : listed.size();
    if (counts_[i] > 0) chosen_ |= only(i);
  }
}

void Selection::set_min_size(std::size_t arity, const std::vector<std::size_t>& sizes) {
  if (sizes.size() == 1) {
    min_size_.fill(sizes.front());
  } else if (sizes.empty() || sizes.size() == arity) {
    std::ranges::copy(sizes, min_size_.begin());
  } else {
    throw wrong_parameter("`min_size` has {} numbers, but the context has {} dimensions; give 1 or {}",
                          sizes.size(), arity, arity);
  }
  for (std::size_t i = 0; i < arity; ++i) bounded_ |= min_size_[i] > 1 ? only(i) : 0;
}

}  // namespace polyad::inline context
