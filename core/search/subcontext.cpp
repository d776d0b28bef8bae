#include "search/subcontext.hpp"

#include <algorithm>
#include <utility>

namespace polyad {

double Subcontext::density() const {
  double share = tuple_count();
  for (const Axis& axis : axes()) share /= axis.size();
  return share;
}

void Subcontext::append_cores(std::span<Ids> components) const {
  for (const Subcontext* node = this; node != nullptr; node = node->parent_) {
    for (const auto [dimension, id] : node->joined_) components[dimension].push_back(id);
  }
}

bool Subcontext::keeps_its_invariants() const {
  std::vector<bool> has_excluded(tuple_count());
  for (const Axis& axis : axes()) {
    if (axis.coordinates.size() != tuple_count() || (axis.has_excluded() && !axis.has_core())) return false;
    if (std::ranges::count(axis.members, Role::candidate, &Member::role) != axis.candidates) return false;
    std::vector<std::uint32_t> layer_sizes(axis.size());
    for (std::uint32_t t = 0; t < tuple_count(); ++t) {
      ++layer_sizes.at(axis.coordinates[t]);
      if (!axis.excludes_tuple(t)) continue;
      if (has_excluded[t]) return false;
      has_excluded[t] = true;
    }
    const auto [least, most] = std::ranges::minmax(layer_sizes);
    if (least == 0 || (axis.has_core() && layer_sizes.front() != most)) return false;
  }
  return true;
}

void Subcontext::reset(const Subcontext* parent) {
  parent_ = parent;
  root_ = parent != nullptr ? parent->root_ : this;
  cells_off_axes_ = parent != nullptr ? parent->cells_off_axes_ : 1;
  core_sizes_ = parent != nullptr ? parent->core_sizes_ : PerDimension<std::uint32_t>{};
  wide_cores_ = parent != nullptr ? parent->wide_cores_ : 0;
  joined_.clear();
  arity_ = 0;
}

Axis& Subcontext::add_axis(std::size_t dimension) {
  Axis& axis = axes_[arity_++];
  axis.dimension = dimension;
  axis.members.clear();
  axis.candidates = 0;
  return axis;
}

void Subcontext::join_core(Element element) {
  joined_.push_back(element);
  if (++core_sizes_[element.dimension] > 1) wide_cores_ |= only(element.dimension);
}

void Subcontext::finish() {
  std::size_t kept = 0;
  for (std::size_t a = 0; a < arity_; ++a) {
    Axis& axis = axes_[a];
    if (axis.size() > 1) {
      if (kept != a) std::swap(axes_[kept], axis);
      ++kept;
    } else {
      if (!axis.has_core()) join_core({axis.dimension, axis.members.front().id});
      cells_off_axes_ *= core_size(axis.dimension);
    }
  }
  arity_ = kept;
}

}  // namespace polyad
