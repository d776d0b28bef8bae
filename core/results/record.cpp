#include "results/record.hpp"

#include <cstring>
#include <limits>
#include <stdexcept>

namespace polyad::inline results {

RecordCodec::RecordCodec(const Context& context) : arity_(context.arity()) {
  const Id largest = std::ranges::max_element(context.dimensions(), {}, &Dimension::size)->size();
  width_bits_ = (largest > UINT8_MAX ? 1 : 0) + (largest > UINT16_MAX ? 1 : 0);
}

std::size_t RecordCodec::symbols_for(const Concept& found) const {
  std::size_t symbols = arity_;
  for (const Ids& component : found.components) symbols += component.size();
  return symbols;
}

std::size_t RecordCodec::size_for(const Concept& found) const {
  const std::size_t size = size_with(symbols_for(found));
  if (size > std::numeric_limits<Record::Length>::max())
    throw std::length_error("a concept has too many elements to be listed");
  return size;
}

void RecordCodec::pack(const Concept& found, char* out) const {
  const std::size_t symbols = symbols_for(found);
  const auto key_bytes = static_cast<Record::Length>(symbols << width_bits_);
  boost::endian::store_little_u32(reinterpret_cast<unsigned char*>(out), key_bytes);
  auto* const key = reinterpret_cast<unsigned char*>(out + sizeof key_bytes);
  unsigned char* const marks = key + key_bytes;
  boost::endian::store_little_u64(marks, 0);
  if (symbols > word_bits) std::memset(marks, 0, (symbols + 7) / 8);
  const auto mark = [&](std::size_t symbol) {
    marks[symbol / 8] |= static_cast<unsigned char>(1U << (symbol % 8));
  };

  with_width([&](auto width) {
    std::size_t symbol = 0;
    const auto put = [&](Id value) {
      boost::endian::endian_store<Id, width, boost::endian::order::big>(key + (symbol++ * width), value);
    };
    for (std::size_t j = 0; j < arity_; ++j) {
      const std::span<const Id> component = found.components[j];
      std::size_t place = 0;
      for (const Id id : found.introduces[j]) {
        while (place < component.size() && component[place] != id) ++place;
        mark(symbol + place);
      }
      for (const Id id : component) put(id + 1);
      mark(symbol);
      put(0);
    }
  });
}

void RecordCodec::unpack(Record record, Concept& into) const {
  into.components.resize(arity_);
  into.introduces.resize(arity_);
  with_width([&](auto width) {
    std::size_t k = 0;
    for (std::size_t j = 0; j < arity_; ++j, ++k) {
      into.components[j].clear();
      into.introduces[j].clear();
      for (; record.symbol<width>(k) != 0; ++k) {
        const Id id = record.symbol<width>(k) - 1;
        into.components[j].push_back(id);
        if ((record.marks(k - (k % word_bits)) & bit(k)) != 0) into.introduces[j].push_back(id);
      }
    }
  });
}

void RecordCodec::merge_marks(char* record, Record other) const {
  for (std::size_t b = sizeof(Record::Length) + other.key().size(); b < size_of(other); ++b)
    record[b] = static_cast<char>(record[b] | other.bytes()[b]);
}

}  // namespace polyad::inline results
