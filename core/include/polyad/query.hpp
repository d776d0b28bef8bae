// What a search is to find.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include <polyad/context.hpp>

namespace polyad {

enum class Target : std::uint8_t {
  /// I(C): the concepts that introduce an element, each with all the chosen elements that it introduces.
  introducers,
  /// T(C): all n-concepts, each with the elements that it introduces, if any.
  concepts,
};

/// What a result has to meet. They add up, prune the search, and never change what a concept introduces.
struct Constraints {
  /// The sizes of the components. Each list has no entry, one for all dimensions, or one for each.
  std::vector<std::size_t> min_size{};
  std::vector<std::size_t> max_size{};
  /// The sizes as shares of the dimensions, from 0 to 1. They are rounded towards the stricter.
  std::vector<double> min_share{};
  std::vector<double> max_share{};
  /// The area of a concept is the number of tuples that it covers.
  std::uint64_t min_area = 0;
  std::optional<std::uint64_t> max_area{};
  /// A result holds all of the first elements, and none of the second.
  std::vector<Element> containing{};
  std::vector<Element> excluding{};
};

inline constexpr std::uint32_t max_shards = 100'000;

/// One of `count` parts of the results, from 0. The parts depend on the context and the query alone.
struct Shard {
  std::uint32_t index = 0;
  std::uint32_t count = 1;

  friend auto operator<=>(const Shard&, const Shard&) = default;
};

/// What to find.
struct Query {
  Target target = Target::introducers;
  /// These two choose the dimensions and the elements whose introducers are wanted. With neither, every
  /// element is chosen.
  std::vector<std::size_t> dimensions{};
  std::vector<Element> elements{};
  Constraints constraints{};
  /// It keeps only so many of the results that cover most tuples, the largest first. 0 stands for all.
  std::size_t top = 0;
  Shard shard{};

  /// Whether `dimensions` and `elements` leave this element in.
  [[nodiscard]] bool chooses(Element element) const;
};

}  // namespace polyad
