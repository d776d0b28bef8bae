#include <numeric>

#include "results/packed_concepts.hpp"
#include "results/record_batch.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"

namespace polyad {
namespace {

constexpr std::size_t concepts_per_block = 1024;

/// The first row of each block of concepts, and then the number of all rows.
std::vector<std::size_t> first_rows(const PackedConcepts& packed, const ForEach& for_each) {
  std::vector<std::size_t> rows((packed.entries.size() / concepts_per_block) + 2);
  for_each.in_blocks(packed.entries.size(), concepts_per_block, [&](std::size_t first, std::size_t end) {
    std::size_t count = 0;
    for (std::size_t k = first; k < end; ++k) count += packed.codec.elements(packed.in_turn(k));
    rows[(first / concepts_per_block) + 1] = count;
  });
  std::partial_sum(rows.begin(), rows.end(), rows.begin());
  return rows;
}

/// Fills the rows of one record from `row` on, and returns the row after its last.
template <std::size_t Width>
std::size_t fill_rows(Record record, std::size_t position, std::size_t row, const ColumnSpans columns) {
  std::uint8_t dimension = 0;
  for (std::size_t k = 0, end = record.key().size() / Width; k < end; ++k) {
    const Id symbol = record.symbol<Width>(k);
    if (symbol == 0) {
      ++dimension;
      continue;
    }
    columns.position[row] = position;
    columns.dimension[row] = dimension;
    columns.element[row] = symbol - 1;
    columns.introduced[row++] = record.is_marked(k);
  }
  return row;
}

/// Whether the key has an ascending list of the context's elements for each dimension.
template <std::size_t Width>
bool is_key_of(const Context& context, Record record) {
  std::size_t dimension = 0;
  Id last = 0;
  for (std::size_t k = 0; k < record.key().size() / Width; ++k) {
    const Id symbol = record.symbol<Width>(k);
    if (dimension == context.arity() || symbol > context.dimension(dimension).size()) return false;
    if (symbol == 0 ? !record.is_marked(k) : symbol <= last) return false;
    dimension += symbol == 0;
    last = symbol;
  }
  return dimension == context.arity() && record.key().size() % Width == 0;
}

}  // namespace

std::size_t ConceptList::size() const { return packed_ ? packed_->entries.size() : 0; }

Concept ConceptList::operator[](std::size_t index) const {
  Concept unpacked;
  unpack(index, unpacked);
  return unpacked;
}

void ConceptList::unpack(std::size_t index, Concept& into) const {
  packed_->codec.unpack(packed_->in_turn(index), into);
}

ConceptList ConceptList::select(std::span<const std::size_t> positions) const {
  if (std::ranges::any_of(positions, [&](std::size_t k) { return k >= size(); }))
    throw wrong_parameter("`positions` has one outside a list of {}", counted(size(), "concept"));
  if (positions.empty()) return {};
  RecordBatch chosen(packed_->codec);
  for (const std::size_t k : positions) chosen.add(packed_->in_turn(k));
  return chosen.take();
}

std::size_t ConceptList::row_count(const Control& control) const {
  return empty() ? 0 : first_rows(*packed_, ForEach(Call(control))).back();
}

void ConceptList::fill_columns(const ColumnSpans& columns, const Control& control) const {
  if (empty()) return;
  const ForEach for_each{Call(control)};
  const std::vector<std::size_t> rows = first_rows(*packed_, for_each);
  if (std::min({columns.position.size(), columns.dimension.size(), columns.element.size(),
                columns.introduced.size()}) < rows.back())
    throw wrong_parameter("`columns` need room for {}", counted(rows.back(), "row"));
  for_each.in_blocks(size(), concepts_per_block, [&](std::size_t first, std::size_t end) {
    packed_->codec.with_width([&](auto width) {
      for (std::size_t k = first, row = rows[first / concepts_per_block]; k < end; ++k)
        row = fill_rows<width>(packed_->in_turn(k), k, row, columns);
    });
  });
}

ConceptColumns ConceptList::columns(const Control& control) const {
  const Call call(control);
  const std::size_t rows = row_count(call.for_step());
  ConceptColumns columns{std::vector<std::uint64_t>(rows), std::vector<std::uint8_t>(rows), Ids(rows),
                         std::vector<std::uint8_t>(rows)};
  fill_columns({columns.position, columns.dimension, columns.element, columns.introduced}, call.for_step());
  return columns;
}

std::string ConceptList::to_bytes() const {
  std::string bytes;
  for (std::size_t k = 0; k < size(); ++k) {
    const Record record = packed_->in_turn(k);
    bytes.append(record.bytes(), packed_->codec.size_of(record));
  }
  return bytes;
}

ConceptList ConceptList::from_bytes(const Context& context, std::string bytes) {
  const RecordCodec codec(context);
  const std::size_t end = bytes.size();
  bytes.append(Record::slack, '\0');
  RecordBatch records(codec);
  for (std::size_t at = 0; at < end; at += codec.size_of(Record(&bytes[at]))) {
    const Record record(&bytes[at]);
    codec.with_width([&](auto width) {
      if (codec.size_of(record) > end - at || !is_key_of<width>(context, record))
        throw malformed("", 0, "the bytes are damaged, or hold the concepts of another context");
    });
    records.add(record);
  }
  return records.take();
}

}  // namespace polyad
