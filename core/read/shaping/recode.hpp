// Replaces each element of a dimension by none, one or several others.
#pragma once

#include <string_view>
#include <vector>

#include "read/source/context_builder.hpp"
#include "support/function_ref.hpp"

namespace polyad {

/// Maps each old element to its new ones, which are a range of `targets`. Ranges may overlap.
struct Recoding {
  struct Range {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  Ids targets{};
  std::vector<Range> ranges{};
};

/// Makes a tuple for each new element at place j of each tuple. Throws InputError, with this way out, before
/// it makes too many.
void recode(const Source& source, ContextBuilder& builder, std::size_t arity, std::size_t j,
            const Recoding& recoding, std::string_view way_out = "split the file");

using AddLabel = FunctionRef<void(std::string_view)>;

/// Recodes dimension j by its labels. `rule` adds the new labels for an old one, and they take natural order.
void relabel(const Source& source, ContextBuilder& builder, std::size_t j,
             FunctionRef<void(std::string_view, AddLabel)> rule);

/// Adds the items of a list, trimmed, but not the empty ones. A list with commas may be in brackets, and its
/// items then in quotes, as Python, R and PostgreSQL write it.
void add_items(std::string_view list, std::string_view separator, AddLabel add);

/// Gives the elements of dimension j these labels, but for empty ones. They stay distinct, and in their
/// order.
void rename_elements(const Source& source, ContextBuilder& builder, std::size_t j,
                     std::vector<std::string> labels);

}  // namespace polyad
