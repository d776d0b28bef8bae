// Finds the copies among some items, such as slices or lists. Items are sorted by their hashes, so only those
// with the same hash are compared.
#pragma once

#include <cstdint>

#include <polyad/context.hpp>

#include "support/for_each.hpp"

namespace polyad {

/// Gives, for each number below the count, the first number whose item equals its own. An item that is no
/// copy gets its own number. Equal items must have equal hashes, and any thread may ask for a hash.
Ids first_equal(std::size_t count, FunctionRef<std::uint64_t(Id)> hash_of,
                FunctionRef<bool(Id, Id)> are_equal, const ForEach& for_each);

/// Gives, for each of some lists, the number of the first list that equals it.
Ids first_equal_lists(std::size_t count, FunctionRef<std::span<const Id>(Id)> list_of,
                      const ForEach& for_each);

}  // namespace polyad
