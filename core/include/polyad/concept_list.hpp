#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <span>
#include <string>

#include <polyad/concept.hpp>

namespace polyad {

struct PackedConcepts;

/// Concepts in the long form of a data frame, as the format `csv` has them: a row for each element of each
/// component.
struct ConceptColumns {
  /// The concept's position in its list.
  std::vector<std::uint64_t> position;
  std::vector<std::uint8_t> dimension;
  Ids element;
  /// 1 if the concept introduces the element, else 0.
  std::vector<std::uint8_t> introduced;
};

/// The same in the caller's memory.
struct ColumnSpans {
  std::span<std::uint64_t> position;
  std::span<std::uint8_t> dimension;
  std::span<Id> element;
  std::span<std::uint8_t> introduced;
};

/// An immutable list of concepts, packed into a few bytes for each element. Copies are cheap.
class ConceptList {
 public:
  class Iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Concept;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Concept;

    Iterator() = default;
    Iterator(const ConceptList& list, std::size_t index) : list_(&list), index_(index) {}

    Concept operator*() const { return (*list_)[index_]; }
    Iterator& operator++() {
      ++index_;
      return *this;
    }
    Iterator operator++(int) { return {*list_, index_++}; }
    friend bool operator==(const Iterator&, const Iterator&) = default;

   private:
    const ConceptList* list_ = nullptr;
    std::size_t index_ = 0;
  };
  using value_type = Concept;
  using const_iterator = Iterator;

  ConceptList() = default;
  explicit ConceptList(std::shared_ptr<const PackedConcepts> packed) : packed_(std::move(packed)) {}

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool empty() const { return size() == 0; }
  [[nodiscard]] Iterator begin() const { return {*this, 0}; }
  [[nodiscard]] Iterator end() const { return {*this, size()}; }
  [[nodiscard]] Concept operator[](std::size_t index) const;

  /// Like operator[], but reuses the memory of `into`. Fastest when the indices ascend.
  void unpack(std::size_t index, Concept& into) const;
  /// The concepts at these positions, in this order.
  [[nodiscard]] ConceptList select(std::span<const std::size_t> positions) const;

  [[nodiscard]] ConceptColumns columns(const Control& control = {}) const;
  /// The length of those columns, which is the sum of the sizes of all components.
  [[nodiscard]] std::size_t row_count(const Control& control = {}) const;
  void fill_columns(const ColumnSpans& columns, const Control& control = {}) const;

  /// To store a list, or to send it to another process. Later releases read the same bytes.
  [[nodiscard]] std::string to_bytes() const;
  /// The context needs the shape of the list's own. Throws InputError if the bytes do not fit it.
  static ConceptList from_bytes(const Context& context, std::string bytes);

 private:
  friend PackedConcepts;

  std::shared_ptr<const PackedConcepts> packed_;
};

}  // namespace polyad
