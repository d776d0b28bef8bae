#include "cover/box_list.hpp"

#include <algorithm>
#include <utility>

namespace polyad {
namespace {

/// Removes the first side from the ids of a box, and returns its elements.
std::span<const Id> take_side(std::span<const Id>& ids) {
  const std::span<const Id> side = ids.subspan(1, ids.front());
  ids = ids.subspan(1 + side.size());
  return side;
}

}  // namespace

BoxList BoxList::made_by(std::size_t count, const ForEach& for_each,
                         FunctionRef<void(std::size_t, Sides&)> make) {
  constexpr std::size_t block = 64;
  std::vector<BoxList> parts((count + block - 1) / block);
  for_each.in_blocks(count, block, [&](std::size_t first, std::size_t end) {
    Sides sides;
    for (std::size_t k = first; k < end; ++k) {
      make(k, sides);
      parts[first / block].add(sides);
    }
  });
  BoxList all;
  std::size_t ids = 0;
  for (const BoxList& part : parts) ids += part.ids_.size();
  all.ids_.reserve(ids);
  all.starts_.reserve(count + 1);
  for (BoxList& part : parts) all.append(std::exchange(part, {}));
  return all;
}

void BoxList::unpack(std::size_t box, Sides& into) const {
  std::size_t j = 0;
  for (std::span<const Id> ids = ids_of(box); !ids.empty(); ++j) {
    const std::span<const Id> side = take_side(ids);
    if (j == into.size()) into.emplace_back();
    into[j].assign(side.begin(), side.end());
  }
  into.resize(j);
}

std::uint64_t BoxList::area(std::size_t box) const {
  std::uint64_t area = 1;
  for (std::span<const Id> ids = ids_of(box); !ids.empty();) area *= take_side(ids).size();
  return area;
}

bool BoxList::is_before(std::size_t first, std::size_t second) const {
  for (std::span<const Id> left = ids_of(first), right = ids_of(second); !left.empty();) {
    const std::span<const Id> one = take_side(left);
    const std::span<const Id> other = take_side(right);
    if (!std::ranges::equal(one, other)) return std::ranges::lexicographical_compare(one, other);
  }
  return false;
}

void BoxList::add(const Sides& box) {
  for (const Ids& side : box) {
    ids_.push_back(static_cast<Id>(side.size()));
    ids_.insert(ids_.end(), side.begin(), side.end());
  }
  starts_.push_back(ids_.size());
}

void BoxList::append(const BoxList& other) {
  for (const std::size_t end : std::span(other.starts_).subspan(1)) starts_.push_back(ids_.size() + end);
  ids_.insert(ids_.end(), other.ids_.begin(), other.ids_.end());
}

}  // namespace polyad
