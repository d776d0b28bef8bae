#include <new>
#include <stdexcept>

#include <polyad/generate.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct Generating : Request {
  std::string model;
  Recipe recipe;
  ShuffleOptions shuffle;
};

void declare_generate(Syntax& syntax, Generating& request) {
  syntax.arguments = {
      argument(request.model, "MODEL",
               "uniform, dirichlet, planted, contranominal or latin, with --shape; or shuffle, with --like")};
  syntax.add("Models", options_of(request.recipe));
  syntax.add("Models", {Option("like", kinds::text, request.file, "FILE",
                               "shuffle: the context whose elements keep their tuple counts")});
  syntax.add("Models", without(options_of(request.shuffle), {"seed"}));
  add_output_options(syntax, context_formats_from_tns, request);
  add_run_options(syntax, request);
  add_reading_options(syntax, request.read, false);
}

Context shuffled_input(Generating& request) {
  if (request.file.empty()) throw usage_error("shuffle needs a context; name it with --like FILE");
  const Recipe& recipe = request.recipe;
  if (recipe.density || recipe.tuples || recipe.precision || recipe.boxes || !recipe.box_shape.empty() ||
      recipe.dropout != 0)
    throw usage_error(
        "shuffle keeps the tuples of --like; of the models' options it takes only --seed and --rounds");
  request.read.shape = recipe.shape;
  request.shuffle.seed = recipe.seed;
  return shuffle_context(read_input(request, ReadingLimits::time_and_memory).context, request.shuffle,
                         request.control);
}

Context generated(const Generating& request) {
  Recipe recipe = request.recipe;
  recipe.model = model_named(request.model);
  if (!request.file.empty() || request.shuffle.rounds)
    throw usage_error("--like and --rounds belong to the model shuffle");
  if (request.read != ReadOptions{.raw_labels = request.read.raw_labels})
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

Status run_generate(Generating& request) {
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
