#include "index/lines.hpp"

#include "context/box.hpp"

namespace polyad {

Lines::Lines(const Context& context, std::size_t dimension, TupleSpan order, const ForEach& for_each)
    : context_(context), dimension_(dimension), order_(order), continues_(words_for(order.size()) + 1) {
  PerDimension<Id> matters{};
  for (std::size_t j = 0; j < context.arity(); ++j) matters[j] = j != dimension ? ~Id{0} : 0;
  for_each.in_blocks(continues_.size(), 128, [&](std::size_t first, std::size_t end) {
    with_arity(context.arity(), [&](auto arity) {
      for (std::size_t w = first; w < end; ++w) {
        Word word = 0;
        const std::size_t last = std::min(order.size(), (w + 1) * word_bits);
        for (std::size_t k = std::max<std::size_t>(w * word_bits, 1); k < last; ++k) {
          prefetch_ahead(context, order, k);
          const auto before = context.tuple(order[k - 1]);
          const auto tuple = context.tuple(order[k]);
          Id difference = 0;
          for (std::size_t j = 0; j < arity; ++j) difference |= (tuple[j] ^ before[j]) & matters[j];
          word |= Word{difference == 0} << (k % word_bits);
        }
        continues_[w] = word;
      }
    });
  });
}

std::size_t Lines::next_fibre(std::size_t place) const {
  std::size_t w = place / word_bits;
  Word starts = ~continues_[w] & ~low_bits(place % word_bits);
  while (starts == 0) starts = ~continues_[++w];
  return (w * word_bits) + lowest(starts);
}

LineBlock Lines::block(std::size_t index) const {
  const std::size_t first = index * block_size;
  const std::size_t last = std::min(order_.size(), first + block_size);
  const auto starts_in = [&](std::size_t w) {
    return ~continues_[w] & ((continues_[w] >> 1U) | (continues_[w + 1] << (word_bits - 1)));
  };
  std::size_t w = first / word_bits;
  while (w < words_for(last) && starts_in(w) == 0) ++w;
  if (w == words_for(last)) return {.index = index, .tuples = {}, .line_of = {}, .starts = {0}};

  const std::size_t begin = (w * word_bits) + lowest(starts_in(w));
  const std::size_t end = next_fibre(last);
  LineBlock lines{index, TupleOrder(end - begin), RawVector<std::uint32_t>(end - begin),
                  RawVector<std::uint32_t>(block_size)};
  std::uint32_t tuples = 0;
  std::uint32_t starts = 0;
  for (Word wanted = ~low_bits(begin % word_bits); w < words_for(end); ++w, wanted = all_ones) {
    const Word line_starts = starts_in(w);
    for (const unsigned k : Ones((continues_[w] | line_starts) & wanted & low_bits(end - (w * word_bits)))) {
      lines.starts[starts] = tuples;
      starts += static_cast<std::uint32_t>(line_starts >> k) & 1U;
      lines.line_of[tuples] = starts - 1;
      lines.tuples[tuples++] = order_[(w * word_bits) + k];
    }
  }
  lines.starts[starts] = tuples;
  lines.starts.resize(starts + 1);
  lines.tuples.resize(tuples);
  lines.line_of.resize(tuples);
  return lines;
}

RawVector<Id> Lines::elements_of(const LineBlock& lines) const {
  RawVector<Id> elements(lines.tuples.size());
  for (std::size_t k = 0; k < elements.size(); ++k) {
    prefetch_ahead(context_, lines.tuples, k);
    elements[k] = context_.tuple(lines.tuples[k])[dimension_];
  }
  return elements;
}

}  // namespace polyad
