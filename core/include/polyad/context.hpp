// The n-context, which is the input of all else.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <polyad/control.hpp>

namespace polyad {

/// An element, as its position in its dimension, from 0.
using Id = std::uint32_t;
using Ids = std::vector<Id>;

inline constexpr std::size_t min_arity = 2;
inline constexpr std::size_t max_arity = 16;
inline constexpr std::size_t max_elements = 100'000'000;
inline constexpr std::size_t max_tuples = std::numeric_limits<std::uint32_t>::max();

/// A named, ordered set of labelled elements: the paper's S_i.
class Dimension {
 public:
  /// The labels are UTF-8, and distinct. Throws InputError if one comes twice.
  Dimension(std::string name, std::vector<std::string> labels);

  /// Elements labelled `first`, `first + 1`, and so on. The labels take no memory.
  static Dimension numbered(std::string name, std::size_t size, Id first = 1);

  [[nodiscard]] const std::string& name() const { return name_; }
  void rename(std::string name) { name_ = std::move(name); }
  [[nodiscard]] Id size() const { return size_; }
  [[nodiscard]] bool is_numbered() const { return labels_.empty(); }
  [[nodiscard]] std::string label(Id element) const;
  /// The stored labels, of which a numbered dimension has none.
  [[nodiscard]] std::span<const std::string> labels() const { return labels_; }

  /// Finds the element with this label, or with its Unicode normal form C, in constant time.
  [[nodiscard]] std::optional<Id> find(std::string_view label) const;

 private:
  class Labels;

  std::string name_;
  /// The labels with their hash table, which copies of the dimension share. It is null in a numbered
  /// dimension.
  std::shared_ptr<const Labels> stored_;
  std::span<const std::string> labels_;
  Id size_;
  Id first_number_ = 1;
};

/// An element of one dimension. Dimensions and ids count from 0.
struct Element {
  std::size_t dimension = 0;
  Id id = 0;

  friend bool operator==(const Element&, const Element&) = default;
};

/// A column of a data frame, whose cells are borrowed.
struct Column {
  /// Each code is a position among the labels, and a negative one is a missing value.
  struct Categories {
    std::span<const std::string> labels;
    std::span<const std::int32_t> codes;
    /// Whether the labels keep their order. If false, they are sorted as those of a column of texts are.
    bool are_ordered = true;
  };

  std::string name;
  std::variant<std::span<const std::string>, std::span<const std::int64_t>, Categories> cells;
};

/// An n-context: n dimensions and a relation between them, held as a sorted list of distinct tuples. Its
/// copies share that list.
class Context {
 public:
  /// `tuples` holds n ids for each tuple, in any order. Repeats count once.
  /// Throws InputError if the arity or an id is out of range.
  Context(std::vector<Dimension> dimensions, Ids tuples, const Control& control = {});

  /// Makes a context with a dimension for each column, and a tuple for each row. Texts and integers become
  /// elements in the order that a file of them would give, and categories keep theirs, used or not. Throws
  /// InputError if a value is missing, and the error's line is then the row, counted from 1.
  static Context from_columns(const std::vector<Column>& columns, const Control& control = {});

  [[nodiscard]] std::size_t arity() const { return arity_; }
  [[nodiscard]] std::span<const Dimension> dimensions() const { return dimensions_; }
  [[nodiscard]] const Dimension& dimension(std::size_t index) const { return dimensions_[index]; }

  /// The size of each dimension.
  [[nodiscard]] std::vector<std::size_t> shape() const;
  /// The index of the dimension with this name or, failing that, with this number from 1, or else of the only
  /// one whose name differs just in case.
  [[nodiscard]] std::optional<std::size_t> find_dimension(std::string_view name_or_number) const;

  [[nodiscard]] std::size_t tuple_count() const { return tuple_count_; }
  [[nodiscard]] std::span<const Id> tuple(std::size_t index) const {
    return {tuples_.get() + (index * arity_), arity_};
  }

 private:
  friend class TupleStore;
  Context(std::shared_ptr<const Id> tuples, std::size_t tuple_count, std::vector<Dimension> dimensions);

  std::vector<Dimension> dimensions_;
  std::size_t arity_;
  std::shared_ptr<const Id> tuples_;
  std::size_t tuple_count_;
};

/// Finds a dimension as Context::find_dimension does. Throws InputError, listing the names, if there is none.
std::size_t dimension_named(const Context& context, std::string_view name_or_number);
/// Finds an element by its dimension and label. Throws InputError, offering similar labels, if there is none.
Element element_named(const Context& context, std::string_view dimension, std::string_view label);
/// Finds an element that is given as `DIMENSION=LABEL`, where both parts may hold an equals sign. Throws
/// InputError if there is none.
Element element_named(const Context& context, std::string_view dimension_and_label);

/// C_x: the (n-1)-context of the tuples that hold the element. The other dimensions keep their names and all
/// their elements. Throws InputError if the context has two dimensions, or no such element.
Context slice_of(const Context& context, Element element, const Control& control = {});

/// How the tuples spread over the elements of one dimension.
struct Spread {
  /// The number of elements that are in no tuple.
  std::size_t unused = 0;
  /// The first element with the most tuples, or 0 if there is no tuple.
  Id busiest = 0;
  /// The number of tuples that hold the busiest element.
  std::size_t most_tuples = 0;
  /// `most_tuples` over the mean: 1 when the spread is even, 0 if there is no tuple.
  double skew = 0;
};

struct Description {
  /// The share of the cells that hold a tuple.
  double density = 0;
  std::vector<Spread> dimensions;
};

Description describe(const Context& context, const Control& control = {});

}  // namespace polyad
