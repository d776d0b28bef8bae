// These tests compare each method with its twins, on contexts too large for the brute force.
#include <functional>
#include <map>

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "miner/run.hpp"
#include "support/cpu.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

using generate::Shape;
using Twin = std::function<void(polyad::Run&)>;

/// Ways to run that take other paths through the code, and must give the same results.
std::map<std::string, Twin> twins() {
  std::map<std::string, Twin> all{
      {"no matrix kernel", [](auto& run) { run.tuning.use_matrix_kernel = false; }},
      {"no tensor kernel", [](auto& run) { run.tuning.use_tensor_kernel = false; }},
      {"tables of lists",
       [](auto& run) { run.tuning = {.high_degree_length = 4, .matrix_cells_per_tuple = 0}; }},
      {"no windows", [](auto& run) { run.tuning.window_candidates = SIZE_MAX; }},
      {"small windows", [](auto& run) { run.tuning.window_candidates = 1; }},
      {"boxes always", [](auto& run) { run.tuning.subset_axes = 0; }},
      {"subsets always", [](auto& run) { run.tuning = {.subset_axes = max_arity, .subset_tuples = 0}; }},
      {"trim every fibre",
       [](auto& run) {
         run.tuning = {.use_matrix_kernel = false, .use_tensor_kernel = false, .high_degree_length = 2};
       }},
      {"sparse fibres", [](auto& run) { run.tuning.index.dense_words_per_tuple = 0; }},
      {"the index of a huge context", [](auto& run) { run.tuning.index = {0, 3, false}; }},
      {"dense fibres", [](auto& run) { run.tuning.index.dense_words_per_tuple = 1000; }},
      {"share every node",
       [](auto& run) {
         run.control.threads = 4;
         run.tuning = {.use_tensor_kernel = false,
                       .matrix_cells_per_tuple = 2,
                       .shared_tuples = 0,
                       .ticks_per_split = 200,
                       .ticks_per_replay_tick = 1};
       }},
      {"split everywhere",
       [](auto& run) {
         run.control.threads = 4;
         run.tuning = {
             .unsplit_choices = 0, .unsplit_concepts = 4, .ticks_per_split = 50, .ticks_per_replay_tick = 1};
       }},
  };
  for (const Kernel kernel : runnable_kernels())
    all.emplace(name_of(kernel), [=](auto& run) { run.control.kernel = kernel; });
  return all;
}

/// The standard is the search with no kernel at all.
void expect_twins_agree(const Context& context, const Query& query = {}) {
  const Tuning lists_only{
      .use_matrix_kernel = false, .use_tensor_kernel = false, .high_degree_length = SIZE_MAX};
  const Result standard = Run{context, query, {.threads = 1}, lists_only}.collect();
  const Concepts expected = unpacked(standard);
  for (const auto& [name, change] : twins()) {
    Run run{context, query, {.threads = 1}};
    change(run);
    ASSERT_EQ(unpacked(run.collect()), expected) << name;
    ASSERT_EQ(run.count().results, expected.size()) << name;
    if (query.constraints.min_size.empty()) {
      run.control.measure = true;
      ASSERT_EQ(run.count().slice_concepts, standard.summary.slice_concepts) << name;
    }
  }
}

void expect_twins_agree(const Context& context, Random& random) {
  expect_twins_agree(context);
  const Query query = any_selection(context, random);
  expect_twins_agree(context, query);
  expect_twins_agree(context, {.target = Target::concepts, .constraints = query.constraints});
}

// The standard here is the whole result, filtered afterwards.
TEST(Kernels, PruneNothingThatMeetsTheConstraintsOrIsInTheTop) {
  Random random(8);
  const std::vector<Context> contexts{
      generate::uniform({45, 14}, 0.6, 1),         generate::uniform({36, 9, 5}, 0.5, 2),
      generate::uniform({6, 5, 7, 4}, 0.7, 3),     generate::boxes({70, 12, 9}, 4, 0.01, 4),
      generate::scattered({80, 70, 6}, 700, 4, 5), generate::uniform({9, 9, 3}, 0.9, 6)};
  for (const Context& context : contexts) {
    const Concepts all = unpacked(Miner(context).collect({Target::concepts}));
    for (const auto& [name, change] : twins()) {
      for (const Target target : {Target::introducers, Target::concepts}) {
        polyad::Run run{
            context, {.target = target, .constraints = any_constraints(context, random)}, {.threads = 1}};
        change(run);
        Concepts expected =
            target == Target::concepts ? constrained(all, run.query) : chosen_introducers(all, run.query);
        ASSERT_EQ(unpacked(run.collect()), expected) << name;
        ASSERT_EQ(run.count().results, expected.size()) << name;

        run.query.top = between(random, 1, 70);
        std::ranges::stable_sort(expected, std::greater(),
                                 [](const Concept& found) { return area_of(found.components); });
        expected.resize(std::min(expected.size(), run.query.top));
        ASSERT_EQ(unpacked(run.collect()), expected) << name;
      }
    }
  }
}

TEST(Kernels, AgreeOnUniformContexts) {
  Random random(1);
  const std::vector<std::pair<Shape, double>> cases{
      {{30, 25}, 0.4},           {{9, 10, 11}, 0.7},   {{20, 16, 12}, 0.3},
      {{6, 5, 7, 4}, 0.7},       {{10, 9, 8, 7}, 0.2}, {{4, 4, 3, 4, 4}, 0.8},
      {{3, 3, 3, 3, 3, 3}, 0.5}, {Shape(8, 2), 0.9},   {{40, 90, 3}, 0.1}};
  for (const auto& [shape, density] : cases) {
    SCOPED_TRACE(fmt::format("{}", shape));
    expect_twins_agree(generate::uniform(shape, density, random()), random);
  }
}

TEST(Kernels, AgreeOnSkewedContexts) {
  Random random(2);
  for (const std::size_t arity : {2, 3, 3, 4, 4, 5, 7}) {
    Shape shape(arity);
    for (std::size_t& size : shape) size = between(random, 2, 2400 / arity / arity);
    SCOPED_TRACE(fmt::format("{}", shape));
    expect_twins_agree(generate::scattered(shape, 1200, 4, random()), random);
  }
}

// Equal and nested layers make tall concepts, which are found by many slices.
TEST(Kernels, AgreeOnOverlappingBlocks) {
  Random random(3);
  for (const Shape& shape : {Shape{150, 140}, Shape{70, 12, 9}, Shape{20, 20, 20}, Shape{9, 8, 7, 6}}) {
    SCOPED_TRACE(fmt::format("{}", shape));
    expect_twins_agree(generate::boxes(shape, 4, 0.005, random()), random);
  }
}

TEST(Kernels, AgreeOnCopiesStaircasesHubsAndNearlyFullContexts) {
  Random random(5);
  for (const Shape& shape : {Shape{70, 40}, Shape{18, 12, 17}, Shape{9, 7, 8, 3}, Shape{5, 4, 5, 3, 4}}) {
    SCOPED_TRACE(fmt::format("{}", shape));
    expect_twins_agree(generate::copies(shape, 4, random()), random);
    expect_twins_agree(generate::staircase(shape.size(), shape.front()), random);
    expect_twins_agree(generate::hubs(shape, random()), random);
    expect_twins_agree(generate::uniform(shape, 1 - (8 / generate::cell_count(shape)), random()), random);
  }
}

// These keep a frame for several levels, change it, and have more candidates than a window holds.
TEST(Kernels, AgreeOnTallAndWideMatrices) {
  Random random(4);
  const std::vector<std::pair<Shape, double>> cases{
      {{1500, 9}, 0.6}, {{700, 8, 2}, 0.5}, {{12, 200, 2}, 0.5}, {{200, 5, 2, 2}, 0.7}, {{150, 90}, 0.1}};
  for (const auto& [shape, density] : cases) {
    SCOPED_TRACE(fmt::format("{}", shape));
    expect_twins_agree(generate::uniform(shape, density, random()), random);
  }
}

// Most of their rows have all the candidates, and are merged.
TEST(Kernels, AgreeOnNearlyFullMatrices) {
  Random random(6);
  for (const Shape& shape : {Shape{60, 50}, Shape{45, 40, 3}, Shape{90, 9, 4}, Shape{40, 8, 3, 2}}) {
    SCOPED_TRACE(fmt::format("{}", shape));
    const Context context = generate::uniform(shape, 1 - (14 / generate::cell_count(shape)), random());
    expect_twins_agree(context, random);
    std::vector<std::size_t> least(shape.size(), 1);
    least.front() = shape.front() - 5;
    expect_twins_agree(context, {.constraints = {least}});
  }
}

TEST(Kernels, AgreeOnChainsOfEveryWidth) {
  for (const std::size_t side : {300, 600, 1100}) {
    // Each column has the rows up to its own, on a staircase of six steps, less a few.
    const auto below_the_steps = [&](std::span<const Id> cell) {
      return cell[0] * 6UL / side <= cell[1] * 6UL / side &&
             ((cell[0] + 1) % 200 != 0 || (cell[1] + 1) % 300 != 0);
    };
    const Context context = generate::where({side, side}, below_the_steps);
    const auto concepts_with = [&](Kernel kernel, bool by_matrix) {
      return unpacked(
          polyad::Run{context, {Target::concepts}, {.kernel = kernel}, {.use_matrix_kernel = by_matrix}}
              .collect());
    };
    const Concepts expected = concepts_with(Kernel::automatic, false);
    for (const Kernel kernel : runnable_kernels()) EXPECT_EQ(concepts_with(kernel, true), expected) << side;
  }
}

TEST(Kernels, OneThatTheCpuLacksIsRefused) {
  const Kernel lacking =
      std::ranges::count(runnable_kernels(), Kernel::neon) > 0 ? Kernel::avx2 : Kernel::neon;
  const Context context = generate::latin(3, 4);
  EXPECT_THROW(static_cast<void>(Miner(context).count({}, {.kernel = lacking})), InputError);
}

class AroundAWord : public testing::TestWithParam<std::size_t> {};

TEST_P(AroundAWord, EveryPathAgreesWithThePaper) {
  const std::size_t width = GetParam();
  for (const Shape& shape : {Shape{width, 7}, Shape{5, width, 2}, Shape{2, 2, 3, width}}) {
    SCOPED_TRACE(fmt::format("{}", shape));
    const Context context = generate::uniform(shape, 0.8, width);
    ASSERT_EQ(unpacked(Miner(context).collect({Target::concepts})),
              unpacked(Miner(context).collect({Target::concepts}, {.algorithm = Algorithm::paper})));
    expect_twins_agree(context);
  }
}

TEST_P(AroundAWord, BothSidesOfASliceMayBeThatWide) {
  const std::size_t width = GetParam();
  const double density = 5.0 / static_cast<double>(width);
  expect_twins_agree(generate::uniform({width, width, 2}, density, width));
}

INSTANTIATE_TEST_SUITE_P(Kernels, AroundAWord,
                         testing::Values(15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257,
                                         513));

}  // namespace
}  // namespace polyad::tests
