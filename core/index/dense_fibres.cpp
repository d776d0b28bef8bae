#include <algorithm>
#include <atomic>
#include <limits>
#include <numeric>
#include <optional>

#include "index/fibres.hpp"
#include "support/sparse_bits.hpp"
#include "support/tall_table.hpp"

namespace polyad {
namespace {

class DenseFibres final : public Fibres {
 public:
  DenseFibres(const Context& context, std::size_t dimension, const ForEach& for_each)
      : dimension_(dimension), width_(words_for(context.dimension(dimension).size())) {
    std::size_t stride = width_;
    for (std::size_t j = context.arity(); j-- > 0;) {
      if (j == dimension) continue;
      strides_[j] = stride;
      stride *= context.dimension(j).size();
    }
    words_ = zeros<Word>(stride, for_each);
  }

  /// The tuples come fibre by fibre, so each word is stored once, but for those that two threads share.
  void add(const Lines& lines, const LineBlock& block, std::span<const Id> /*elements*/) override {
    const Context& context = lines.context();
    const TupleSpan tuples = lines.tuples_in(block.index);
    std::size_t offset = 0;
    Word word = 0;
    const auto store = [&] { std::atomic_ref(words_[offset]).fetch_or(word, std::memory_order_relaxed); };
    with_arity(context.arity(), [&, strides = strides_](auto arity) {
      for (std::size_t k = 0; k < tuples.size(); ++k) {
        prefetch_ahead(context, tuples, k);
        const auto tuple = context.tuple(tuples[k]);
        std::size_t next = tuple[dimension_] / word_bits;
        for (std::size_t j = 0; j < arity; ++j) next += strides[j] * tuple[j];
        if (next != offset && k > 0) store();
        word = (next == offset ? word : 0) | bit(tuple[dimension_]);
        offset = next;
      }
    });
    store();
  }

  void finish(const Context& context, const Call& call) override {
    const Id size = context.dimension(dimension_).size();
    if (!TallTable::pays(size, words_.size() / std::max<std::size_t>(width_, 1), context.tuple_count()))
      return;
    const auto elements_of = [&](std::size_t cell, FunctionRef<void(Id)> visit) {
      for (unsigned w = 0; w < width_; ++w) {
        for (const Id y : Ones(words_[(cell * width_) + w], w * word_bits)) visit(y);
      }
    };
    tall_.emplace(size, words_.size() / width_, elements_of, call);
  }

  bool can_grow(Box box, Scratch& scratch) const override {
    const auto fibres = locate(box, scratch.offsets);
    if (tall_) return tall_->has_more_than(box[dimension_].size(), as_cells(fibres), scratch.reads);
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

    // A visit may end early, so the tall table, which lists all, takes over only at a long gap.
    const unsigned longest_gap = tall_ && fibres.size() > 1 ? 8 : std::numeric_limits<unsigned>::max();
    const auto visit_rest = [&](Id below_this, Id from_this) {
      Ids& all = scratch.elements;
      tall_->find(as_cells(fibres), all, scratch.reads);
      return std::all_of(std::reverse_iterator(std::ranges::lower_bound(all, below_this)), all.rend(),
                         visit) &&
             std::all_of(std::ranges::lower_bound(all, from_this), all.end(), visit);
    };
    for (unsigned w = home + 1, gap = 0; w-- > 0; ++gap) {
      if (gap == longest_gap) return visit_rest((w + 1) * word_bits, x + 1);
      Word fitting = w == home ? neighbours & below : intersection(fibres, w, all_ones, scratch);
      for (; fitting != 0; fitting ^= bit(highest(fitting)), gap = 0) {
        if (!visit((w * word_bits) + highest(fitting))) return false;
      }
    }
    for (unsigned w = home, gap = 0; w < width_; ++w, ++gap) {
      if (gap == longest_gap) return visit_rest(0, w * word_bits);
      Word fitting = w == home ? neighbours & ~below : intersection(fibres, w, all_ones, scratch);
      for (; fitting != 0; fitting = without_lowest(fitting), gap = 0) {
        if (!visit((w * word_bits) + lowest(fitting))) return false;
      }
    }
    return true;
  }

  [[nodiscard]] Ids common_elements(const Context& context, TupleId first, std::span<const TupleId> others,
                                    std::size_t /*known*/) const override {
    const auto fibre_through = [&](TupleId t) {
      const std::span<const Id> tuple = context.tuple(t);
      return &words_[std::inner_product(tuple.begin(), tuple.end(), strides_.begin(), std::size_t{0})];
    };
    SparseBits chunks;
    const Word* const start = fibre_through(first);
    for (std::uint32_t w = 0; w < width_; ++w) {
      if (start[w] != 0) chunks.push_back({w, start[w]});
    }
    for (const TupleId t : others) {
      const Word* const fibre = fibre_through(t);
      std::size_t kept = 0;
      for (const auto [w, bits] : chunks) {
        const Word both = bits & fibre[w];
        chunks[kept] = {w, both};
        kept += both != 0;
      }
      chunks.resize(kept);
    }
    Ids common;
    for_each_member(chunks, [&](Id element) { common.push_back(element); });
    return common;
  }

  [[nodiscard]] std::size_t bytes() const override { return std::span(words_).size_bytes(); }

 private:
  /// The offset of each fibre through the box.
  std::span<std::size_t> locate(Box box, std::vector<std::size_t>& offsets) const {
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

  /// Turns the offsets of fibres into the numbers of their cells.
  [[nodiscard]] std::span<const std::size_t> as_cells(std::span<std::size_t> fibres) const {
    for (std::size_t& fibre : fibres) fibre /= width_;
    return fibres;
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
  RawVector<Word> words_;
  /// If the dimension has very many elements, this holds the fibres again, with the elements as its rows.
  std::optional<TallTable> tall_;
};

}  // namespace

double dense_fibre_words(const Context& context, std::size_t dimension) {
  auto words = static_cast<double>(words_for(context.dimension(dimension).size()));
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (j != dimension) words *= context.dimension(j).size();
  }
  return words;
}

std::unique_ptr<Fibres> make_dense_fibres(const Lines& lines, const ForEach& for_each) {
  return std::make_unique<DenseFibres>(lines.context(), lines.dimension(), for_each);
}

}  // namespace polyad
