#include <optional>
#include <tuple>

#include "index/tuple_annotations.hpp"

namespace polyad::inline index {
namespace {

template <class Arity>
class LineAnnotator {
 public:
  LineAnnotator(Arity arity, const Context& context, std::span<const std::unique_ptr<Fibres>> fibres,
                const Lines& lines, std::size_t along, TupleAnnotations& annotations)
      : arity_(arity),
        context_(context),
        fibres_(fibres),
        lines_(lines),
        along_(along),
        annotations_(annotations) {
    auto next = crossings_.begin();
    for (std::size_t j = 0; j < arity; ++j) {
      if (j == along) continue;
      // A rectangle is sought from one of its sides: that whose signatures across are the more exact.
      const bool seeks =
          std::tuple(context.dimension(j).size(), j) < std::tuple(context.dimension(along).size(), along);
      *next++ = {.dimension = j,
                 .across_dimensions = static_cast<std::uint16_t>(seeks ? ~(only(j) | only(along)) : 0)};
    }
  }

  void annotate(std::size_t line) {
    combine_signatures(line);
    const auto tuples = lines_.tuples(line);
    bool has_own_tuple = false;
    for (const TupleId t : tuples) {
      TupleFlags flags = annotations_.flags(t);
      Signature crossed = 0;
      for (const Crossing& across : crossings()) {
        const Signature signature = annotations_.signatures(t)[across.dimension];
        crossed |= signature;
        flags.rectangles_across |=
            static_cast<std::uint16_t>(across.across_dimensions * unsigned{(signature & across.twice) != 0});
      }
      const auto on_one_line =
          has_own_tuple ? TupleFlags::Crossing::later_on_one_line : TupleFlags::Crossing::first_on_one_line;
      flags.crossing = crossed == 0 ? on_one_line : TupleFlags::Crossing::on_several_lines;
      flags.only_line = static_cast<std::uint8_t>(along_);
      annotations_.set_flags(t, flags);
      has_own_tuple |= crossed == 0;
    }
    if (const auto growth = growth_of(line)) note_start(tuples.front(), *growth);
  }

 private:
  /// Another dimension, and the bits that all, some, and two or more of the line's signatures have there.
  struct Crossing {
    std::size_t dimension = 0;
    std::uint16_t across_dimensions = 0;
    Signature always = 0;
    Signature once = 0;
    Signature twice = 0;
  };

  std::span<Crossing> crossings() { return {crossings_.data(), arity_ - 1}; }

  void combine_signatures(std::size_t line) {
    for (Crossing& across : crossings()) {
      across.always = all_ones;
      across.once = across.twice = 0;
    }
    const auto tuples = lines_.tuples_from(line);
    for (std::size_t k = 0, length = lines_.tuples(line).size(); k < length; ++k) {
      annotations_.prefetch_ahead(tuples, k);
      const auto signatures = annotations_.signatures(tuples[k]);
      for (Crossing& across : crossings()) {
        const Signature signature = signatures[across.dimension];
        across.always &= signature;
        across.twice |= across.once & signature;
        across.once |= signature;
      }
    }
  }

  /// Nothing if the line can grow in two dimensions, so that it is a concept of no slice.
  std::optional<std::uint8_t> growth_of(std::size_t line) {
    DimensionSet possible = 0;
    for (const Crossing& across : crossings())
      possible |= DimensionSet{across.always != 0} << across.dimension;
    std::uint8_t growth = TupleAnnotations::nowhere;
    for (const unsigned j : Ones(possible)) {
      const bool signatures_are_exact = context_.dimension(j).size() <= word_bits;
      if (!signatures_are_exact && !can_grow(line, j)) continue;
      if (growth != TupleAnnotations::nowhere) return std::nullopt;
      growth = static_cast<std::uint8_t>(j);
    }
    return growth;
  }

  bool can_grow(std::size_t line, std::size_t dimension) {
    const auto start = lines_.start(line);
    for (std::size_t j = 0; j < start.size(); ++j) box_[j] = start.subspan(j, 1);
    box_[along_] = lines_.elements(line);
    return fibres_[dimension]->can_grow({box_.data(), start.size()}, scratch_);
  }

  void note_start(TupleId t, std::uint8_t growth) {
    TupleFlags flags = annotations_.flags(t);
    flags.lines |= static_cast<std::uint16_t>(only(along_));
    if (growth != TupleAnnotations::nowhere && flags.has_growing_line == 0) {
      for (std::size_t j = 0; j < context_.arity(); ++j)
        annotations_.set_growth(t, j, TupleAnnotations::nowhere);
      flags.has_growing_line = 1;
    }
    if (growth != TupleAnnotations::nowhere) annotations_.set_growth(t, along_, growth);
    annotations_.set_flags(t, flags);
  }

  Arity arity_;
  const Context& context_;
  std::span<const std::unique_ptr<Fibres>> fibres_;
  const Lines& lines_;
  std::size_t along_;
  TupleAnnotations& annotations_;

  PerDimension<Crossing> crossings_;
  PerDimension<std::span<const Id>> box_;
  Fibres::Scratch scratch_;
};

}  // namespace

// The lines along one dimension share no tuple, so the blocks never write to the same flags.
void annotate_lines(const Context& context, std::span<const std::unique_ptr<Fibres>> fibres,
                    const Lines& lines, std::size_t along, TupleAnnotations& annotations,
                    const ForEach& for_each) {
  for_each.in_blocks(lines.size(), [&](std::size_t first, std::size_t end) {
    with_arity(context.arity(), [&](auto arity) {
      LineAnnotator annotator(arity, context, fibres, lines, along, annotations);
      for (std::size_t line = first; line < end; ++line) annotator.annotate(line);
    });
  });
}

}  // namespace polyad::inline index
