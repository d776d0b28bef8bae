// The work follows the input and the answer. It is counted in ticks and in reads, never timed.
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "miner/search.hpp"
#include "support/for_each.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/runs.hpp"

namespace polyad::tests {
namespace {

using generate::Shape;

Statistics work_of(const Context& context, const Query& query) {
  Statistics stats;
  Call().execute([&] {
    const polyad::Run run{context, query, {}};
    Search search(run, {}, Mode::count, make_idle_sink);
    search.advance(search.begin());
    stats = search.take_stats();
  });
  return stats;
}

/// A search that is exponential on these contexts takes millions of ticks for each tuple.
void expect_ticks_follow_the_size(const Context& context) {
  for (const Target target : {Target::introducers, Target::concepts}) {
    const Statistics stats = work_of(context, {.target = target});
    EXPECT_LT(stats.ticks, 100 * (context.tuple_count() + stats.reported));
  }
}

TEST(Growth, CopiesOfElementsCostLittle) {
  for (const Shape& shape : {Shape{64, 64, 3}, Shape{129, 129, 5}, Shape{64, 64, 2, 2}, Shape{20, 20, 8, 8},
                             Shape{20, 40, 2, 20, 3}, Shape(5, 6), Shape(6, 6)}) {
    SCOPED_TRACE(fmt::format("{}", shape));
    expect_ticks_follow_the_size(generate::copies(shape, 1, 2));
    expect_ticks_follow_the_size(generate::copies(shape, 3, 1));
  }
}

TEST(Growth, NestedElementsCostLittle) {
  for (const auto& [arity, side] : {std::pair(2, 2200), {3, 40}, {3, 70}, {4, 24}, {5, 12}, {6, 8}}) {
    SCOPED_TRACE(fmt::format("{}^{}", side, arity));
    expect_ticks_follow_the_size(generate::staircase(arity, side));
  }
}

TEST(Growth, LargeBoxesCostLittle) {
  for (const Shape& shape : {Shape{60, 60, 3}, Shape{90, 90, 90}, Shape{40, 40, 40, 2}, Shape(5, 12)}) {
    SCOPED_TRACE(fmt::format("{}", shape));
    expect_ticks_follow_the_size(generate::boxes(shape, 3, 0, 1));
  }
}

TEST(Growth, EqualSlicesAreSearchedOnce) {
  const auto ticks = [](std::size_t copies) {
    const Context context = generate::where({copies, 14, 14}, [](auto cell) { return cell[1] != cell[2]; });
    return work_of(context, {.dimensions = {0}}).ticks;
  };
  EXPECT_LT(ticks(1000), 2 * ticks(100));
}

TEST(Growth, ALeastSizePrunesTheSlicesOfItsOwnDimension) {
  EXPECT_LT(work_of(one_huge_slice(40), {.constraints = {{1, 1, 2}}}).ticks, 100);

  // The first slice has some 2^40 concepts, and the others share only a corner of it.
  const Context context = generate::where(
      {40, 40, 3}, [](auto cell) { return cell[2] == 0 ? cell[0] != cell[1] : cell[0] < 6 && cell[1] < 6; });
  EXPECT_LT(work_of(context, {.dimensions = {2}, .constraints = {{1, 1, 2}}}).ticks, 100'000);
}

TEST(Growth, ALeastSizeLeavesAFullSliceWhole) {
  const Context context = generate::where({100, 24, 5}, [](auto cell) {
    return cell[2] == 0 || std::accumulate(cell.begin(), cell.end(), std::uint64_t{0}, mix) % 10 < 3;
  });
  const auto ticks = [&](std::size_t least) {
    return work_of(context, {.dimensions = {2}, .constraints = {{1, 1, least}}}).ticks;
  };
  EXPECT_LE(ticks(2), ticks(1));
}

TEST(Growth, ATallTableIsNotQuadratic) {
  const auto reads = [](std::size_t rows) {
    return result_of(generate::uniform({rows, 60}, 0.5, 1), {.dimensions = {0}}).summary.extension_work;
  };
  EXPECT_LT(reads(40'000), 60 * reads(4000));
}

}  // namespace
}  // namespace polyad::tests
