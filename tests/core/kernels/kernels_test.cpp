// Each method against its twins, on contexts too large for the brute force.
#include <functional>
#include <map>

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "miner/run.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

using generate::Shape;
using Twin = std::function<void(polyad::Run&)>;

/// Ways to run that take other paths through the code, and must give the same results.
std::map<std::string, Twin> twins() {
  return {
      {"as tuned", [](auto& /*run*/) {}},
      {"portable", [](auto& run) { run.control.kernel = Kernel::portable; }},
      {"no matrix kernel", [](auto& run) { run.tuning.use_matrix_kernel = false; }},
      {"no tensor kernel", [](auto& run) { run.tuning.use_tensor_kernel = false; }},
      {"tables always", [](auto& run) { run.tuning.sparse_window_rows = 0; }},
      {"tables never", [](auto& run) { run.tuning.sparse_window_rows = 64; }},
      {"trim every fibre",
       [](auto& run) {
         run.tuning = {.use_matrix_kernel = false, .use_tensor_kernel = false, .high_degree_length = 2};
       }},
      {"sparse fibres", [](auto& run) { run.tuning.dense_words_per_tuple = 0; }},
      {"dense fibres", [](auto& run) { run.tuning.dense_words_per_tuple = 1000; }},
      {"split everywhere",
       [](auto& run) {
         run.control.threads = 4;
         run.tuning = {.unsplit_choices = 0, .ticks_per_split = 50, .ticks_per_replay_tick = 1};
       }},
  };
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
    std::vector<std::vector<std::uint64_t>> blocks_of;
    for (const std::size_t size : shape) {
      std::ranges::generate(blocks_of.emplace_back(size), [&] { return random() % 16; });
    }
    const auto in_a_block = [&](std::span<const Id> cell) {
      std::uint64_t blocks = 15;
      for (std::size_t j = 0; j < cell.size(); ++j) blocks &= blocks_of[j][cell[j]];
      return blocks != 0 || random() % 200 == 0;
    };
    SCOPED_TRACE(fmt::format("{}", shape));
    expect_twins_agree(generate::where(shape, in_a_block), random);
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
    EXPECT_EQ(concepts_with(Kernel::automatic, true), expected) << side;
    EXPECT_EQ(concepts_with(Kernel::portable, true), expected) << side;
  }
}

TEST(Kernels, AFullBoxTakesAFewNodesForEachSlice) {
  const Summary summary = count_introducers(generate::uniform({6, 6, 6, 6, 6}, 1, 1));
  EXPECT_EQ(summary.results, 1);
  EXPECT_LT(summary.search_nodes, 20 * summary.slices);
}

class AroundAWord : public testing::TestWithParam<std::size_t> {};

TEST_P(AroundAWord, EveryPathAgreesWithThePaper) {
  const std::size_t width = GetParam();
  for (const Shape& shape : {Shape{width, 7}, Shape{5, width, 2}, Shape{2, 2, 3, width}}) {
    SCOPED_TRACE(fmt::format("{}", shape));
    const Context context = generate::uniform(shape, 0.8, width);
    ASSERT_EQ(unpacked(concepts(context)), unpacked(concepts(context, {.algorithm = Algorithm::paper})));
    expect_twins_agree(context);
  }
}

TEST_P(AroundAWord, BothSidesOfASliceMayBeThatWide) {
  const std::size_t width = GetParam();
  const double density = 5.0 / static_cast<double>(width);
  expect_twins_agree(generate::uniform({width, width, 2}, density, width));
}

INSTANTIATE_TEST_SUITE_P(Kernels, AroundAWord,
                         testing::Values(31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 513));

}  // namespace
}  // namespace polyad::tests
