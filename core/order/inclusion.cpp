#include "order/inclusion.hpp"

#include <algorithm>
#include <utility>

#include "order/cover_finder.hpp"

namespace polyad::inline order {
namespace {

std::vector<std::span<const Id>> without_last(std::vector<std::span<const Id>> sets) {
  sets.pop_back();
  return sets;
}

/// Calls `work(first, end, covers)` for blocks of the numbers below `count`, and joins their covers in order.
template <class Work>
std::vector<Cover> gather_covers(const ForEach& for_each, std::size_t count, std::size_t block,
                                 const Work& work) {
  std::vector<std::vector<Cover>> parts((count + block - 1) / block);
  for_each(parts.size(), [&](std::size_t k) {
    std::vector<Cover> covers;
    work(static_cast<Id>(k * block), static_cast<Id>(std::min(count, (k + 1) * block)), covers);
    parts[k].assign(covers.begin(), covers.end());
  });
  std::size_t total = 0;
  for (const auto& part : parts) total += part.size();
  std::vector<Cover> covers;
  covers.reserve(total);
  for (auto& part : parts) {
    const std::vector<Cover> spent = std::move(part);
    covers.insert(covers.end(), spent.begin(), spent.end());
  }
  return covers;
}

}  // namespace

Inclusion::Inclusion(std::vector<std::span<const Id>> sets, std::size_t universe)
    : has_top_(!sets.empty() && sets.back().size() == universe),
      family_(has_top_ ? without_last(std::move(sets)) : std::move(sets)) {}

std::vector<Cover> Inclusion::covers(const ForEach& for_each) const {
  // Small, since one set can take far longer than another.
  constexpr std::size_t block = 128;
  std::vector<Ids> keys(family_.size());
  for_each((keys.size() + block - 1) / block, [&](std::size_t k) {
    SparseBits supersets;
    for (std::size_t set = k * block; set < std::min(keys.size(), (k + 1) * block); ++set)
      keys[set] = family_.find_supersets(static_cast<Id>(set), supersets);
  });
  return gather_covers(for_each, keys.size(), block, [&](Id first, Id end, std::vector<Cover>& covers) {
    CoverFinder finder(family_, keys, has_top_);
    for (Id set = first; set < end; ++set) finder.append_upper_covers(set, covers);
  });
}

std::vector<Cover> Inclusion::covers_near(std::span<const Id> centres, const ForEach& for_each) const {
  const auto at_centre = [&](Id k, Id /*end*/, std::vector<Cover>& covers) {
    CoverFinder finder(family_, {}, has_top_);
    finder.append_upper_covers(centres[k], covers);
    finder.append_lower_covers(centres[k], covers);
  };
  Ids near;
  for (const auto [lower, upper] : gather_covers(for_each, centres.size(), 1, at_centre))
    near.insert(near.end(), {lower, upper});
  std::ranges::sort(near);
  near.erase(std::ranges::unique(near).begin(), near.end());
  return gather_covers(for_each, near.size(), 1, [&](Id k, Id /*end*/, std::vector<Cover>& covers) {
    CoverFinder(family_, {}, has_top_).append_upper_covers(near[k], covers);
  });
}

}  // namespace polyad::inline order
