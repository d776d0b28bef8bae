#include <algorithm>

#include "index/fibres.hpp"
#include "support/bits.hpp"

namespace polyad::inline index {
namespace {

class DenseFibres final : public Fibres {
 public:
  DenseFibres(const Context& context, std::size_t dimension, const Terminator& terminator)
      : dimension_(dimension), width_(words_for(context.dimension(dimension).size())) {
    std::size_t stride = width_;
    for (std::size_t j = context.arity(); j-- > 0;) {
      if (j == dimension) continue;
      strides_[j] = stride;
      stride *= context.dimension(j).size();
    }
    words_.resize(stride);
    with_arity(context.arity(), [&, strides = strides_](auto arity) {
      for (std::size_t t = 0, end = context.tuple_count(); t < end; ++t) {
        terminator.poll(t);
        const auto tuple = context.tuple(t);
        std::size_t offset = tuple[dimension] / word_bits;
        for (std::size_t j = 0; j < arity; ++j) offset += strides[j] * tuple[j];
        words_[offset] |= bit(tuple[dimension]);
      }
    });
  }

  bool can_grow(Box box, Scratch& scratch) const override {
    const auto fibres = locate(box, scratch.offsets);
    auto held = box[dimension_].begin();
    for (std::size_t w = 0; w < width_; ++w) {
      Word others = all_ones;
      for (; held != box[dimension_].end() && *held / word_bits == w; ++held) others ^= bit(*held);
      if (intersection(fibres, w, others, scratch) != 0) return true;
    }
    return false;
  }

  bool visit_extension(Box box, Scratch& scratch, FunctionRef<bool(Id)> visit) const override {
    const auto fibres = locate(box, scratch.offsets);
    const Id x = box[dimension_].front();
    const unsigned home = x / word_bits;
    const Word neighbours = intersection(fibres, home, ~bit(x), scratch);
    const Word below = bit(x) - 1;

    for (unsigned w = home + 1; w-- > 0;) {
      Word fitting = w == home ? neighbours & below : intersection(fibres, w, all_ones, scratch);
      for (; fitting != 0; fitting ^= bit(highest(fitting))) {
        if (!visit((w * word_bits) + highest(fitting))) return false;
      }
    }
    for (unsigned w = home; w < width_; ++w) {
      const Word fitting = w == home ? neighbours & ~below : intersection(fibres, w, all_ones, scratch);
      for (const Id y : Ones(fitting, w * word_bits)) {
        if (!visit(y)) return false;
      }
    }
    return true;
  }

 private:
  /// The offset of each fibre through the box.
  std::span<const std::size_t> locate(Box box, std::vector<std::size_t>& offsets) const {
    std::size_t corner = 0;
    std::size_t cells = 1;
    for (std::size_t j = 0; j < box.size(); ++j) {
      if (j == dimension_) continue;
      corner += strides_[j] * box[j].front();
      cells *= box[j].size();
    }
    if (offsets.size() < cells) offsets.resize(cells);
    offsets[0] = corner;
    std::size_t end = 1;
    for (std::size_t j = 0; j < box.size(); ++j) {
      if (j == dimension_) continue;
      const std::size_t face = end;
      for (const Id element : box[j].subspan(1)) {
        const std::size_t shift = strides_[j] * (element - box[j].front());
        for (std::size_t k = 0; k < face; ++k) offsets[end++] = offsets[k] + shift;
      }
    }
    return {offsets.data(), cells};
  }

  [[nodiscard]] Word intersection(std::span<const std::size_t> fibres, std::size_t word, Word among,
                                  Scratch& scratch) const {
    // Stopping early is a branch that cannot be predicted, and keeps the loads from overlapping.
    constexpr std::size_t stride = 16;
    for (std::size_t first = 0; first < fibres.size() && among != 0; first += stride) {
      const auto some = fibres.subspan(first, std::min(stride, fibres.size() - first));
      for (const std::size_t offset : some) among &= words_[offset + word];
      scratch.reads += some.size();
    }
    return among;
  }

  std::size_t dimension_;
  std::size_t width_;
  PerDimension<std::size_t> strides_{};
  std::vector<Word> words_;
};

}  // namespace

double dense_fibre_words(const Context& context, std::size_t dimension) {
  auto words = static_cast<double>(words_for(context.dimension(dimension).size()));
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (j != dimension) words *= context.dimension(j).size();
  }
  return words;
}

std::unique_ptr<Fibres> make_dense_fibres(const Context& context, std::size_t dimension,
                                          const Terminator& terminator) {
  return std::make_unique<DenseFibres>(context, dimension, terminator);
}

}  // namespace polyad::inline index
