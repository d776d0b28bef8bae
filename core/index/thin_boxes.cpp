// Each step is a plain loop over all the tuples of a block. Lines are short and of any length, so a loop over
// each would end in a mispredicted branch, and would keep the CPU from fetching ahead.
#include <optional>
#include <tuple>

#include "index/tuple_annotations.hpp"

namespace polyad {
namespace {

/// The bits that all, some, and two or more of a line's words have.
struct Overlap {
  Word always;
  Word once;
  Word twice;
};

/// Gives the overlap of each line, from a word for each tuple.
RawVector<Overlap> overlaps_in(const LineBlock& block, std::span<const Word> words) {
  RawVector<Overlap> overlaps(block.size());
  Overlap sum{};
  for (std::size_t k = 0, line = block.size(); k < words.size(); line = block.line_of[k++]) {
    const Word goes_on = -Word{block.line_of[k] == line};
    sum = {(sum.always | ~goes_on) & words[k], (sum.once & goes_on) | words[k],
           (sum.twice | (sum.once & words[k])) & goes_on};
    overlaps[block.line_of[k]] = sum;
  }
  return overlaps;
}

class LineAnnotator {
 public:
  LineAnnotator(const Lines& lines, const LineBlock& block, std::span<const std::unique_ptr<Fibres>> fibres,
                TupleAnnotations& annotations)
      : context_(lines.context()),
        along_(lines.dimension()),
        block_(block),
        fibres_(fibres),
        annotations_(annotations),
        is_crossed_(block.tuples.size()),
        rectangles_(block.tuples.size()),
        may_grow_(block.size()) {}

  void annotate() {
    for (std::size_t j = 0; j < context_.arity(); ++j) {
      if (j != along_) look_across(j);
    }
    std::vector<DimensionSet> flagged(block_.size(), only(along_));
    for (const std::size_t line : lines_that_may_grow()) {
      if (const auto growth = growth_of(line)) {
        annotations_.add_growth(block_.tuples[block_.starts[line]], along_, *growth);
      } else {
        flagged[line] = 0;
      }
    }
    using enum TupleFlags::Crossing;
    std::size_t line_with_own_tuple = block_.size();
    for (std::size_t k = 0; k < block_.tuples.size(); ++k) {
      annotations_.prefetch_ahead(block_.tuples, k);
      const std::size_t line = block_.line_of[k];
      const auto on_one_line = line == line_with_own_tuple ? later_on_one_line : first_on_one_line;
      line_with_own_tuple ^= (line_with_own_tuple ^ line) & (std::size_t{is_crossed_[k]} - 1);
      // The bits of `on_several_lines` cover those of the other two.
      const auto crossing =
          static_cast<unsigned>(on_one_line) | (is_crossed_[k] * static_cast<unsigned>(on_several_lines));
      annotations_.add_flags(block_.tuples[k],
                             {static_cast<TupleFlags::Crossing>(crossing), along_,
                              std::exchange(flagged[line], 0), rectangles_[k], context_.arity()});
    }
  }

 private:
  void look_across(std::size_t dimension) {
    RawVector<Signature> signatures(block_.tuples.size());
    for (std::size_t k = 0; k < signatures.size(); ++k) {
      annotations_.prefetch_ahead(block_.tuples, k);
      signatures[k] = annotations_.signature(block_.tuples[k], dimension);
    }
    const RawVector<Overlap> overlaps = overlaps_in(block_, signatures);
    for (std::size_t line = 0; line < overlaps.size(); ++line)
      may_grow_[line] |= DimensionSet{overlaps[line].always != 0} << dimension;

    // A rectangle is sought from one of its sides: that whose signatures across are the more exact.
    const auto rank = [&](std::size_t j) { return std::tuple(context_.dimension(j).size(), j); };
    const DimensionSet others = (only(context_.arity() + 1) - 1) ^ only(dimension) ^ only(along_);
    const DimensionSet across = rank(dimension) < rank(along_) ? others : 0;
    for (std::size_t k = 0; k < signatures.size(); ++k) {
      is_crossed_[k] |= unsigned{signatures[k] != 0};
      rectangles_[k] |= across * unsigned{(signatures[k] & overlaps[block_.line_of[k]].twice) != 0};
    }
  }

  /// Lists the lines that may grow, and starts to fetch what their tests will read first.
  [[nodiscard]] Ids lines_that_may_grow() const {
    Ids lines(block_.size());
    std::size_t end = 0;
    for (Id line = 0; line < block_.size(); ++line) {
      lines[end] = line;
      end += may_grow_[line] != 0 ? 1 : 0;
    }
    lines.resize(end);
    std::vector<std::span<const Id>> tuples;
    for (std::size_t j = 0; j < context_.arity(); ++j, tuples.clear()) {
      if (annotations_.has_exact_signatures(j)) continue;
      for (const Id line : lines) {
        for (const TupleId t : block_.part(block_.tuples, line).first(has(may_grow_[line], j) ? 2 : 0)) {
          tuples.push_back(context_.tuple(t));
          prefetch(&tuples.back().front());
          prefetch(&tuples.back().back());
        }
      }
      fibres_[j]->prefetch_fibres(tuples);
    }
    return lines;
  }

  /// The one dimension in which a line can grow, or its own if there is none. It is absent if the line can
  /// grow in two, and so is a concept of no slice.
  std::optional<std::size_t> growth_of(std::size_t line) {
    std::size_t growth = along_;
    for (const unsigned j : Ones(may_grow_[line])) {
      if (!annotations_.has_exact_signatures(j) && !can_grow(block_.part(block_.tuples, line), j)) continue;
      if (growth != along_) return std::nullopt;
      growth = j;
    }
    return growth;
  }

  bool can_grow(std::span<const TupleId> line, std::size_t dimension) {
    const auto start = context_.tuple(line.front());
    for (std::size_t j = 0; j < start.size(); ++j) box_[j] = start.subspan(j, 1);
    elements_.resize(line.size());
    std::ranges::transform(line, elements_.begin(), [&](TupleId t) { return context_.tuple(t)[along_]; });
    box_[along_] = elements_;
    return fibres_[dimension]->can_grow({box_.data(), start.size()}, scratch_);
  }

  const Context& context_;
  std::size_t along_;
  const LineBlock& block_;
  std::span<const std::unique_ptr<Fibres>> fibres_;
  TupleAnnotations& annotations_;

  // The first two lists have an entry for each tuple, and the third one for each line.
  std::vector<unsigned> is_crossed_;
  std::vector<DimensionSet> rectangles_;
  std::vector<DimensionSet> may_grow_;

  PerDimension<std::span<const Id>> box_;
  Ids elements_;
  Fibres::Scratch scratch_;
};

}  // namespace

void sign_lines(const LineBlock& block, std::span<const Id> elements, std::size_t along,
                TupleAnnotations& annotations) {
  const unsigned width = annotations.signature_bits(along);
  RawVector<Word> bits(elements.size());
  std::ranges::transform(elements, bits.begin(), [&](Id y) { return bit(y % width); });
  const RawVector<Overlap> overlaps = overlaps_in(block, bits);
  for (std::size_t k = 0; k < bits.size(); ++k) {
    const Overlap& overlap = overlaps[block.line_of[k]];
    annotations.prefetch_ahead(block.tuples, k);
    annotations.add_signature(block.tuples[k], along, (overlap.once & ~bits[k]) | overlap.twice);
  }
}

void annotate_lines(const Lines& lines, const LineBlock& block,
                    std::span<const std::unique_ptr<Fibres>> fibres, TupleAnnotations& annotations) {
  LineAnnotator(lines, block, fibres, annotations).annotate();
}

}  // namespace polyad
