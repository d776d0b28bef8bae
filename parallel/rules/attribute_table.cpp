#include "rules/attribute_table.hpp"

#include <numeric>
#include <utility>

#include "support/parallel_sort.hpp"

namespace polyad {

AttributeTable::AttributeTable(const Context& context, const Flattening& flattening, const ForEach& for_each)
    : context_(context), objects_(flattening.objects) {
  FlatContext flat = flatten(context, flattening, for_each);
  dimensions_ = std::move(flat.dimensions);
  attribute_count_ = flat.attribute_count;
  const std::size_t cells = flat.cells.size();
  add_columns_and_rows(flat.cells, for_each);
  free_memory_of(flat.cells);
  long_rows_ = LongRows(rows_, objects().size(), rank_count(), cells, for_each);
  usual_row_ = 1 + (long_rows_.total_length() / std::max<Id>(objects().size(), 1));
}

void AttributeTable::add_columns_and_rows(Cells cells, const ForEach& for_each) {
  const Call& call = for_each.call();
  std::vector<Cells> columns;
  for (auto first = cells.begin(); first != cells.end(); first += std::ssize(columns.back())) {
    call.poll(columns.size());
    columns.emplace_back(first, std::find_if(first, cells.end(),
                                             [&](auto cell) { return cell.attribute != first->attribute; }));
  }
  Ids rarest_first(columns.size());
  std::iota(rarest_first.begin(), rarest_first.end(), 0);
  parallel_sort(
      rarest_first,
      [&](Id a, Id b) { return std::pair(columns[a].size(), a) < std::pair(columns[b].size(), b); },
      for_each);

  call.check_room_for((((3 * cells.size()) + objects().size()) * sizeof(Id)) +
                      (columns.size() * (sizeof(Extent) + sizeof(Chunk) + sizeof(Attribute))));
  by_attribute_.resize(columns.size());
  columns_.reserve(columns.size());
  Ids cell_objects;
  Ranks cell_ranks;
  cell_objects.reserve(cells.size());
  cell_ranks.reserve(cells.size());
  for (const Id column : rarest_first) {
    by_attribute_[column] = rank_count();
    for (const FlatContext::Cell cell : columns[column]) {
      call.poll(cell_objects.size());
      cell_objects.push_back(cell.object);
      cell_ranks.push_back(rank_count());
    }
    add_column(columns[column]);
  }
  rows_.assign(objects().size(), cell_objects, [&](std::uint32_t k) {
    call.poll(k);
    return cell_ranks[k];
  });
}

void AttributeTable::add_column(Cells cells) {
  attributes_.push_back(cells.front().attribute);
  SparseBits chunks;
  for (const FlatContext::Cell cell : cells) append_bit(chunks, cell.object);
  const std::size_t words = words_for(objects().size());
  SparseBits column = chunks;
  if (8 * chunks.size() >= words) {
    column.resize(words);
    for (std::uint32_t index = 0; index < words; ++index) column[index] = {index, word_at(chunks, index)};
  }
  columns_.push_back({std::move(column), static_cast<std::uint32_t>(cells.size())});
}

Ids AttributeTable::elements_of(Attribute attribute) const {
  Ids elements(dimensions_.size());
  for (std::size_t k = elements.size(); k-- > 0;) {
    const Id size = context_.dimension(dimensions_[k]).size();
    elements[k] = static_cast<Id>(std::exchange(attribute, attribute / size) % size);
  }
  return elements;
}

Rank AttributeTable::first_with(std::uint64_t support) const {
  return static_cast<Rank>(
      std::ranges::partition_point(columns_, [&](const Extent& column) { return column.support < support; }) -
      columns_.begin());
}

std::optional<Rank> AttributeTable::rank_of(Attribute attribute) const {
  const auto found =
      std::ranges::lower_bound(by_attribute_, attribute, {}, [&](Rank rank) { return attributes_[rank]; });
  return found != by_attribute_.end() && attributes_[*found] == attribute ? std::optional(*found)
                                                                          : std::nullopt;
}

Attributes AttributeTable::attributes_at(std::span<const Rank> ranks) const {
  Attributes attributes(ranks.size());
  std::ranges::transform(ranks, attributes.begin(), [&](Rank rank) { return attributes_[rank]; });
  std::ranges::sort(attributes);
  return attributes;
}

void AttributeTable::narrow(const Extent& from, Rank rank, Extent& to) const {
  Chunks shorter = from.objects;
  Chunks longer = columns_[rank].objects;
  if (shorter.size() > longer.size()) std::swap(shorter, longer);
  to.objects.resize(shorter.size() + 1);
  Chunk* end = to.objects.data();
  for (const auto [index, bits] : shorter) {
    *end = {index, bits & word_at(longer, index)};
    end += end->bits != 0 ? 1 : 0;
  }
  to.objects.resize(static_cast<std::size_t>(end - to.objects.data()));
  to.support = 0;
  for (const Chunk chunk : to.objects) to.support += count(chunk.bits);
}

Extent AttributeTable::extent_of(std::span<const Rank> ranks) const {
  Extent extent{.support = objects().size()};
  if (ranks.empty()) {
    for (std::uint32_t index = 0; index < words_for(extent.support); ++index)
      extent.objects.push_back({index, low_bits(extent.support - (index * word_bits))});
    return extent;
  }
  Extent narrowed;
  const Extent* from = &columns_[std::ranges::min(ranks)];
  for (const Rank rank : ranks) {
    narrow(*from, rank, narrowed);
    std::swap(extent, narrowed);
    from = &extent;
  }
  return extent;
}

std::span<const Rank> AttributeTable::maybe_common(const Extent& extent) const {
  // Any object's row will do. The search for a shorter one may take a fraction of the time that it could
  // save.
  std::span<const Rank> shortest = row(extent.objects.back().first());
  std::size_t cost = 32;
  for (std::size_t k = 0; k < extent.objects.size() && cost < shortest.size(); ++k) {
    for (const Id object : Ones(extent.objects[k].bits, extent.objects[k].index * word_bits)) {
      if (row(object).size() < shortest.size()) shortest = row(object);
      cost += 8;
      if (cost >= shortest.size()) break;
    }
  }
  const auto is_rarer = [&](Rank rank) { return columns_[rank].support < extent.support; };
  return {std::ranges::partition_point(shortest, is_rarer), shortest.end()};
}

Ranks AttributeTable::intent_of(const Extent& extent) const {
  Ranks intent;
  std::ranges::copy_if(maybe_common(extent), std::back_inserter(intent),
                       [&](Rank rank) { return is_common(rank, extent); });
  return intent;
}

}  // namespace polyad
