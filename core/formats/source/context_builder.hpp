#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "context/label_table.hpp"
#include "context/tuple_store.hpp"
#include "formats/source/source.hpp"

namespace polyad::inline formats::inline source {

/// A context as a file has it: its tuples unsorted, and with their repeats.
struct ContextBuilder {
  std::vector<Dimension> dimensions;
  RawVector<Id> tuples;
  /// In their place, those of a file that is mapped into memory.
  std::optional<TupleStore> mapped;
  std::vector<std::string> guesses;
  std::vector<std::string> warnings;

  void add_pair(std::size_t object, std::size_t attribute) {
    tuples.push_back(static_cast<Id>(object));
    tuples.push_back(static_cast<Id>(attribute));
  }

  template <class... Values>
  void warn(const Source& source, std::size_t line, fmt::format_string<Values...> message,
            Values&&... values) {
    warnings.push_back(source.locate(line, fmt::format(message, std::forward<Values>(values)...)));
  }

  // Each of these adds dimensions. One with an empty name is called by its number.

  /// One whose elements the file declares, in that order. `kind` is what a warning calls an element.
  void declare(const Source& source, std::string_view kind, std::vector<std::string> labels,
               std::string name = {});
  void declare_numbered(const Source& source, std::size_t size);
  /// Those of a list of tuples, each with the labels of its column in natural order.
  void gather(const Source& source, std::vector<LabelTable> columns, std::span<const std::string> names = {});
};

/// The parts one after the other, with room for so many ids.
RawVector<Id> concatenated(std::initializer_list<std::span<const Id>> parts, std::size_t room,
                           const ForEach& for_each);

[[noreturn]] void refuse_tuple_count(const Source& source);

/// Which of a file's contexts is wanted, by its name. With no name, the file must have only one.
std::size_t pick_context(const Source& source, std::span<const std::string> names, std::string_view wanted);

/// Whether a column is asked for by its name, which takes a header, and not by its number.
bool is_column_name(std::string_view wanted);

/// The places, from 0, of the columns that the user asked for by name or by number. A name wins over a
/// number, and an exact name over one in another case. `names` has an entry for each column, perhaps empty.
std::vector<std::size_t> find_columns(const Source& source, std::span<const std::string> wanted,
                                      std::span<const std::string> names);

}  // namespace polyad::inline formats::inline source
