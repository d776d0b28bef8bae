// Groups concepts into the classes of an order. The classes stay in a few large arrays until their covers are
// known, since a call that is out of time could not free millions of vectors quickly.
#pragma once

#include <span>
#include <vector>

#include <polyad/order.hpp>

#include "support/for_each.hpp"

namespace polyad {

/// The classes are numbered as those of an Order.
class ClassTable {
 public:
  /// The dimension has `universe` elements.
  ClassTable(const ConceptList& concepts, std::size_t dimension, Id universe, const ForEach& for_each);
  ClassTable(const ClassTable&) = delete;
  ClassTable& operator=(const ClassTable&) = delete;

  [[nodiscard]] std::size_t size() const { return components_.size(); }
  [[nodiscard]] const std::vector<std::span<const Id>>& components() const { return components_; }
  /// The class of the concept at this position of the list.
  [[nodiscard]] Id class_of(std::size_t position) const {
    const Block& block = blocks_[position / block_size];
    return block.classes[block.component_of[position % block_size]];
  }
  /// The positions of the concepts of a class, in ascending order.
  [[nodiscard]] std::span<const std::size_t> concepts(std::size_t id) const {
    return std::span(positions_).subspan(starts_[id], starts_[id + 1] - starts_[id]);
  }

  /// Makes the classes with these numbers, which ascend. The table gives up its memory as it goes.
  [[nodiscard]] std::vector<OrderClass> take(const Ids& wanted, const ForEach& for_each) &&;

 private:
  static constexpr std::size_t block_size = 4096;

  /// The distinct components of some consecutive concepts.
  struct Block {
    Ids elements{};
    /// Where each component begins in `elements`, and where the last one ends.
    std::vector<std::size_t> starts{0};
    /// The class of each component.
    Ids classes{};
    /// The component of each concept.
    std::vector<std::uint16_t> component_of{};

    [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
    [[nodiscard]] std::span<const Id> operator[](std::size_t k) const {
      return std::span(elements).subspan(starts[k], starts[k + 1] - starts[k]);
    }
    void add(std::span<const Id> component);
  };

  static Block read_block(const ConceptList& concepts, std::size_t first, std::size_t dimension,
                          const ForEach& for_each);
  void number_classes(Id universe, const ForEach& for_each);
  void list_concepts(std::size_t count, const Call& call);

  std::vector<Block> blocks_;
  std::vector<std::span<const Id>> components_;
  std::vector<std::size_t> starts_;
  RawVector<std::size_t> positions_;
};

}  // namespace polyad
