#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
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

/// An element of one dimension. Both are numbered from 0.
struct Element {
  std::size_t dimension = 0;
  Id id = 0;

  friend bool operator==(const Element&, const Element&) = default;
};

/// What a result has to meet. They prune the search, and never change what a concept introduces.
struct Constraints {
  /// The least size of a component: no entry, one for all dimensions, or one for each.
  std::vector<std::size_t> min_size{};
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
  /// Only the introducers of these dimensions and of these elements. With neither, those of every element.
  std::vector<std::size_t> dimensions{};
  std::vector<Element> elements{};
  Constraints constraints{};
  /// Only the so many results that cover most tuples, the largest first. 0 stands for all.
  std::size_t top = 0;
  Shard shard{};

  /// Whether `dimensions` and `elements` leave this element in.
  [[nodiscard]] bool chooses(Element element) const;
};

// From a user's names to ids. Each throws InputError, and offers names that the context has.

/// As Context::find_dimension.
std::size_t dimension_named(const Context& context, std::string_view name_or_number);
Element element_named(const Context& context, std::string_view dimension, std::string_view label);
/// For `DIMENSION=LABEL`, where both may hold an equals sign.
Element element_named(const Context& context, std::string_view dimension_and_label);

}  // namespace polyad
