#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "context/label_table.hpp"
#include "context/tuple_store.hpp"
#include "read/source/source.hpp"

namespace polyad {

/// The most tuples that the sets of a file may stand for, beyond those that it lists.
inline constexpr std::uint64_t max_expansion = 100'000'000;

/// A column of a file that goes into the context.
struct SelectedColumn {
  std::size_t place;
  /// Whether it makes one dimension with the column before it.
  bool is_joined = false;
  /// The text between the items of a cell. It is empty unless the cells are lists.
  std::string separator{};
};

using ColumnSelection = std::vector<SelectedColumn>;

/// A context as a file has it: its tuples unsorted, and with their repeats.
struct ContextBuilder {
  std::vector<Dimension> dimensions{};
  RawVector<Id> tuples{};
  std::vector<std::string> guesses{};
  std::vector<std::string> warnings{};
  /// A reader of several formats sets this to the one that it found.
  std::optional<ContextFormat> format{};
  /// A reader sets this if it has selected the columns itself, and has made a dimension of each.
  std::optional<ColumnSelection> selection{};
  /// Whether the columns to ignore were left out of the rows.
  bool has_ignored = false;

  [[gnu::flatten]] void add_pair(std::size_t object, std::size_t attribute) {
    tuples.push_back(static_cast<Id>(object));
    tuples.push_back(static_cast<Id>(attribute));
  }
  /// Adds every tuple that has an element of each set.
  void add_product(std::span<const Ids> sets, const Call& call);

  template <class... Values>
  void warn(const Source& source, std::size_t line, fmt::format_string<Values...> message,
            Values&&... values) {
    warnings.push_back(source.locate(line, fmt::format(message, std::forward<Values>(values)...)));
  }

  // The next three functions add dimensions. A dimension with an empty name is called by its number.

  /// Adds a dimension whose elements the file declares, in that order. `kind` is what a warning calls an
  /// element.
  void declare(const Source& source, std::string_view kind, std::vector<std::string> labels,
               std::string name = {});
  void declare_numbered(const Source& source, std::size_t size, std::string_view name = {});
  /// Adds a dimension for each column, with its labels in natural order, and renumbers the tuples to match.
  void gather(const Source& source, std::vector<LabelTable> columns, std::span<const std::string> names = {});
};

/// The name of each dimension, which is empty for one that is called by its number.
std::vector<std::string> names_of(std::span<const Dimension> dimensions);

/// Joins the parts in a vector that has room for so many ids.
RawVector<Id> concatenated(std::initializer_list<std::span<const Id>> parts, std::size_t room,
                           const ForEach& for_each);

[[noreturn]] void refuse_tuple_count(const Source& source);

/// Gives the place of the wanted context among a file's. If no name is wanted, the file must have only one.
std::size_t pick_context(const Source& source, std::span<const std::string> names, std::string_view wanted);

}  // namespace polyad
