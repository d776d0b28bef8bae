#include "cover/set_reduction.hpp"

#include <algorithm>
#include <numeric>

#include <boost/pending/disjoint_sets.hpp>

#include "support/first_equal.hpp"
#include "support/superset_index.hpp"

namespace polyad {
namespace {

/// The numbers of the lists that are not empty. The short lists come first, as they are the likeliest to lie
/// in others.
Ids by_size(const std::vector<Ids>& lists) {
  Ids order;
  for (Id k = 0; k < lists.size(); ++k) {
    if (!lists[k].empty()) order.push_back(k);
  }
  std::ranges::stable_sort(order, {}, [&](Id k) { return lists[k].size(); });
  return order;
}

class SetReducer {
 public:
  SetReducer(SetSystem& system, const Call& call, const WorkLimits& limits)
      : system_(system), call_(call), work_left_(static_cast<std::int64_t>(limits.set_reduction_steps)) {}

  /// Returns the forced sets. A set that goes stays in the system, with no rows.
  Ids reduce() {
    for (std::size_t before = 0;
         may_go_on() && std::exchange(before, system_.entries()) != system_.entries();) {
      if (!has_room_for(call_, before * (sizeof(Id) + sizeof(Chunk)))) break;
      work_left_ -= static_cast<std::int64_t>(8 * before);
      drop_rows();
      drop_sets();
    }
    return std::move(forced_);
  }

 private:
  [[nodiscard]] bool may_go_on() const { return work_left_ > 0 && !is_late(call_); }

  /// Calls `visit(list, for_each_superset)` for the lists that are `alive`, the shortest first. Of equal
  /// lists, only the first stays alive.
  void compare_lists(const std::vector<Ids>& lists, std::vector<bool>& alive, const auto& visit) {
    const ForEach for_each = untimed_loops(call_);
    const Ids first = first_equal_lists(lists.size(), [&](Id k) { return std::span(lists[k]); }, for_each);
    for (Id k = 0; k < lists.size(); ++k) alive[k] = first[k] == k;
    Ids order = by_size(lists);
    std::erase_if(order, [&](Id k) { return !alive[k]; });

    std::vector<std::span<const Id>> sorted(order.size());
    std::ranges::transform(order, sorted.begin(), [&](Id k) { return std::span(lists[k]); });
    const SupersetIndex index(std::move(sorted), SupersetIndex::Lookups::without_keys, for_each.call());
    SparseBits supersets;
    for (Id place = 0; place < order.size() && may_go_on(); ++place) {
      if (!alive[order[place]]) continue;
      index.find_supersets(place, supersets);
      work_left_ -= std::ssize(index[place]) + std::ssize(index.holders(index[place].front()));
      visit(order[place], [&](const auto& visit_superset) {
        for_each_member(supersets, [&](Id other) { visit_superset(order[other]); });
      });
    }
  }

  void drop_rows() {
    const std::vector<Ids> sets_of = system_.transposed();
    std::vector<bool> alive(sets_of.size());
    compare_lists(sets_of, alive, [&](Row row, const auto& for_each_superset) {
      for_each_superset([&](Row other) { alive[other] = false; });
      if (sets_of[row].size() > 1) return;
      forced_.push_back(sets_of[row].front());
      alive[row] = false;
    });
    for (Rows& set : system_.sets) std::erase_if(set, [&](Row row) { return !alive[row]; });
  }

  void drop_sets() {
    std::vector<bool> alive(system_.sets.size());
    compare_lists(system_.sets, alive, [&](Id set, const auto& for_each_superset) {
      for_each_superset([&](Id /*other*/) { alive[set] = false; });
    });
    for (Id set = 0; set < alive.size(); ++set) {
      if (!alive[set]) system_.sets[set] = Rows();
    }
  }

  SetSystem& system_;
  const Call& call_;
  std::int64_t work_left_;
  Ids forced_;
};

std::vector<SetSystem> components_of(SetSystem system) {
  constexpr Id none = std::numeric_limits<Id>::max();
  boost::disjoint_sets_with_storage<> connected(system.weights.size());
  for (const Rows& set : system.sets) {
    for (const Row row : set) connected.union_set(std::size_t{set.front()}, std::size_t{row});
  }
  std::vector<SetSystem> components;
  Ids component_of(system.weights.size(), none);
  Ids renumbered(system.weights.size(), none);
  for (Id origin = 0; origin < system.sets.size(); ++origin) {
    Rows& set = system.sets[origin];
    if (set.empty()) continue;
    Id& number = component_of[connected.find_set(std::size_t{set.front()})];
    if (number == none) {
      number = static_cast<Id>(components.size());
      components.emplace_back();
    }
    SetSystem& component = components[number];
    for (Row& row : set) {
      if (renumbered[row] == none) {
        renumbered[row] = static_cast<Row>(component.weights.size());
        component.weights.push_back(1);
      }
      row = renumbered[row];
    }
    std::ranges::sort(set);
    component.sets.push_back(std::move(set));
    component.origins.push_back(origin);
  }
  std::ranges::stable_sort(components, {}, [](const SetSystem& component) { return component.sets.size(); });
  return components;
}

}  // namespace

ReducedSystem reduce_system(SetSystem system, const Call& call, const WorkLimits& limits) {
  Ids forced = SetReducer(system, call, limits).reduce();
  return {std::move(forced), components_of(std::move(system))};
}

}  // namespace polyad
