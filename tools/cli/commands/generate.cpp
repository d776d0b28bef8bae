#include <new>
#include <optional>
#include <stdexcept>

#include <polyad/generate.hpp>

#include "commands/commands.hpp"
#include "common/values.hpp"

namespace polyad::cli {
namespace {

/// --shape is one of the options for reading, and serves the models too.
struct Generating : Request {
  std::string model;
  Recipe recipe;
  std::optional<std::size_t> rounds;
};

void declare_generate(Options& options, Generating& request) {
  Recipe& recipe = request.recipe;
  options.argument(
      "MODEL", "uniform, dirichlet, planted, contranominal or latin, with --shape; or shuffle, with --like",
      request.model);
  Options random = options.section("Random models");
  random.value("--density", "P", "The expected share of the cells [0.5]; for planted, of the noise [0.05]",
               recipe.density, decimal_number);
  random.value("--tuples", "M", "Exactly so many tuples", recipe.tuples, large_number);
  random.value("--seed", "S", "The same seed gives the same bytes everywhere [1]", recipe.seed, whole_number);
  random.value("--precision", "B",
               "dirichlet: the lower, the more slices are of one size [0.1 for each size]", recipe.precision,
               decimal_number);
  random.value("--boxes", "K", "planted: the number of boxes [5]", recipe.boxes, whole_number);
  random.value("--box-shape", "N1,...,Nn", "planted: the sides of a box [up to a third of the shape]",
               recipe.box_shape, whole_numbers);
  random.value("--dropout", "P", "planted: the probability that a box loses a cell [0]", recipe.dropout,
               decimal_number);
  random.text("--like", "FILE", "shuffle: the context whose elements keep their tuple counts", request.file);
  random.value("--rounds", "N", "shuffle: the swaps to try for each coordinate of each tuple [2 or 10]",
               request.rounds, positive_number);
  add_output_options(options, "tns, json, tuples, cxt, table, fimi, peeler or binary", request);
  add_run_options(options, request);
  add_reading_options(options, request.read);
}

Context shuffled_input(const Generating& request) {
  if (request.file.empty()) throw usage_error("shuffle needs a context; name it with --like FILE");
  const Recipe& recipe = request.recipe;
  if (recipe.density || recipe.tuples || recipe.precision || recipe.boxes || !recipe.box_shape.empty() ||
      recipe.dropout != 0)
    throw usage_error(
        "shuffle keeps the tuples of --like; of the models' options it takes only --seed and --rounds");
  return shuffle_context(read_input(request, ReadingLimits::time_and_memory).context,
                         {recipe.seed, request.rounds}, request.control);
}

Context generated(const Generating& request) {
  Recipe recipe = request.recipe;
  recipe.model = model_named(request.model);
  recipe.shape = request.read.shape;
  if (!request.file.empty() || request.rounds)
    throw usage_error("--like and --rounds belong to the model shuffle");
  if (request.read != ReadOptions{.shape = recipe.shape, .raw_labels = request.read.raw_labels})
    throw usage_error("the options for reading belong to --like, and {} reads no file", request.model);
  if (recipe.shape.empty()) throw usage_error("{} needs a shape, such as --shape 40,40,40", request.model);
  try {
    return generate_context(recipe, request.control);
  } catch (const MemoryExceeded&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw std::runtime_error("out of memory; each tuple takes 4 bytes for each dimension, so ask for fewer");
  }
}

Status run_generate(const Generating& request) {
  const WriteOptions options = context_write_options(request, ContextFormat::tns);
  Output output(request);
  output_context(request, request.model == "shuffle" ? shuffled_input(request) : generated(request), options,
                 output, request.control);
  return Status::complete;
}

}  // namespace

Command generate_command() {
  return {"generate", "Write a synthetic context",
          "polyad generate uniform --shape 40,40,40 --density 0.3 --seed 7 -o cube.tns",
          with_settings(declare_generate, run_generate)};
}

}  // namespace polyad::cli
