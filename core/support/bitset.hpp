#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "support/bits.hpp"

namespace polyad::inline support {

// The compiler's generic vectors: AVX2 registers where the caller's target has them, else narrower ones.
template <std::size_t Words>
struct Register {
  using Type [[gnu::vector_size(Words * sizeof(Word))]] = Word;
};
template <>
struct Register<1> {
  using Type = Word;
};

template <std::size_t Words>
alignas(Words * sizeof(Word)) inline constexpr auto singletons = [] {
  std::array<std::array<Word, Words>, Words * word_bits> table{};
  for (std::size_t index = 0; index < table.size(); ++index) table[index][index / word_bits] = bit(index);
  return table;
}();

/// A set of the numbers below 64 * Words, in as few registers as hold it. `Words` is a power of two.
template <std::size_t Words>
class Bits {
 public:
  static constexpr std::size_t capacity = Words * word_bits;

  static Bits full() { return ~Bits{}; }
  static Bits full_if(bool condition) {
    return made([&](std::size_t /*p*/) { return Part{} - Word{condition}; });
  }
  static Bits load(const Word* words) {
    return made([&](std::size_t p) {
      Part part;
      std::memcpy(&part, words + (p * part_words), sizeof part);
      return part;
    });
  }

  // These two store no single word, which would stall the wide load that follows.
  static Bits of(std::size_t index) {
    if constexpr (Words == 2 || Words == 4) {
      return load(singletons<Words>[index].data());
    } else {
      return in_word(index / word_bits, bit(index));
    }
  }
  static Bits in_word(std::size_t word_index, Word word) {
    return made([&]([[maybe_unused]] std::size_t p) -> Part {
      if constexpr (Words == 1) {
        return word;
      } else if constexpr (Words == 2) {
        return (Part{0, 1} == word_index) & word;
      } else {
        return (Part{0, 1, 2, 3} + (p * part_words) == word_index) & word;
      }
    });
  }

  [[nodiscard]] Word word(std::size_t index) const {
    if constexpr (Words == 1) {
      return parts_[0];
    } else {
      return parts_[Words == part_words ? 0 : index / part_words][index % part_words];
    }
  }
  [[nodiscard]] bool has(std::size_t index) const {
    return ((word(index / word_bits) >> (index % word_bits)) & 1U) != 0;
  }

  [[nodiscard]] bool any() const {
    Part all = parts_[0];
    for (std::size_t p = 1; p < parts_.size(); ++p) all |= parts_[p];
    if constexpr (Words == 1) {
      return all != 0;
    } else if constexpr (Words == 2) {
      return (all | Part{all[1], all[0]})[0] != 0;
    } else {
      using Half = Register<part_words / 2>::Type;
      const Half half = Half{all[0], all[1]} | Half{all[2], all[3]};
      return (half | Half{half[1], half[0]})[0] != 0;
    }
  }
  [[nodiscard]] unsigned size() const {
    unsigned total = 0;
    for (std::size_t w = 0; w < Words; ++w) total += count(word(w));
    return total;
  }

  /// In ascending order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    const auto visit_word = [&](unsigned w) {
      for (const unsigned index : Ones(word(w), w * word_bits)) visit(index);
    };
    if constexpr (Words == part_words) {
      for (unsigned w = 0; w < Words; ++w) visit_word(w);
    } else {
      Word occupied = 0;
      for (unsigned w = 0; w < Words; ++w) occupied |= Word{word(w) != 0} << w;
      for (const unsigned w : Ones(occupied)) visit_word(w);
    }
  }

  friend Bits operator~(const Bits& bits) {
    return made([&](std::size_t p) { return ~bits.parts_[p]; });
  }
  friend Bits operator&(const Bits& a, const Bits& b) {
    return made([&](std::size_t p) { return a.parts_[p] & b.parts_[p]; });
  }
  friend Bits operator|(const Bits& a, const Bits& b) {
    return made([&](std::size_t p) { return a.parts_[p] | b.parts_[p]; });
  }
  friend Bits operator-(const Bits& a, const Bits& b) {
    return made([&](std::size_t p) { return a.parts_[p] & ~b.parts_[p]; });
  }
  Bits& operator&=(const Bits& other) { return *this = *this & other; }
  Bits& operator|=(const Bits& other) { return *this = *this | other; }

 private:
  static constexpr std::size_t part_words = std::min<std::size_t>(Words, 4);
  using Part = Register<part_words>::Type;

  template <class MakePart>
  static Bits made(const MakePart& make_part) {
    Bits bits;
#pragma GCC unroll 8
    for (std::size_t p = 0; p < Words / part_words; ++p) bits.parts_[p] = make_part(p);
    return bits;
  }

  alignas(part_words * sizeof(Word)) std::array<Part, Words / part_words> parts_{};
};

}  // namespace polyad::inline support
