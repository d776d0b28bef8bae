#pragma once

#include <algorithm>
#include <atomic>
#include <numeric>

#include <polyad/results.hpp>

namespace polyad {

/// How much of a listing is taken by the concepts with an empty component. Threads may add to it at once.
class EmptyShare {
 public:
  explicit EmptyShare(const Context& context) {
    for (const std::size_t size : context.shape()) most_in_empty_ += (context.arity() - 1) * size;
  }

  void add(const ConceptList& concepts, std::size_t first, std::size_t end) {
    Concept found;
    for (std::size_t k = first; k < end && elements_ <= much * most_in_empty_; ++k) {
      concepts.unpack(k, found);
      const std::size_t elements = std::transform_reduce(found.components.begin(), found.components.end(),
                                                         std::size_t{0}, std::plus(), std::ranges::size);
      elements_ += elements;
      if (std::ranges::any_of(found.components, &Ids::empty)) in_empty_ += elements;
    }
  }

  [[nodiscard]] bool is_much() const { return in_empty_ > 0 && much * in_empty_ >= elements_; }

 private:
  /// Those concepts take much of a listing if they have one in so many of its elements.
  static constexpr std::uint64_t much = 4;

  std::uint64_t most_in_empty_ = 0;
  std::atomic<std::uint64_t> elements_ = 0;
  std::atomic<std::uint64_t> in_empty_ = 0;
};

}  // namespace polyad
