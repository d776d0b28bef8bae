#include "cover/set_reduction.hpp"

#include <algorithm>
#include <numeric>

#include <boost/pending/disjoint_sets.hpp>

#include "support/bits.hpp"
#include "support/hash.hpp"

namespace polyad {
namespace {

/// Finds which lists contain which. The lists are either the rows of each set, or the sets of each row.
class Containment {
 public:
  /// `holders` has, for each member, the lists that have it.
  Containment(const std::vector<Ids>& lists, const std::vector<Ids>& holders)
      : lists_(lists), holders_(holders) {
    for (const Ids& list : lists) {
      Word& signature = signatures_.emplace_back();
      for (const Id member : list) signature |= bit(mix(0, member));
    }
  }

  /// Offers `visit` the other lists that are `alive` and contain this one, until it returns false.
  void for_each_superset(Id inner, const std::vector<bool>& alive, std::int64_t& work_left,
                         const auto& visit) const {
    const Ids& list = lists_[inner];
    const Id rarest = std::ranges::min(list, {}, [&](Id member) { return holders_[member].size(); });
    for (const Id outer : holders_[rarest]) {
      --work_left;
      if (outer == inner || !alive[outer] || (signatures_[inner] & ~signatures_[outer]) != 0 ||
          lists_[outer].size() < list.size())
        continue;
      work_left -= 16;
      if (std::ranges::includes(lists_[outer], list) && !visit(outer)) return;
    }
  }

 private:
  const std::vector<Ids>& lists_;
  const std::vector<Ids>& holders_;
  std::vector<Word> signatures_;
};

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
      work_left_ -= static_cast<std::int64_t>(8 * before);
      drop_rows();
      drop_sets();
    }
    return std::move(forced_);
  }

 private:
  [[nodiscard]] bool may_go_on() const { return work_left_ > 0 && !is_late(call_); }

  void drop_rows() {
    const std::vector<Ids> sets_of = system_.transposed();
    const Containment containment(sets_of, system_.sets);
    std::vector<bool> alive(sets_of.size(), true);
    for (const Row row : by_size(sets_of)) {
      if (!alive[row] || !may_go_on()) continue;
      containment.for_each_superset(row, alive, work_left_, [&](Row other) {
        alive[other] = false;
        return true;
      });
      if (sets_of[row].size() > 1) continue;
      forced_.push_back(sets_of[row].front());
      alive[row] = false;
    }
    for (Rows& set : system_.sets) std::erase_if(set, [&](Row row) { return !alive[row]; });
  }

  void drop_sets() {
    const std::vector<Ids> sets_of = system_.transposed();
    const Containment containment(system_.sets, sets_of);
    std::vector<bool> alive(system_.sets.size(), true);
    for (const Id set : by_size(system_.sets)) {
      if (!may_go_on()) break;
      containment.for_each_superset(set, alive, work_left_, [&](Id /*other*/) {
        alive[set] = false;
        return false;
      });
    }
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
