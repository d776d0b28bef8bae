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
  /// Random boxes lie in uniform noise.
  planted,
  /// Every cell but those of the diagonal holds a tuple.
  contranominal,
  /// A cell holds a tuple unless its ids sum to a multiple of the side.
  latin,
};

std::string_view name_of(Model model);
/// Throws InputError, listing the models, if none has this name.
Model model_named(std::string_view name);
/// Whether the model draws at random. The shape alone defines the other models.
bool is_random(Model model);

struct Recipe {
  Model model = Model::uniform;
  std::vector<std::size_t> shape{};
  /// The expected share of the cells that hold a tuple, or for `planted` that of its noise. Unless `tuples`
  /// is given, the default is 0.05 for `planted` and 0.5 for the other random models.
  std::optional<double> density{};
  /// The exact number of tuples. It cannot be given together with `density`.
  std::optional<std::uint64_t> tuples{};
  std::uint64_t seed = 1;

  /// The precision of `dirichlet`. The lower it is, the more elements have the same number of tuples. The
  /// default is 0.1 for each possible number.
  std::optional<double> precision{};

  /// The number of boxes of `planted`, by default 5.
  std::optional<std::size_t> boxes{};
  /// The sides of a planted box, by default up to a third of the shape's.
  std::vector<std::size_t> box_shape{};
  /// The probability with which each cell of a planted box is left empty.
  double dropout = 0;
};

/// Throws InputError if the recipe is wrong, or asks for more tuples than a context holds.
void check_recipe(const Recipe& recipe);

/// The density that a valid recipe gives or implies.
double density_of(const Recipe& recipe);

/// Makes a context whose dimensions and elements are numbered from 1, in time and memory proportional to its
/// tuples. Throws InputError if the recipe is wrong.
Context generate_context(const Recipe& recipe, const Control& control = {});

struct ShuffleOptions {
  std::uint64_t seed = 1;
  /// Each round tries one swap for every coordinate of every tuple. The default is 10 rounds, or 2 on very
  /// sparse data.
  std::optional<std::size_t> rounds{};
};

/// A random context with the same dimensions, in which every element is in as many tuples as before.
Context shuffle_context(const Context& context, const ShuffleOptions& options = {},
                        const Control& control = {});

}  // namespace polyad
