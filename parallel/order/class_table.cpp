#include "order/class_table.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>

#include "order/classes.hpp"
#include "support/first_equal.hpp"
#include "support/parallel_sort.hpp"

namespace polyad {
namespace {

/// As many of a component's first elements as fit in a word, as the digits of a number.
std::uint64_t prefix_of(std::span<const Id> component, Id universe) {
  const unsigned width = std::bit_width(std::max<Id>(universe, 2) - 1);
  std::uint64_t prefix = 0;
  for (const Id element : component.first(std::min<std::size_t>(component.size(), 64 / width)))
    prefix = (prefix << width) | element;
  return prefix;
}

}  // namespace

void ClassTable::Block::add(std::span<const Id> component) {
  elements.insert(elements.end(), component.begin(), component.end());
  starts.push_back(elements.size());
}

ClassTable::ClassTable(const ConceptList& concepts, std::size_t dimension, Id universe,
                       const ForEach& for_each)
    : blocks_((concepts.size() + block_size - 1) / block_size) {
  for_each(blocks_.size(), [&](std::size_t k) {
    blocks_[k] = read_block(concepts, k * block_size, dimension, for_each.one_by_one());
  });
  number_classes(universe, for_each);
  list_concepts(concepts.size(), for_each.call());
}

// A block drops its copies at once, so that few copies of a component are held at any time.
ClassTable::Block ClassTable::read_block(const ConceptList& concepts, std::size_t first,
                                         std::size_t dimension, const ForEach& for_each) {
  Block all;
  Concept found;
  for (std::size_t k = first; k < std::min(first + block_size, concepts.size()); ++k) {
    if (k % concepts_between_checks == 0) for_each.call().check();
    concepts.unpack(k, found);
    const Ids& component = found.components[dimension];
    if (all.size() == 0 || !std::ranges::equal(all[all.size() - 1], component)) all.add(component);
    all.component_of.push_back(static_cast<std::uint16_t>(all.size() - 1));
  }

  const Ids firsts = first_equal_lists(all.size(), [&](Id k) { return all[k]; }, for_each);
  Block distinct{.component_of = std::move(all.component_of)};
  std::size_t elements = 0;
  for (Id k = 0; k < firsts.size(); ++k) elements += firsts[k] == k ? all[k].size() : 0;
  distinct.elements.reserve(elements);
  std::vector<std::uint16_t> places(firsts.size());
  for (Id k = 0; k < firsts.size(); ++k) {
    places[k] = firsts[k] == k ? static_cast<std::uint16_t>(distinct.size()) : places[firsts[k]];
    if (firsts[k] == k) distinct.add(all[k]);
  }
  for (std::uint16_t& component : distinct.component_of) component = places[component];
  distinct.classes.resize(distinct.size());
  return distinct;
}

void ClassTable::number_classes(Id universe, const ForEach& for_each) {
  // The size and the prefix decide most comparisons, with no look at the elements.
  struct Entry {
    std::uint64_t prefix;
    const Id* elements;
    Id* its_class;
    std::size_t size;

    [[nodiscard]] std::span<const Id> component() const { return {elements, size}; }
  };
  std::vector<std::size_t> firsts{0};
  for (const Block& block : blocks_) firsts.push_back(firsts.back() + block.size());
  if (firsts.back() >= UINT32_MAX) throw std::length_error("an order has fewer than 2^32 classes");
  for_each.call().check_room_for(firsts.back() * sizeof(Entry));
  RawVector<Entry> entries(firsts.back());
  for_each(blocks_.size(), [&](std::size_t b) {
    Block& block = blocks_[b];
    for (std::size_t k = 0; k < block.size(); ++k)
      entries[firsts[b] + k] = {prefix_of(block[k], universe), block[k].data(), &block.classes[k],
                                block[k].size()};
  });
  const auto is_before = [](const Entry& a, const Entry& b) {
    if (a.size != b.size) return a.size < b.size;
    if (a.prefix != b.prefix) return a.prefix < b.prefix;
    return std::ranges::lexicographical_compare(a.component(), b.component());
  };
  parallel_sort(entries, is_before, for_each);

  components_.reserve(entries.size());
  for (std::size_t k = 0; k < entries.size(); ++k) {
    for_each.call().poll(k);
    if (k == 0 || is_before(entries[k - 1], entries[k])) components_.push_back(entries[k].component());
    *entries[k].its_class = static_cast<Id>(size() - 1);
  }
}

void ClassTable::list_concepts(std::size_t count, const Call& call) {
  call.check_room_for((count + size()) * sizeof(std::size_t));
  // Each start is counted one place too far, and moves into place as its class fills.
  starts_.resize(size() + 2);
  positions_.resize(count);
  for (std::size_t k = 0; k < count; ++k) {
    call.poll(k);
    ++starts_[std::size_t{class_of(k)} + 2];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t k = 0; k < count; ++k) {
    call.poll(k);
    positions_[starts_[class_of(k) + 1]++] = k;
  }
}

std::vector<OrderClass> ClassTable::take(const Ids& wanted, const ForEach& for_each) && {
  constexpr Id unwanted = UINT32_MAX;
  for_each.call().check_room_for(wanted.size() * sizeof(OrderClass));
  Ids places(size(), unwanted);
  for (Id place = 0; place < wanted.size(); ++place) places[wanted[place]] = place;
  std::vector<OrderClass> classes(wanted.size());
  // A class is made by the block of its first concept.
  for_each(blocks_.size(), [&](std::size_t b) {
    const Block block = std::move(blocks_[b]);
    for (std::size_t k = 0; k < block.size(); ++k) {
      const Id place = places[block.classes[k]];
      const std::span<const std::size_t> members = concepts(block.classes[k]);
      if (place == unwanted || members.front() / block_size != b) continue;
      classes[place] = {{block[k].begin(), block[k].end()}, {members.begin(), members.end()}};
    }
  });
  return classes;
}

}  // namespace polyad
