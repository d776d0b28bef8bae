// Synthetic contexts. A seed gives the same context on every machine and with every compiler.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include <polyad/context.hpp>

namespace polyad {

enum class Model : std::uint8_t {
  /// Every cell is as likely as any other to hold a tuple.
  uniform,
  /// Felde and Hanika's: the first dimension's elements draw their tuple counts from one random distribution.
  dirichlet,
  /// Random boxes, in uniform noise.
  planted,
  /// Every tuple but the diagonal.
  contranominal,
  /// Every tuple whose ids do not sum to a multiple of the side.
  latin,
};

std::string_view name_of(Model model);
/// Throws InputError, listing the models, if none has this name.
Model model_named(std::string_view name);
/// False for the models that their shape alone defines.
bool is_random(Model model);

struct Recipe {
  Model model = Model::uniform;
  std::vector<std::size_t> shape{};
  /// At most one of these: the expected share of the cells that hold a tuple, or the exact number of tuples.
  /// The density of `planted` is that of its noise. With neither it is 0.05 there, and 0.5 elsewhere.
  std::optional<double> density{};
  std::optional<std::uint64_t> tuples{};
  std::uint64_t seed = 1;

  /// For `dirichlet`: the lower, the more elements share a count. By default 0.1 for each possible count.
  std::optional<double> precision{};

  /// For `planted`: the number of boxes, by default 5, and their sides, by default up to a third of the
  /// shape.
  std::optional<std::size_t> boxes{};
  std::vector<std::size_t> box_shape{};
  /// For `planted`: the probability that a box loses one of its cells.
  double dropout = 0;
};

/// Throws InputError if the recipe is wrong, or asks for more tuples than a context holds.
void check_recipe(const Recipe& recipe);

/// The density that a right recipe gives or implies.
double density_of(const Recipe& recipe);

/// Dimensions and elements are numbered from 1. Time and memory follow the tuples. Throws InputError.
Context generate_context(const Recipe& recipe, const Control& control = {});

struct ShuffleOptions {
  std::uint64_t seed = 1;
  /// Each round tries one swap for every coordinate of every tuple. By default 10, or 2 on very sparse data.
  std::optional<std::size_t> rounds{};
};

/// A random context with the same dimensions, in which every element is in as many tuples as before.
Context shuffle_context(const Context& context, const ShuffleOptions& options = {},
                        const Control& control = {});

}  // namespace polyad
