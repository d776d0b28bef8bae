// The word tricks of the kernels, each behind a name.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace polyad {

using Word = std::uint64_t;
inline constexpr unsigned word_bits = 64;
inline constexpr Word all_ones = ~Word{0};

constexpr std::size_t words_for(std::size_t bits) { return (bits + word_bits - 1) / word_bits; }
constexpr Word bit(std::size_t index) { return Word{1} << (index % word_bits); }
/// The lowest `count` bits, for a count of 0 to 64.
constexpr Word low_bits(std::size_t count) { return count < word_bits ? bit(count) - 1 : all_ones; }

constexpr unsigned count(Word word) { return static_cast<unsigned>(std::popcount(word)); }
/// The index of the lowest set bit; 64 if there is none.
constexpr unsigned lowest(Word word) { return static_cast<unsigned>(std::countr_zero(word)); }
constexpr unsigned highest(Word word) {
  return word_bits - 1 - static_cast<unsigned>(std::countl_zero(word));
}
constexpr Word without_lowest(Word word) { return word & (word - 1); }

/// The lowest set bit of the result, if any, lies in the lowest byte of the word that equals `byte`.
constexpr Word mark_byte(Word word, char byte) {
  constexpr Word each_byte = 0x0101010101010101;
  const Word difference = word ^ (each_byte * static_cast<unsigned char>(byte));
  return (difference - each_byte) & ~difference & (each_byte << 7U);
}

/// The indices of a word's set bits, in ascending order, for a range-based for loop.
class Ones {
 public:
  explicit constexpr Ones(Word word, unsigned first_index = 0) : rest_(word), first_index_(first_index) {}

  struct End {};
  [[nodiscard]] constexpr Ones begin() const { return *this; }
  [[nodiscard]] static constexpr End end() { return {}; }
  constexpr bool operator!=(End /*end*/) const { return rest_ != 0; }
  constexpr unsigned operator*() const { return first_index_ + lowest(rest_); }
  constexpr void operator++() { rest_ = without_lowest(rest_); }

 private:
  Word rest_;
  unsigned first_index_;
};

}  // namespace polyad
