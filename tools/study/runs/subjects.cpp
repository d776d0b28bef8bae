#include "study/runs/subjects.hpp"

#include <fmt/ranges.h>

#include <polyad/error.hpp>

#include "generate/models.hpp"
#include "support/hash.hpp"

namespace polyad::study {
namespace {

/// The arguments with which `polyad generate` makes the same context.
std::string arguments_of(const Recipe& recipe) {
  std::string text = fmt::format("{} --shape {}", name_of(recipe.model), fmt::join(recipe.shape, ","));
  if (recipe.density) text += fmt::format(" --density {}", *recipe.density);
  if (recipe.tuples) text += fmt::format(" --tuples {}", *recipe.tuples);
  if (recipe.precision) text += fmt::format(" --precision {}", *recipe.precision);
  if (recipe.boxes) text += fmt::format(" --boxes {}", *recipe.boxes);
  if (!recipe.box_shape.empty()) text += fmt::format(" --box-shape {}", fmt::join(recipe.box_shape, ","));
  if (recipe.dropout > 0) text += fmt::format(" --dropout {}", recipe.dropout);
  if (is_random(recipe.model)) text += fmt::format(" --seed {}", recipe.seed);
  return text;
}

Row identity_of(std::string_view model, generate::ShapeView shape, double density) {
  Row row;
  row.set("model", model);
  row.set("arity", shape.size());
  row.set("shape", fmt::format("{}", fmt::join(shape, "x")));
  row.set("side", std::ranges::max(shape));
  row.set("density", density);
  return row;
}

Subject subject_of(Recipe recipe) {
  Subject subject;
  try {
    check_recipe(recipe);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{} of shape {}: {}", name_of(recipe.model), fmt::join(recipe.shape, ","), error.what()),
        error.kind());
  }
  const double density = density_of(recipe);
  if (is_random(recipe.model) && !recipe.tuples) recipe.density = density;
  subject.name = arguments_of(recipe);
  subject.identity = identity_of(name_of(recipe.model), recipe.shape, density);
  subject.identity.set("recipe", subject.name);
  if (is_random(recipe.model)) subject.identity.set("seed", recipe.seed);
  subject.make = [recipe](const Control& control) {
    return std::make_shared<const Context>(generate_context(recipe, control));
  };
  subject.tuples = density * generate::cell_count(recipe.shape);
  subject.bytes = static_cast<std::uint64_t>(subject.tuples) * recipe.shape.size() * sizeof(Id);
  return subject;
}

/// A hash of the shape and the tuples, which are all that a run depends on.
std::string fingerprint_of(const Context& context, std::string_view shape) {
  std::uint64_t hash = hash_bytes(shape);
  std::string bytes;
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    bytes.clear();
    for (const Id id : context.tuple(t)) {
      for (const unsigned shift : {0U, 8U, 16U, 24U}) bytes += static_cast<char>(id >> shift);
    }
    hash = hash_bytes(bytes, hash);
  }
  // The letter keeps a spreadsheet from taking the hash for a number.
  return fmt::format("x{:016x}", hash);
}

Subject subject_of(const StudyInput& input) {
  const std::vector<std::size_t> shape = input.context.shape();
  Subject subject;
  subject.name = printable(input.name);
  subject.tuples = static_cast<double>(input.context.tuple_count());
  subject.identity =
      identity_of("file", shape, subject.tuples > 0 ? subject.tuples / generate::cell_count(shape) : 0);
  subject.identity.set("input", subject.name);
  subject.identity.set("fingerprint", fingerprint_of(input.context, subject.identity["shape"]));
  subject.make = [&input](const Control&) {
    return std::shared_ptr<const Context>(&input.context, [](const Context*) {});
  };
  return subject;
}

Subject shuffle_of(Subject subject, const Context& context, std::uint64_t seed) {
  subject.name += fmt::format(", shuffled with seed {}", seed);
  subject.identity.set("model", "shuffle");
  subject.identity.set("seed", seed);
  subject.identity.set("recipe", fmt::format("shuffle --seed {}", seed));
  subject.bytes = context.tuple_count() * context.arity() * sizeof(Id);
  subject.make = [&context, seed](const Control& control) {
    return std::make_shared<const Context>(shuffle_context(context, {seed}, control));
  };
  return subject;
}

}  // namespace

std::vector<Subject> subjects_of(const Study& study) {
  std::vector<Subject> subjects;
  subjects.reserve(study.recipes.size());
  for (const Recipe& recipe : study.recipes) subjects.push_back(subject_of(recipe));
  for (const StudyInput& input : study.inputs) {
    const Subject original = subject_of(input);
    subjects.push_back(original);
    for (const std::uint64_t seed : study.shuffle_seeds)
      subjects.push_back(shuffle_of(original, input.context, seed));
  }
  return subjects;
}

}  // namespace polyad::study
