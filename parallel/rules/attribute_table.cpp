#include "rules/attribute_table.hpp"

#include <numeric>
#include <utility>

#include "context/constraints.hpp"
#include "support/error.hpp"
#include "support/parallel_sort.hpp"

namespace polyad {

AttributeTable::AttributeTable(const Context& context, const Flattening& flattening, const ForEach& for_each)
    : context_(context), objects_(flattening.objects) {
  const RawVector<Cell> cells = flatten(flattening, for_each);
  std::vector<std::span<const Cell>> columns;
  for (auto first = cells.begin(); first != cells.end(); first += std::ssize(columns.back()))
    columns.emplace_back(first, std::find_if(first, cells.end(),
                                             [&](Cell cell) { return cell.attribute != first->attribute; }));
  std::ranges::stable_sort(columns, {}, std::ranges::size);

  Ids objects;
  Ranks ranks;
  for (const std::span<const Cell> column : columns) {
    for_each.call().poll(rank_count());
    std::ranges::transform(column, std::back_inserter(objects), &Cell::object);
    ranks.resize(objects.size(), rank_count());
    add_column(column);
  }
  rows_.assign(this->objects().size(), objects, [&](std::uint32_t k) { return ranks[k]; });
  usual_row_ = 1 + (cells.size() / std::max<Id>(this->objects().size(), 1));
  by_attribute_.resize(rank_count());
  std::iota(by_attribute_.begin(), by_attribute_.end(), 0);
  std::ranges::sort(by_attribute_, {}, [&](Rank rank) { return attributes_[rank]; });
}

RawVector<AttributeTable::Cell> AttributeTable::flatten(const Flattening& flattening,
                                                        const ForEach& for_each) {
  check_dimension(context_, "objects", objects_);
  PerDimension<Ids> given;
  for (const Element element : flattening.given) {
    check_element(context_, "given", element);
    if (element.dimension == objects_)
      throw wrong_parameter(
          "`given` names an element of {}, which are the objects; choose others with `objects`",
          quote(objects().name()));
    if (std::ranges::count(given[element.dimension], element.id) == 0)
      given[element.dimension].push_back(element.id);
  }
  std::uint64_t conditions = 1;
  for (std::size_t j = 0; j < context_.arity(); ++j) {
    conditions *= std::max<std::size_t>(given[j].size(), 1);
    if (j == objects_ || !given[j].empty()) continue;
    dimensions_.push_back(j);
    if (__builtin_mul_overflow(attribute_count_, context_.dimension(j).size(), &attribute_count_))
      throw past_limit(
          "the attributes would be over 2^64 tuples; keep fewer dimensions with `columns` or `given`");
  }
  if (dimensions_.empty())
    throw InputError(
        "`given` leaves no dimension for the attributes; it needs three dimensions or more, and one to "
        "spare");

  std::vector<Cell> met = for_each.collect<Cell>(
      context_.tuple_count(), 16384, [&](std::size_t first, std::size_t end, auto& some) {
        for (; first < end; ++first) {
          const std::span<const Id> tuple = context_.tuple(first);
          const auto is_met = [&](Element element) {
            return std::ranges::count(given[element.dimension], tuple[element.dimension]) > 0;
          };
          if (!std::ranges::all_of(flattening.given, is_met)) continue;
          Attribute attribute = 0;
          for (const std::size_t j : dimensions_)
            attribute = (attribute * context_.dimension(j).size()) + tuple[j];
          some.push_back({attribute, tuple[objects_]});
        }
      });
  RawVector<Cell> cells(met.begin(), met.end());
  met = std::vector<Cell>();
  parallel_sort(cells, std::less(), for_each);

  // A cell comes once for each condition that it meets.
  std::size_t kept = 0;
  for (std::size_t k = 0; k + conditions <= cells.size(); ++k) {
    if (cells[k] == cells[k + conditions - 1]) cells[kept++] = cells[k];
  }
  cells.resize(kept);
  return cells;
}

void AttributeTable::add_column(std::span<const Cell> cells) {
  attributes_.push_back(cells.front().attribute);
  SparseBits chunks;
  for (const Cell cell : cells) append_bit(chunks, cell.object);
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

std::vector<AttributeTable::Supported> AttributeTable::frequent_in(const Extent& extent,
                                                                   std::uint64_t least) const {
  least = std::max<std::uint64_t>(least, 1);
  const Rank first = first_with(least);
  std::vector<Supported> found;
  if ((rank_count() - first) * extent.objects.size() < cost_of_rows(extent)) {
    Extent narrowed;
    for (Rank rank = first; rank < rank_count(); ++rank) {
      narrow(extent, rank, narrowed);
      if (narrowed.support >= least) found.push_back({rank, narrowed.support});
    }
    return found;
  }

  thread_local std::vector<std::uint32_t> supports;  // All zero between calls.
  supports.resize(std::max<std::size_t>(supports.size(), rank_count()));
  Ranks seen;
  for_each_member(extent.objects, [&](Id object) {
    for (const Rank rank : row(object)) {
      if (rank >= first && supports[rank]++ == 0) seen.push_back(rank);
    }
  });
  for (const Rank rank : seen) {
    if (const std::uint32_t support = std::exchange(supports[rank], 0); support >= least)
      found.push_back({rank, support});
  }
  std::ranges::sort(found, {}, &Supported::rank);
  return found;
}

}  // namespace polyad
