#include <utility>

#include <polyad/context.hpp>

#include "support/error.hpp"
#include "support/hash.hpp"
#include "support/memory.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

Id checked_size(std::string_view name, std::size_t size) {
  if (size > max_elements)
    throw past_limit("dimension {} has {} elements; the limit is {}", quote(name), size, max_elements);
  return static_cast<Id>(size);
}

}  // namespace

/// The labels of a dimension, with a hash table of their ids.
class Dimension::Labels {
 public:
  /// Throws InputError if a label comes twice.
  Labels(std::string_view dimension, std::vector<std::string> labels)
      : labels_(std::move(labels)), slots_(slots_for(labels_.size()), vacant) {
    constexpr Id lookahead = 32;
    for (Id id = 0; id < labels_.size(); ++id) {
      if (id + lookahead < labels_.size())
        prefetch(&slots_[hash_bytes(labels_[id + lookahead]) & (slots_.size() - 1)]);
      if (std::exchange(slot_of(slots_, labels_[id]), id) == vacant) continue;
      throw malformed("", 0, "dimension {} has the label {} twice; give each element a label of its own",
                      quote(dimension), quote(labels_[id]));
    }
  }

  [[nodiscard]] std::span<const std::string> all() const { return labels_; }
  [[nodiscard]] std::optional<Id> find(std::string_view label) const {
    const Id id = slot_of(slots_, label);
    return id != vacant ? std::optional(id) : std::nullopt;
  }

 private:
  static constexpr Id vacant = std::numeric_limits<Id>::max();

  template <class Slots>
  [[nodiscard]] auto slot_of(Slots& slots, std::string_view label) const -> decltype(slots[0]) {
    return find_slot(slots, hash_bytes(label), [&](Id id) { return id == vacant || labels_[id] == label; });
  }

  std::vector<std::string> labels_;
  Ids slots_;
};

Dimension::Dimension(std::string name, std::vector<std::string> labels)
    : name_(std::move(name)), size_(checked_size(name_, labels.size())) {
  if (labels.empty()) return;
  stored_ = std::make_shared<const Labels>(name_, std::move(labels));
  labels_ = stored_->all();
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
  if (!stored_) {
    const auto number = parse_whole_number(label);
    if (!number || *number - first_number_ >= size_ || std::to_string(*number) != label) return std::nullopt;
    return static_cast<Id>(*number - first_number_);
  }
  const std::optional<Id> found = stored_->find(label);
  return found ? found : stored_->find(to_nfc(label));
}

}  // namespace polyad
