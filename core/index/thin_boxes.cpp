#include "index/thin_boxes.hpp"

#include <algorithm>
#include <optional>
#include <tuple>

#include "context/arity.hpp"

namespace polyad {
namespace {

template <class Arity>
class LineSurvey {
 public:
  LineSurvey(Arity arity, const Context& context, std::span<const std::unique_ptr<Fibres>> fibres,
             const LongFibres& lines, std::size_t along, TupleFacts& facts)
      : arity_(arity), context_(context), fibres_(fibres), lines_(lines), along_(along), facts_(facts) {
    auto next = crossings_.begin();
    for (std::size_t j = 0; j < arity; ++j) {
      if (j == along) continue;
      // A rectangle is sought from one of its sides: that whose signatures across are the more exact.
      const bool seeks =
          std::tuple(context.dimension(j).size(), j) < std::tuple(context.dimension(along).size(), along);
      *next++ = {.dimension = j, .flat_in = static_cast<std::uint16_t>(seeks ? ~(only(j) | only(along)) : 0)};
    }
  }

  void survey(std::size_t line) {
    tally_signatures(line);
    const auto tuples = lines_.tuples(line);
    bool has_bare_tuple = false;
    for (const TupleId t : tuples) {
      Outline outline = facts_.outline(t);
      Signature crossed = 0;
      for (const Crossing& across : crossings()) {
        const Signature signature = facts_.signatures(t)[across.dimension];
        crossed |= signature;
        outline.flat_rectangles |=
            static_cast<std::uint16_t>(across.flat_in * unsigned{(signature & across.twice) != 0});
      }
      const auto bare = has_bare_tuple ? Outline::Crossing::later_bare : Outline::Crossing::first_bare;
      outline.crossing = crossed == 0 ? bare : Outline::Crossing::on_several_lines;
      outline.only_line = along_ % max_arity;
      facts_.set_outline(t, outline);
      has_bare_tuple |= crossed == 0;
    }
    if (const auto growth = growth_of(line)) note_start(tuples.front(), *growth, has_bare_tuple);
  }

 private:
  /// Another dimension, and the bits that all, some, and two or more of the line's signatures have there.
  struct Crossing {
    std::size_t dimension = 0;
    std::uint16_t flat_in = 0;
    Signature always = 0;
    Signature once = 0;
    Signature twice = 0;
  };

  std::span<Crossing> crossings() { return {crossings_.data(), arity_ - 1}; }

  void tally_signatures(std::size_t line) {
    for (Crossing& across : crossings()) {
      across.always = all_ones;
      across.once = across.twice = 0;
    }
    const auto tuples = lines_.tuples_from(line);
    for (std::size_t k = 0, length = lines_.tuples(line).size(); k < length; ++k) {
      facts_.prefetch_ahead(tuples, k);
      const auto signatures = facts_.signatures(tuples[k]);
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
    std::uint8_t growth = TupleFacts::nowhere;
    for (const unsigned j : Ones(possible)) {
      const bool signatures_are_exact = context_.dimension(j).size() <= word_bits;
      if (!signatures_are_exact && !can_grow(line, j)) continue;
      if (growth != TupleFacts::nowhere) return std::nullopt;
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

  void note_start(TupleId t, std::uint8_t growth, bool has_bare_tuple) {
    Outline outline = facts_.outline(t);
    outline.lines |= static_cast<std::uint16_t>(only(along_));
    outline.lines_with_bare_tuple |= static_cast<std::uint16_t>(unsigned{has_bare_tuple} << along_);
    if (growth != TupleFacts::nowhere && outline.has_growing_line == 0) {
      for (std::size_t j = 0; j < context_.arity(); ++j) facts_.set_growth(t, j, TupleFacts::nowhere);
      outline.has_growing_line = 1;
    }
    if (growth != TupleFacts::nowhere) facts_.set_growth(t, along_, growth);
    facts_.set_outline(t, outline);
  }

  Arity arity_;
  const Context& context_;
  std::span<const std::unique_ptr<Fibres>> fibres_;
  const LongFibres& lines_;
  std::size_t along_;
  TupleFacts& facts_;

  PerDimension<Crossing> crossings_;
  PerDimension<std::span<const Id>> box_;
  Fibres::Scratch scratch_;
};

}  // namespace

// The lines along one dimension share no tuple, so the blocks never write to the same outline.
void survey_lines(const Context& context, std::span<const std::unique_ptr<Fibres>> fibres,
                  const LongFibres& lines, std::size_t along, TupleFacts& facts, ForEach for_each) {
  for_each_block(for_each, lines.size(), [&](std::size_t first, std::size_t end) {
    with_arity(context.arity(), [&](auto arity) {
      LineSurvey survey(arity, context, fibres, lines, along, facts);
      for (std::size_t line = first; line < end; ++line) survey.survey(line);
    });
  });
}

}  // namespace polyad
