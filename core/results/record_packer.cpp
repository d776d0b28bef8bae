#include "results/record_packer.hpp"

#include <cstring>
#include <limits>
#include <stdexcept>

namespace polyad {
namespace {

template <std::size_t Width>
unsigned char* put_symbol(Id symbol, unsigned char* out) {
  boost::endian::endian_store<Id, Width, boost::endian::order::big>(out, symbol);
  return out + Width;
}

/// Writes the symbols of `RecordPacker::padding` ids.
template <std::size_t Width>
void put_symbols(const Id* ids, unsigned char* out) {
  constexpr std::size_t lanes = RecordPacker::padding;
  using Wide [[gnu::vector_size(4 * lanes)]] = std::uint32_t;
  using Half [[gnu::vector_size(2 * lanes)]] = std::uint16_t;
  using Narrow [[gnu::vector_size(lanes)]] = std::uint8_t;
  if constexpr (Width == sizeof(Id)) {
    for (std::size_t k = 0; k < lanes; ++k) out = put_symbol<Width>(ids[k] + 1, out);
  } else {
    Wide wide;
    std::memcpy(&wide, ids, sizeof wide);
    const Half half = __builtin_convertvector(wide, Half) + 1;
    const Half big_endian = (half << 8U) | (half >> 8U);
    const Narrow narrow = __builtin_convertvector(half, Narrow);
    Width == 1 ? std::memcpy(out, &narrow, sizeof narrow) : std::memcpy(out, &big_endian, sizeof big_endian);
  }
}

void clear_marks(unsigned char* marks, std::size_t symbols) {
  boost::endian::store_little_u64(marks, 0);
  if (symbols > word_bits) std::memset(marks, 0, (symbols + 7) / 8);
}

void mark(unsigned char* marks, std::size_t symbol) {
  marks[symbol / 8] |= static_cast<unsigned char>(1U << (symbol % 8));
}

}  // namespace

unsigned char* RecordPacker::start_record(std::size_t symbols) {
  const std::size_t size = codec_.size_with(symbols);
  if (size > std::numeric_limits<Record::Length>::max())
    throw std::length_error("a concept has too many elements to be listed");
  if (bytes_.size() < size + (padding * sizeof(Id)))
    bytes_ = RawVector<char>((size + (padding * sizeof(Id))) / 2 * 3);
  auto* const start = reinterpret_cast<unsigned char*>(bytes_.data());
  boost::endian::store_little_u32(start, static_cast<Record::Length>(symbols * codec_.width()));
  return start + sizeof(Record::Length);
}

Record RecordPacker::pack(const Concept& found) {
  std::size_t symbols = found.components.size();
  for (const Ids& component : found.components) symbols += component.size();
  unsigned char* out = start_record(symbols);
  unsigned char* const marks = out + (symbols * codec_.width());
  clear_marks(marks, symbols);
  codec_.with_width([&](auto width) {
    for (std::size_t j = 0, first = 0; j < found.components.size(); ++j) {
      const std::span<const Id> component = found.components[j];
      std::size_t place = 0;
      for (const Id id : found.introduces[j]) {
        while (place < component.size() && component[place] != id) ++place;
        mark(marks, first + place);
      }
      for (const Id id : component) out = put_symbol<width>(id + 1, out);
      out = put_symbol<width>(0, out);
      first += component.size() + 1;
      mark(marks, first - 1);
    }
  });
  return Record(bytes_.data());
}

Record RecordPacker::pack_plain(Box box, std::size_t lone) {
  std::size_t symbols = box.size();
  for (const auto component : box) symbols += component.size();
  unsigned char* out = start_record(symbols);
  codec_.with_width([&](auto width) {
    for (const auto component : box) {
      for (std::size_t k = 0; k < component.size(); k += padding)
        put_symbols<width>(component.data() + k, out + (k * width));
      out = put_symbol<width>(0, out + (component.size() * width));
    }
  });
  Word word = 0;
  if (symbols > word_bits) clear_marks(out, symbols);
  for (std::size_t j = 0, first = 0; j < box.size(); first += box[j++].size() + 1) {
    for (const std::size_t symbol : {first + (j == lone ? 0 : box[j].size()), first + box[j].size()})
      symbols > word_bits ? mark(out, symbol) : static_cast<void>(word |= bit(symbol));
  }
  if (symbols <= word_bits) boost::endian::store_little_u64(out, word);
  return Record(bytes_.data());
}

}  // namespace polyad
