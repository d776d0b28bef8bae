#pragma once

#include "read/source/context_builder.hpp"

namespace polyad {

/// Shows the names from a second file in place of the labels of a dimension.
void look_up_names(const Lookup& file, const Source& source, const ReadOptions& options,
                   ContextBuilder& builder);

}  // namespace polyad
