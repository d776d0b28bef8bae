#include <utility>

#include <absl/container/flat_hash_set.h>

#include <polyad/context.hpp>

#include "support/error.hpp"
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

/// The labels of a dimension, with a hash table of their ids.
class Dimension::Labels {
 public:
  /// Throws InputError if a label comes twice.
  Labels(std::string_view dimension, std::vector<std::string> labels)
      : labels_(std::move(labels)), ids_(0, ByLabel{labels_.data()}, ByLabel{labels_.data()}) {
    constexpr Id lookahead = 32;
    ids_.reserve(labels_.size());
    for (Id id = 0; id < labels_.size(); ++id) {
      if (id + lookahead < labels_.size()) ids_.prefetch(id + lookahead);
      if (ids_.insert(id).second) continue;
      throw malformed("", 0, "dimension {} has the label {} twice; give each element a label of its own",
                      quote(dimension), quote(labels_[id]));
    }
  }

  [[nodiscard]] std::span<const std::string> all() const { return labels_; }
  [[nodiscard]] std::optional<Id> find(std::string_view label) const {
    const auto found = ids_.find(label);
    return found != ids_.end() ? std::optional(*found) : std::nullopt;
  }

 private:
  /// Hashes and compares ids by their labels, so that the table need hold no text.
  struct ByLabel {
    using is_transparent = void;
    const std::string* labels;

    [[nodiscard]] std::string_view text(Id id) const { return labels[id]; }
    static std::string_view text(std::string_view label) { return label; }
    std::size_t operator()(auto key) const { return hash_bytes(text(key)); }
    bool operator()(auto a, auto b) const { return text(a) == text(b); }
  };

  std::vector<std::string> labels_;
  absl::flat_hash_set<Id, ByLabel, ByLabel> ids_;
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
