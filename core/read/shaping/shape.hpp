#pragma once

#include "read/source/context_builder.hpp"

namespace polyad {

/// Applies what is left of the options that every format takes, in this order: `ignore` and `columns`,
/// `split`, `fold_case`, `value`, the joins, and `names`.
void apply_shaping(const Source& source, const ReadOptions& options, ContextBuilder& builder);

}  // namespace polyad
