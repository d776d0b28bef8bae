#include "cover/uncovered_tuples.hpp"

#include <ranges>

namespace polyad {

UncoveredTuples::UncoveredTuples(const FibreWalker& walker)
    : walker_(walker), along_(walker.dimensions_by_fibres().front()), size_(walker.context().tuple_count()) {
  const std::size_t fibres = walker.fibre_count(along_);
  const std::size_t words = words_for(walker.context().dimension(along_).size());
  chunks_.reserve(std::min<std::uint64_t>(size_, fibres * words));
  starts_.reserve(fibres + 1);
  starts_.push_back(0);
  for (Id number = 0; number < fibres; ++number) {
    const Fibre fibre = walker.numbered_fibre(number, along_);
    for (std::size_t k = 0; k < fibre.size(); ++k) append_bit(chunks_, fibre[k], starts_.back());
    starts_.push_back(static_cast<Id>(chunks_.size()));
  }
}

bool UncoveredTuples::has(TupleId t) const {
  const Id element = walker_.context().tuple(t)[along_];
  return (word_at(chunks_of(walker_.fibre_number(t, along_)), element / word_bits) & bit(element)) != 0;
}

bool UncoveredTuples::has_any_on(Id fibre) const {
  return std::ranges::any_of(chunks_of(fibre), [](Chunk chunk) { return chunk.bits != 0; });
}

void UncoveredTuples::for_each_word(const Sides& box, const auto& visit) {
  constexpr std::size_t steps_to_find_a_fibre = 8;
  side_.clear();
  for (const Id element : box[along_]) append_bit(side_, element);
  walker_.list_face(box, walker_.anchor_of(box), along_, face_);
  steps_ += box[along_].size() + (face_.size() * (steps_to_find_a_fibre + side_.size()));

  const auto indices_of = [](Chunks chunks) { return std::views::transform(chunks, &Chunk::index); };
  for (const TupleId t : face_) {
    const Id fibre = walker_.fibre_number(t, along_);
    Chunk* const own = &chunks_[starts_[fibre]];
    for_each_common(indices_of(side_), indices_of(chunks_of(fibre)),
                    [&](std::size_t i, std::size_t k) { visit(own[k].bits, side_[i].bits); });
  }
}

std::uint64_t UncoveredTuples::count_in(const Sides& box) {
  std::uint64_t found = 0;
  for_each_word(box, [&](Word uncovered, Word in_box) {
    if ((uncovered & in_box) != 0) found += count(uncovered & in_box);
  });
  return found;
}

void UncoveredTuples::cover(const Sides& box) {
  for_each_word(box, [&](Word& uncovered, Word in_box) {
    if ((uncovered & in_box) == 0) return;
    size_ -= count(uncovered & in_box);
    uncovered &= ~in_box;
  });
}

}  // namespace polyad
