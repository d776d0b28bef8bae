// What a search finds: concepts, and a summary of its work.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include <polyad/context.hpp>

namespace polyad {

/// A maximal box inside the relation. Both members have one ascending list of ids for each dimension.
struct Concept {
  std::vector<Ids> components;
  /// For each component, those of its elements that this concept introduces.
  std::vector<Ids> introduces;

  /// The order of the output: by each component in turn.
  friend std::strong_ordering operator<=>(const Concept&, const Concept&) = default;
};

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
  friend struct PackedConcepts;

  std::shared_ptr<const struct PackedConcepts> packed_;
};

/// The terms of the paper's bound, for one slice or summed over several.
struct Counters {
  /// The introducers in which x is the first chosen element of its dimension that they introduce. Over a
  /// whole dimension they add up to |I(S_i)|.
  std::uint64_t introducers = 0;
  /// |T(C_x)|, less what the constraints prune.
  std::uint64_t slice_concepts = 0;
  std::uint64_t search_nodes = 0;
  /// The cells and words that were read to extend concepts, and to tell what they introduce.
  std::uint64_t extension_work = 0;

  friend bool operator==(const Counters&, const Counters&) = default;
};

struct SliceCounters : Counters {
  Element element{};
  std::uint64_t tuples = 0;

  friend bool operator==(const SliceCounters&, const SliceCounters&) = default;
};

struct DimensionCounters : Counters {
  std::uint64_t slices = 0;
  /// The largest |T(C_x)|.
  std::uint64_t most_slice_concepts = 0;

  friend bool operator==(const DimensionCounters&, const DimensionCounters&) = default;
};

/// Wall time. Where results are written as they are found, that is part of the search.
struct Phases {
  Seconds index{};
  Seconds search{};
  Seconds sort{};
  Seconds write{};
};

/// What a run found, and the work that it took. Of a complete run, no count depends on the threads, but
/// for the work of a top that is not measured.
struct Summary {
  /// False if the run was stopped before its end.
  bool complete = true;
  Stop stopped_by = Stop::none;
  std::uint64_t results = 0;
  /// The chosen elements, each of which has one slice. 0 for a run over all concepts.
  std::uint64_t slices = 0;
  /// The sums of the counters over those slices. Above arity 3, a count passes most slice concepts by unless
  /// it is asked to measure, and then has 0 here.
  std::uint64_t slice_concepts = 0;
  std::uint64_t search_nodes = 0;
  std::uint64_t extension_work = 0;
  std::size_t threads = 1;
  /// "avx512", "avx2", "neon", "portable" or "paper".
  std::string kernel{};
  Phases phases{};

  /// Empty unless the control asks to measure introducers: one entry for each dimension, and one for each
  /// chosen element that is in a tuple.
  std::vector<DimensionCounters> dimensions{};
  std::vector<SliceCounters> per_slice{};
};

struct Result {
  /// Sorted, and the same at any thread count.
  ConceptList concepts;
  Summary summary;
};

}  // namespace polyad
