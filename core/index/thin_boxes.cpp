#include <optional>
#include <tuple>

#include "index/tuple_annotations.hpp"

namespace polyad::inline index {
namespace {

template <class Arity>
class LineAnnotator {
 public:
  LineAnnotator(Arity arity, const Lines& lines, std::span<const std::unique_ptr<Fibres>> fibres,
                TupleAnnotations& annotations)
      : arity_(arity),
        context_(lines.context()),
        fibres_(fibres),
        along_(lines.dimension()),
        annotations_(annotations) {
    const auto rank = [&](std::size_t j) { return std::tuple(context_.dimension(j).size(), j); };
    const DimensionSet all = only(arity + 1) - 1;
    auto next = crossings_.begin();
    for (std::size_t j = 0; j < arity; ++j) {
      if (j == along_) continue;
      // A rectangle is sought from one of its sides: that whose signatures across are the more exact.
      *next++ = {.dimension = j,
                 .across_dimensions = rank(j) < rank(along_) ? all ^ only(j) ^ only(along_) : 0};
    }
  }

  /// `rest` starts with the line's tuples, and goes on with those that come next.
  void annotate(std::span<const TupleId> rest, std::size_t length) {
    combine_signatures(rest, length);
    const auto line = rest.first(length);
    TupleFlags flags{.only_line = static_cast<unsigned>(along_)};
    const std::optional<std::size_t> growth = growth_of(line);
    if (growth) flags.lines = only(along_);
    auto on_one_line = TupleFlags::Crossing::first_on_one_line;
    for (const TupleId t : line) {
      Signature crossed = 0;
      for (const Crossing& across : crossings()) {
        const Signature signature = annotations_.signature(t, across.dimension);
        crossed |= signature;
        flags.rectangles_across |= across.across_dimensions * unsigned{(signature & across.twice) != 0};
      }
      flags.crossing = crossed == 0 ? on_one_line : TupleFlags::Crossing::on_several_lines;
      on_one_line = crossed == 0 ? TupleFlags::Crossing::later_on_one_line : on_one_line;
      annotations_.add_flags(t, flags);
      flags.lines = flags.rectangles_across = 0;
    }
    if (growth && growth != along_) annotations_.add_growth(line.front(), along_, *growth);
  }

 private:
  /// Another dimension, and the bits that all, some, and two or more of the line's signatures have there.
  struct Crossing {
    std::size_t dimension = 0;
    DimensionSet across_dimensions = 0;
    Signature always = 0;
    Signature once = 0;
    Signature twice = 0;
  };

  std::span<Crossing> crossings() { return {crossings_.data(), arity_ - 1}; }

  void combine_signatures(std::span<const TupleId> tuples, std::size_t length) {
    for (Crossing& across : crossings()) {
      across.always = all_ones;
      across.once = across.twice = 0;
    }
    for (std::size_t k = 0; k < length; ++k) {
      annotations_.prefetch_ahead(tuples, k);
      for (Crossing& across : crossings()) {
        const Signature signature = annotations_.signature(tuples[k], across.dimension);
        across.always &= signature;
        across.twice |= across.once & signature;
        across.once |= signature;
      }
    }
  }

  /// Nothing if the line can grow in two dimensions, so that it is a concept of no slice.
  std::optional<std::size_t> growth_of(std::span<const TupleId> line) {
    DimensionSet possible = 0;
    for (const Crossing& across : crossings())
      possible |= DimensionSet{across.always != 0} << across.dimension;
    std::size_t growth = along_;
    for (const unsigned j : Ones(possible)) {
      if (!annotations_.has_exact_signatures(j) && !can_grow(line, j)) continue;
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

  Arity arity_;
  const Context& context_;
  std::span<const std::unique_ptr<Fibres>> fibres_;
  std::size_t along_;
  TupleAnnotations& annotations_;

  PerDimension<Crossing> crossings_;
  PerDimension<std::span<const Id>> box_;
  Ids elements_;
  Fibres::Scratch scratch_;
};

}  // namespace

// The lines along one dimension share no tuple, so the blocks never write to the same record.
void annotate_lines(const Lines& lines, std::span<const std::unique_ptr<Fibres>> fibres,
                    TupleAnnotations& annotations, const ForEach& for_each) {
  for_each(lines.blocks(), [&](std::size_t index) {
    const LineBlock block = lines.block(index);
    with_arity(lines.context().arity(), [&](auto arity) {
      LineAnnotator annotator(arity, lines, fibres, annotations);
      for (std::size_t line = 0; line < block.size(); ++line)
        annotator.annotate(std::span(block.tuples).subspan(block.starts[line]), block.length(line));
    });
  });
}

}  // namespace polyad::inline index
