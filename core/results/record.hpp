#pragma once

#include <algorithm>
#include <string_view>
#include <type_traits>

#include <boost/endian/conversion.hpp>

#include <polyad/results.hpp>

#include "support/bits.hpp"

namespace polyad {

/// A view of a concept packed into bytes: the length of its key, the key, and the marks.
///
/// The key lists each component's ids plus one, then a zero, as big-endian symbols of one width. Comparing
/// keys as bytes therefore gives the order of the output. The marks have a bit for each symbol, set for the
/// zeros and for the elements that the concept introduces, so two reports of one concept merge with a bitwise
/// or. Jobs store records as they are, so this layout is part of their format.
class Record {
 public:
  using Length = std::uint32_t;
  /// Records are read and written by words, so this many bytes after each must be allocated.
  static constexpr std::size_t slack = sizeof(Word);

  explicit Record(const char* bytes) : bytes_(bytes) {}

  [[nodiscard]] const char* bytes() const { return bytes_; }
  [[nodiscard]] std::string_view key() const {
    return {bytes_ + sizeof(Length), boost::endian::load_little_u32(key_bytes() - sizeof(Length))};
  }

  /// Eight bytes of the key from this offset on, as a number that compares as they do. Bytes past the end of
  /// the key count as zeros.
  [[nodiscard]] std::uint64_t prefix(std::size_t offset = 0) const {
    if (offset >= key().size()) return 0;
    const std::size_t missing = sizeof(Word) - std::min(sizeof(Word), key().size() - offset);
    return boost::endian::load_big_u64(key_bytes() + offset) & (all_ones << (8 * missing));
  }

  template <std::size_t Width>
  [[nodiscard]] Id symbol(std::size_t index) const {
    if constexpr (Width == 1) return key_bytes()[index];
    return boost::endian::endian_load<Id, Width, boost::endian::order::big>(key_bytes() + (index * Width));
  }
  /// The marks of the 64 symbols from `first` on. `first` is a multiple of 64. Bits past the last symbol mean
  /// nothing.
  [[nodiscard]] Word marks(std::size_t first) const {
    return boost::endian::load_little_u64(key_bytes() + key().size() + (first / 8));
  }
  [[nodiscard]] bool is_marked(std::size_t index) const {
    return (marks(index - (index % word_bits)) & bit(index)) != 0;
  }

 private:
  [[nodiscard]] const unsigned char* key_bytes() const {
    return reinterpret_cast<const unsigned char*>(bytes_) + sizeof(Length);
  }

  const char* bytes_;
};

/// The sizes of the records of one context, and how to read them.
class RecordCodec {
 public:
  explicit RecordCodec(const Context& context);

  /// The number of bytes in a symbol.
  [[nodiscard]] std::size_t width() const { return std::size_t{1} << width_bits_; }
  [[nodiscard]] std::size_t size_with(std::size_t symbols) const {
    return sizeof(Record::Length) + (symbols << width_bits_) + ((symbols + 7) / 8);
  }
  [[nodiscard]] std::size_t size_of(Record record) const { return size_with(symbols(record)); }
  [[nodiscard]] std::size_t symbols(Record record) const { return record.key().size() >> width_bits_; }
  [[nodiscard]] std::size_t elements(Record record) const { return symbols(record) - arity_; }

  void unpack(Record record, Concept& into) const;
  /// Adds the marks of another record with the same key.
  void merge_marks(char* record, Record other) const;

  /// Visits each record in `bytes`, which holds whole records one after the other.
  template <class Visit>
  void for_each_record(std::string_view bytes, const Visit& visit) const {
    const char* const end = bytes.data() + bytes.size();
    for (const char* next = bytes.data(); next != end; next += size_of(Record(next))) visit(Record(next));
  }

  /// Calls `work` with the width of a symbol as a compile-time constant.
  template <class Work>
  void with_width(const Work& work) const {
    if (width_bits_ == 0) {
      work(std::integral_constant<std::size_t, 1>{});
    } else if (width_bits_ == 1) {
      work(std::integral_constant<std::size_t, 2>{});
    } else {
      work(std::integral_constant<std::size_t, 4>{});
    }
  }

 private:
  std::size_t arity_;
  unsigned width_bits_;
};

}  // namespace polyad
