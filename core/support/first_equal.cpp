#include "support/first_equal.hpp"

#include <algorithm>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "support/hash.hpp"

namespace polyad {

Ids first_equal(std::size_t count, FunctionRef<std::uint64_t(Id)> hash_of,
                FunctionRef<bool(Id, Id)> are_equal, const ForEach& for_each) {
  // The upper half of a key is from the hash, and the lower half is the item.
  RawVector<std::uint64_t> keys(count);
  for_each.in_blocks(count, 64, [&](std::size_t first, std::size_t end) {
    for (auto item = static_cast<Id>(first); item < end; ++item) keys[item] = (hash_of(item) << 32U) | item;
  });
  boost::sort::pdqsort_branchless(keys.begin(), keys.end());

  Ids firsts(count);
  Ids originals;
  for (std::size_t k = 0; k < count; ++k) {
    if (k % 256 == 255) for_each.call().check();
    if (k > 0 && keys[k] >> 32U != keys[k - 1] >> 32U) originals.clear();
    const auto item = static_cast<Id>(keys[k]);
    const auto equal =
        std::ranges::find_if(originals, [&](Id original) { return are_equal(original, item); });
    firsts[item] = equal != originals.end() ? *equal : originals.emplace_back(item);
  }
  return firsts;
}

Ids first_equal_lists(std::size_t count, FunctionRef<std::span<const Id>(Id)> list_of,
                      const ForEach& for_each) {
  return first_equal(
      count, [&](Id k) { return XXH3_64bits(list_of(k).data(), list_of(k).size_bytes()); },
      [&](Id a, Id b) { return std::ranges::equal(list_of(a), list_of(b)); }, for_each);
}

}  // namespace polyad
