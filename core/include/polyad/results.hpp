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

  /// Concepts compare by each component in turn, which is the order of the output.
  friend std::strong_ordering operator<=>(const Concept&, const Concept&) = default;
};

/// Concepts in the long form of a data frame, as the format `csv` has them: a row for each element of each
/// component.
struct ConceptColumns {
  /// The concept's position in its list.
  std::vector<std::uint64_t> position;
  std::vector<std::uint8_t> dimension;
  Ids element;
  /// An entry is 1 if the concept introduces the element, and 0 if not.
  std::vector<std::uint8_t> introduced;
};

/// The columns of ConceptColumns, in memory that the caller owns.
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

  /// Unpacks the concept at an index, and reuses the memory of `into`. It is fastest when the indices ascend.
  void unpack(std::size_t index, Concept& into) const;
  /// The concepts at these positions, in this order.
  [[nodiscard]] ConceptList select(std::span<const std::size_t> positions) const;

  [[nodiscard]] ConceptColumns columns(const Control& control = {}) const;
  /// The number of rows that `columns` gives, which is the sum of the sizes of all components.
  [[nodiscard]] std::size_t row_count(const Control& control = {}) const;
  /// Writes the columns into the caller's memory. Throws InputError if a span is shorter than `row_count`.
  void fill_columns(const ColumnSpans& columns, const Control& control = {}) const;

  /// Packs the list into bytes, to store it or to send it to another process. Later releases read the same
  /// bytes.
  [[nodiscard]] std::string to_bytes() const;
  /// Reads what `to_bytes` wrote. The context must have the shape of the one that the list came from. Throws
  /// InputError if the bytes do not fit it.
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
  /// The number of concepts of the slice, |T(C_x)|, less those that the constraints prune.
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

/// The wall time of each phase of a run. Writing results as they are found counts as part of the search.
struct Phases {
  Seconds index{};
  Seconds search{};
  Seconds sort{};
  Seconds write{};
};

/// What a run found, and the work that it took. The counts of a complete run do not depend on the threads.
/// The exception is the work of a query with `top`, unless the control asks to measure.
struct Summary {
  /// Whether the run reached its end without being stopped.
  bool complete = true;
  Stop stopped_by = Stop::none;
  std::uint64_t results = 0;
  /// The number of chosen elements, each of which has one slice. It is 0 for a run over all concepts.
  std::uint64_t slices = 0;
  /// This field and the next two are the sums of the Counters of all slices. Above arity 3 a count skips most
  /// slice concepts, so `slice_concepts` is 0 there unless the control asks to measure.
  std::uint64_t slice_concepts = 0;
  std::uint64_t search_nodes = 0;
  std::uint64_t extension_work = 0;
  std::size_t threads = 1;
  /// The kernel that ran: "avx512", "avx2", "neon", "portable" or "paper".
  std::string kernel{};
  Phases phases{};

  /// The counters of each dimension, if the control asks to measure a search for introducers.
  std::vector<DimensionCounters> dimensions{};
  /// The counters of each chosen element that is in a tuple, if the control asks to measure a search for
  /// introducers.
  std::vector<SliceCounters> per_slice{};
};

struct Result {
  /// The concepts are sorted, and are the same at any thread count.
  ConceptList concepts;
  Summary summary;
};

}  // namespace polyad
