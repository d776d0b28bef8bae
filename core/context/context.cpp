#include <algorithm>
#include <utility>

#include "context/tuple_store.hpp"
#include "support/for_each.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {

Context::Context(std::vector<Dimension> dimensions, Ids tuples, const Control& control)
    : Context(TupleStore(std::move(tuples)).into_context(std::move(dimensions), ForEach(Call(control)))) {}

Context::Context(std::shared_ptr<const Id> tuples, std::size_t tuple_count, std::vector<Dimension> dimensions)
    : dimensions_(std::move(dimensions)),
      arity_(dimensions_.size()),
      tuples_(std::move(tuples)),
      tuple_count_(tuple_count) {}

std::vector<std::size_t> Context::shape() const {
  std::vector<std::size_t> sizes(arity_);
  std::ranges::transform(dimensions_, sizes.begin(), &Dimension::size);
  return sizes;
}

std::optional<std::size_t> Context::find_dimension(std::string_view name_or_number) const {
  const auto named = std::ranges::find(dimensions_, to_nfc(name_or_number), &Dimension::name);
  if (named != dimensions_.end()) return static_cast<std::size_t>(named - dimensions_.begin());
  const auto number = parse_whole_number(name_or_number);
  if (number && *number >= 1 && *number <= arity_) return *number - 1;
  const auto is_alike = [&](const Dimension& dimension) {
    return folded(dimension.name()) == folded(name_or_number);
  };
  if (std::ranges::count_if(dimensions_, is_alike) != 1) return std::nullopt;
  return static_cast<std::size_t>(std::ranges::find_if(dimensions_, is_alike) - dimensions_.begin());
}

}  // namespace polyad
