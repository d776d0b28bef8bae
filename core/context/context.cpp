#include <algorithm>
#include <utility>

#include "context/tuple_store.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/hash.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

Id checked_size(std::string_view name, std::size_t size) {
  if (size > max_elements)
    throw past_limit("dimension {} has {} elements; the limit is {}", quote(name), size, max_elements);
  return static_cast<Id>(size);
}

}  // namespace

Dimension::Dimension(std::string name, std::vector<std::string> labels)
    : name_(std::move(name)), labels_(std::move(labels)), size_(checked_size(name_, labels_.size())) {
  slots_.assign(slots_for(size_), size_);
  constexpr Id lookahead = 32;
  for (Id id = 0; id < size_; ++id) {
    if (id + lookahead < size_) prefetch(&slots_[hash_bytes(labels_[id + lookahead]) & (slots_.size() - 1)]);
    if (std::exchange(slots_[slot_of(labels_[id])], id) == size_) continue;
    throw malformed("", 0, "dimension {} has the label {} twice; give each element a label of its own",
                    quote(name_), quote(labels_[id]));
  }
}

std::size_t Dimension::slot_of(std::string_view label) const {
  const std::size_t last = slots_.size() - 1;
  std::size_t slot = hash_bytes(label) & last;
  while (slots_[slot] != size_ && labels_[slots_[slot]] != label) slot = (slot + 1) & last;
  return slot;
}

Dimension Dimension::numbered(std::string name, std::size_t size, Id first) {
  Dimension dimension(std::move(name), {});
  dimension.size_ = checked_size(dimension.name_, size);
  dimension.first_number_ = first;
  return dimension;
}

std::string Dimension::label(Id element) const {
  return labels_.empty() ? std::to_string(std::uint64_t{first_number_} + element) : labels_[element];
}

std::optional<Id> Dimension::find(std::string_view label) const {
  if (labels_.empty()) {
    const auto number = parse_whole_number(label);
    if (!number || *number - first_number_ >= size_ || std::to_string(*number) != label) return std::nullopt;
    return static_cast<Id>(*number - first_number_);
  }
  Id found = slots_[slot_of(label)];
  if (found == size_) found = slots_[slot_of(to_nfc(label))];
  return found != size_ ? std::optional(found) : std::nullopt;
}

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
