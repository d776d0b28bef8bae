#include <regex>

#include <gmock/gmock.h>

#include <polyad/polyad.hpp>

#include "study/worst/annealer.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using study::SubsetCounter;
using study::TinyContext;
using testing::HasSubstr;

TinyContext random_tiny_context(const generate::Shape& shape, generate::Random& random) {
  const double share_of_holes = random.fraction() * random.fraction();
  return {shape, [&](study::Cell) { return random.fraction() < share_of_holes; }};
}

TEST(SubsetCounter, AgreesWithTheEngine) {
  generate::Random random(1);
  for (int round = 0; round < 120; ++round) {
    generate::Shape shape(2 + random.below(4));
    for (std::size_t& side : shape) side = 1 + random.below(20 / shape.size());
    const TinyContext tiny = random_tiny_context(shape, random);
    const Context context = tiny.as_context();
    const Miner miner(context);
    const Summary introducers = miner.count({}, {.threads = 1, .measure = true});
    SCOPED_TRACE(round);
    EXPECT_EQ(SubsetCounter(shape, Objective::introducers).count(tiny), introducers.results);
    EXPECT_EQ(SubsetCounter(shape, Objective::slice_concepts).count(tiny), introducers.slice_concepts);
    EXPECT_EQ(SubsetCounter(shape, Objective::concepts).count(tiny),
              miner.count({Target::concepts}, {.threads = 1}).results);
  }
}

TEST(Factorings, MultiplyTheConcepts) {
  generate::Random random(2);
  const generate::Shape shape{4, 7, 5};
  const auto concepts = [](const TinyContext& tiny) {
    return SubsetCounter(tiny.shape(), Objective::concepts).count(tiny);
  };
  ASSERT_EQ(study::factorings(shape).size(), 2);
  for (const auto& [left_shape, right_shape] : study::factorings(shape)) {
    const TinyContext left = random_tiny_context(left_shape, random);
    const TinyContext right = random_tiny_context(right_shape, random);
    TinyContext product(shape);
    product.add_holes(left, {0, 0, 0});
    product.add_holes(right, left_shape);
    EXPECT_EQ(concepts(product), concepts(left) * concepts(right));
  }
}

TEST(Orbits, HoldEachCellOnce) {
  generate::Random random(3);
  std::vector<std::uint32_t> cells(std::size_t{4} * 6 * 4);
  std::iota(cells.begin(), cells.end(), 0);
  for (int round = 0; round < 50; ++round) {
    std::vector<std::uint32_t> held;
    for (const auto& orbit : study::random_orbits({4, 6, 4}, random))
      held.insert(held.end(), orbit.begin(), orbit.end());
    std::ranges::sort(held);
    EXPECT_EQ(held, cells);
  }
}

TEST(FindWorst, BeatsTheLatinContext) {
  const Worst worst = find_worst({.shape = {4, 4, 4}, .objective = Objective::concepts, .steps = 100'000});
  EXPECT_THAT(worst, testing::FieldsAre(testing::_, 105, testing::DoubleNear(3.2011, 1e-4), testing::_, 256,
                                        100'000, Stop::none));
}

TEST(FindWorst, MultipliesSmallerFinds) {
  EXPECT_GE(find_worst({.shape = {7, 7, 7}, .objective = Objective::concepts, .steps = 1500}).count, 428 * 9);
}

TEST(FindWorst, KeepsWhatItStartsFromWhenItIsStopped) {
  const std::atomic<bool> stop = true;
  const Worst worst = find_worst(
      {.shape = {5, 6, 5}, .objective = Objective::concepts, .from = generate::latin(3, 5)}, {.stop = &stop});
  EXPECT_EQ(worst.count, 428);
  EXPECT_EQ(worst.stopped_by, Stop::request);
}

class WorstCommand : public testing::Test, protected Sandbox {};

TEST_F(WorstCommand, FollowsItsSeedAtAnyThreadCount) {
  const std::string search = "polyad worst --shape 4,5,3 --steps 1e4 ";
  const std::string count = output_of(search + "--threads 1 -o one.tns");
  EXPECT_EQ(output_of(search + "--threads 5 -o five.tns"), count);
  EXPECT_EQ(read("one.tns"), read("five.tns"));
  EXPECT_EQ(output_of("polyad introducers one.tns --count"), count);
  EXPECT_EQ(output_of("polyad worst --from one.tns --steps 1 -o one.tns"), count);
  EXPECT_EQ(output_of(search + "--seed 2 -o other.tns >/dev/null; cmp -s one.tns other.tns || echo differ"),
            "differ\n");
}

TEST_F(WorstCommand, MeetsTheBoundOnSliceConcepts) {
  const Finished finished = run_with_enough_time(
      0.3, "polyad worst --shape 4,4,4 --of slice-concepts --time-limit $limit -o worst.json",
      [](const Finished& attempt) { return attempt.out == "192\n"; });
  EXPECT_EQ(finished.status, 0);
  EXPECT_EQ(finished.out, "192\n");
  EXPECT_THAT(finished.err, HasSubstr("none has over 192"));
}

TEST_F(WorstCommand, WritesItsFindHoweverShortItsTimeAndWarns) {
  EXPECT_THAT(run("polyad worst -q --shape 8,8,8 --time-limit 0.000001ms -o worst.tns").err,
              HasSubstr("hardly begun"));
  EXPECT_THAT(read("worst.tns"), HasSubstr("8 8 8"));
}

TEST_F(WorstCommand, KeepsItsBestWhenInterrupted) {
  const Finished finished =
      run(signalled(with_no_alarm("polyad worst --shape 5,5,5 --time-limit 1h -o worst.tns 2>log"),
                    "grep -qs after log", "INT"));
  EXPECT_EQ(finished.status, 3);
  EXPECT_EQ(output_of("polyad introducers worst.tns --count"), finished.out);
}

TEST_F(WorstCommand, RefusesBadUsageAtOnce) {
  for (const auto& [arguments, message] : {
           std::pair("-o a.tns", "--shape"),
           {"--shape 12,12,12 -o a.tns", "too large to search"},
           {"--shape 2,65 -o a.tns", "too large to search"},
           {"--shape 99999999999,4 -o a.tns", "a side is from 1"},
           {"--shape 5 -o a.tns", "2 to 16 sides"},
           {"--shape 3,0,3 -o a.tns", "a side is from 1"},
           {"--shape 3,3,3 --of tuples -o a.tns", "slice-concepts"},
           {"--shape 3,3,3 -o a.cxt", "cxt cannot hold"},
           {"--shape 3x3x3 --steps 0 -o a.tns", "--steps is from 1"},
           {"--shape 3x3,4x4 -o a.tns", "one shape"},
           {"--shape 3,3,3 -o -", "name a file"},
           {"--shape 1,1,1 --from docs/examples/paper.csv -o a.tns", "--from has the shape"},
       }) {
    const Finished finished = run(std::string("polyad worst --time-limit 1h ") + arguments);
    EXPECT_EQ(finished.status, 2) << arguments;
    EXPECT_THAT(finished.err, HasSubstr(message));
  }
  EXPECT_EQ(output_of("find . -maxdepth 1 -name 'a.*'"), "");
}

TEST(Findings, LatinContextsOfPrimeSideHaveTheIntroducersOfTheFormula) {
  for (const std::uint64_t s : {3, 5, 7, 11, 13}) {
    const Context latin = generate::latin(3, s);
    EXPECT_EQ(Miner(latin).count().results, (3 * s * (bit(s) - s - 2)) + 3);
  }
}

TEST(Findings, TheWorstContextsHaveTheCountsThatThePageGives) {
  const std::filesystem::path docs = std::filesystem::path(POLYAD_SOURCE_DIR) / "docs";
  const std::string page = Sandbox().read(docs / "study.md");
  const std::regex link(R"(\[([\d,]+)\]\((study/worst/(\w+)-[\dx]+\.tns)\))");
  const std::vector<std::smatch> links(std::sregex_iterator(page.begin(), page.end(), link), {});
  EXPECT_EQ(std::ssize(links),
            std::ranges::distance(std::filesystem::directory_iterator(docs / "study/worst")));
  for (const std::smatch& found : links) {
    const Context context = read_context(docs / found.str(2)).context;
    const Target target = found[3] == "concepts" ? Target::concepts : Target::introducers;
    std::string count = found[1];
    std::erase(count, ',');
    EXPECT_EQ(std::to_string(Miner(context).count({target}, {.algorithm = Algorithm::paper}).results), count)
        << found[2];
  }
}

}  // namespace
}  // namespace polyad::tests
