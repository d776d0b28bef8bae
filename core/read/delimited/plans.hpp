// The kinds of table that a delimited file could be. A list of tuples and a plain cross table are read
// unasked. Any other kind is offered, with the options that it takes.
#pragma once

#include "read/delimited/layout.hpp"

namespace polyad {

/// Gives `tuples` or `table`. Throws Doubt if several kinds fit.
ContextFormat choose_plan(const Layout& layout);

/// The other kinds of table that the file could be. Less evidence will do once a reading has failed.
Ways other_plans(const Layout& layout, bool has_failed);

/// Whether the sample has no fault as a list of tuples.
bool fits_tuples(const Layout& layout);

/// Adds the kinds whose rows or cells are lists, and the lists of edges.
void offer_lists(const Layout& layout, bool has_failed, Ways& ways);
/// Whether the rows vary much in length, and their items come in any column.
bool are_baskets(const Profile& file);

}  // namespace polyad
