#pragma once

#include "kernels/vectors.hpp"

namespace polyad::kernels::POLYAD_CPU {

template <std::size_t Words>
alignas(Words * sizeof(Word)) inline constexpr auto singletons = [] {
  std::array<std::array<Word, Words>, Words * word_bits> table{};
  for (std::size_t index = 0; index < table.size(); ++index) table[index][index / word_bits] = bit(index);
  return table;
}();

/// A set of the numbers below 64 * Words, in one register. `Words` is 1, 2 or 4.
template <std::size_t Words>
class Bits {
 public:
  Bits() = default;

  static Bits full() { return ~Bits{}; }
  static Bits full_if(bool condition) { return Bits(Register{} - Word{condition}); }

  // These two store no single word, which would stall the wide load that follows.
  static Bits of(std::size_t index) {
    if constexpr (Words == 1) {
      return Bits(bit(index));
    } else {
      return Bits(load_vector<Register>(singletons<Words>[index].data()));
    }
  }
  static Bits in_word([[maybe_unused]] std::size_t word_index, Word word) {
    if constexpr (Words == 1) {
      return Bits(word);
    } else {
      return Bits((tabulate<Register>([](unsigned w) { return w; }) == word_index) & word);
    }
  }

  [[nodiscard]] Word word([[maybe_unused]] std::size_t index) const {
    if constexpr (Words == 1) {
      return words_;
    } else {
      return words_[index];
    }
  }
  [[nodiscard]] bool has(std::size_t index) const {
    return ((word(index / word_bits) >> (index % word_bits)) & 1U) != 0;
  }

  [[nodiscard]] bool any() const {
    if constexpr (Words == 1) {
      return words_ != 0;
    } else {
      using Half = Vector<Word, 2 * sizeof(Word)>;
      const Half half = Half{words_[0], words_[1]} | Half{words_[Words - 2], words_[Words - 1]};
      return (half | Half{half[1], half[0]})[0] != 0;
    }
  }
  [[nodiscard]] unsigned size() const {
    unsigned total = 0;
    for (std::size_t w = 0; w < Words; ++w) total += count(word(w));
    return total;
  }

  Bits operator~() const { return Bits(~words_); }
  Bits operator&(const Bits& other) const { return Bits(words_ & other.words_); }
  Bits operator|(const Bits& other) const { return Bits(words_ | other.words_); }
  Bits operator-(const Bits& other) const { return Bits(words_ & ~other.words_); }
  Bits& operator&=(const Bits& other) { return *this = *this & other; }
  Bits& operator|=(const Bits& other) { return *this = *this | other; }

 private:
  using Register = std::conditional_t<Words == 1, Word, Vector<Word, Words * sizeof(Word)>>;

  explicit Bits(const Register& words) : words_(words) {}

  alignas(Words * sizeof(Word)) Register words_{};
};

}  // namespace polyad::kernels::POLYAD_CPU
