// Every long call heeds the flag and the time limit of its Control.
#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <sstream>

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/contexts.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class Controls : public testing::TestWithParam<Stop>, protected Sandbox {
 protected:
  [[nodiscard]] Control stopped() const {
    return GetParam() == Stop::request ? Control{.stop = &flag} : Control{.time_limit = Seconds(0)};
  }

  const std::atomic<bool> flag = true;
  const Context context = random_cube(8);
  const Write nowhere = [](std::string_view /*text*/) {};
};

INSTANTIATE_TEST_SUITE_P(Either, Controls, testing::Values(Stop::request, Stop::time_limit),
                         [](const auto& test) {
                           return test.param == Stop::request ? "flag" : "time_limit";
                         });

TEST_P(Controls, MakeACallWithNoSummaryThrow) {
  const ConceptList concepts = Miner(context).collect().concepts;
  const Order order = order_of(context, concepts);
  const std::vector<std::string> cells{"b", "a"};
  const Study study{.recipes = recipes_of({.sides = {3}})};
  run_study(folder() / "done", study);

  const std::map<std::string, std::function<void(const Control&)>> calls{
      {"read_context", [&](const auto& control) { read_context(folder() / "cube.csv", {}, control); }},
      {"parse_context", [&](const auto& control) { parse_context("1,2\n", "f", {}, control); }},
      {"Context",
       [&](const auto& control) {
         Context({Dimension("a", cells), Dimension("b", cells)}, {1, 1, 0, 0}, control);
       }},
      {"from_columns",
       [&](const auto& control) { Context::from_columns({{"a", cells}, {"b", cells}}, control); }},
      {"columns", [&](const auto& control) { static_cast<void>(concepts.columns(control)); }},
      {"generate_context", [&](const auto& control) { generate_context({.shape = {9, 9}}, control); }},
      {"latin",
       [&](const auto& control) { generate_context({.model = Model::latin, .shape = {9, 9}}, control); }},
      {"shuffle_context", [&](const auto& control) { shuffle_context(context, {}, control); }},
      {"slice_of", [&](const auto& control) { slice_of(context, {}, control); }},
      {"describe", [&](const auto& control) { describe(context, control); }},
      {"write_context", [&](const auto& control) { write_context(context, nowhere, {}, control); }},
      {"Miner", [&](const auto& control) { const Miner miner(context, control); }},
      {"order_of", [&](const auto& control) { order_of(context, concepts, {}, control); }},
      {"write_order", [&](const auto& control) { write_order(context, order, nowhere, {}, control); }},
      {"write_page", [&](const auto& control) { write_page(Miner(context), {}, nowhere, {}, control); }},
      {"scale_columns", [&](const auto& control) { scale_columns({{"a", cells}}, {}, control); }},
      {"reduce", [&](const auto& control) { reduce(context, control); }},
      {"verify",
       [&](const auto& control) { static_cast<void>(Miner(context).verify("/dev/null", {}, {}, control)); }},
      {"job_status", [&](const auto& control) { job_status({folder() / "job-v1"}, control); }},
      {"run_study", [&](const auto& control) { run_study(folder() / "new", study, control); }},
      {"plot_study", [&](const auto& control) { plot_study(folder() / "done", control); }},
  };
  for (const auto& [name, call] : calls) {
    EXPECT_THAT(std::bind_front(call, stopped()),
                testing::Throws<Stopped>(testing::Property(&Stopped::reason, GetParam())))
        << name;
  }
}

TEST_P(Controls, MakeASummarySayWhy) {
  const Miner miner(context);
  Batches batches = miner.batches({}, stopped());
  EXPECT_TRUE(batches.next().empty());
  for (const Summary& summary :
       {miner.count({}, stopped()), miner.collect({}, stopped()).summary, batches.finish(),
        miner.write({}, {}, nowhere, stopped()).summary, miner.run_job({}, {folder() / "job"}, stopped()),
        merge_job({{folder() / "job-v1"}}, {}, nowhere, stopped()).summary}) {
    EXPECT_FALSE(summary.complete);
    EXPECT_EQ(summary.stopped_by, GetParam());
  }
}

TEST(Control, MakesAListWholeOrNothingOnRequest) {
  const Context small = random_cube(8);
  EXPECT_EQ(all_of(result_of(small, {}, {.time_limit = Seconds(3600), .all_or_nothing = true}).concepts),
            all_of(result_of(small).concepts));
  EXPECT_THROW(
      result_of(endless_context(), {Target::concepts}, {.time_limit = Seconds(0.05), .all_or_nothing = true}),
      Stopped);
}

TEST(Control, EndsAListThatOutgrowsTheMemoryLimit) {
  EXPECT_THROW(result_of(endless_context(), {Target::concepts}, {.memory_limit = 1}), MemoryExceeded);
}

TEST(Control, EndsASearchWhoseNodesPileUpPastTheMemoryLimit) {
  const Context nearly_full = generate_context({.shape = {100, 100, 100}, .density = 0.999});
  const Control control{.threads = 2, .memory_limit = 1};
  EXPECT_THROW(count_of(nearly_full, {Target::concepts}, control), MemoryExceeded);
  EXPECT_THROW(static_cast<void>(Miner(nearly_full)
                                     .write(
                                         {Target::concepts}, {}, [](std::string_view /*text*/) {}, control)),
               MemoryExceeded);
}

TEST(Control, EndsTheWaitForAPipeThatStaysSilent) {
  const Sandbox sandbox;
  const std::filesystem::path pipe = sandbox.folder() / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), S_IRWXU), 0);
  const int writer = open(pipe.c_str(), O_RDWR);
  EXPECT_THROW(read_context(pipe, {}, {.time_limit = Seconds(0.05)}), Stopped);
  close(writer);
}

TEST(Control, EndsASortAndTheWritingAfterTheSearchIsOver) {
  const Context context = generate_context({.model = Model::contranominal, .shape = {15, 15}});
  std::atomic<bool> stop = false;
  std::size_t blocks = 0;
  const Write count_blocks = [&](std::string_view /*text*/) { stop = ++blocks > 0; };
  const auto at_the_sort = [&](const Progress& progress) {
    if (progress.stage == Stage::sort) stop = true;
  };

  const Miner miner(context);
  EXPECT_EQ(miner.write({Target::concepts}, {}, count_blocks, {.stop = &stop, .progress = at_the_sort})
                .summary.stopped_by,
            Stop::request);
  EXPECT_EQ(blocks, 0);
  stop = false;
  EXPECT_EQ(miner.write({Target::concepts}, {}, count_blocks, {.stop = &stop}).summary.stopped_by,
            Stop::request);
  EXPECT_EQ(blocks, 1);
}

TEST(Control, EndsTheSearchOfVerifyAndOfEstimate) {
  const Context context = endless_context();
  std::atomic<bool> stop = false;
  const Control control{.stop = &stop, .progress = [&](const Progress& /*progress*/) { stop = true; }};
  EXPECT_THROW(static_cast<void>(
                   Miner(context).verify("/dev/null", {}, {.all_concepts = true, .complete = true}, control)),
               Stopped);
  EXPECT_THROW(static_cast<void>(Miner(context).estimate({}, {.stop = &stop})), Stopped);
}

TEST(Control, ALimitGivesJustSoManyTrueResults) {
  for (const Context& context : mixed_contexts()) {
    const Concepts all = unpacked(Miner(context).collect());
    for (const std::size_t limit : {std::size_t{0}, all.size() / 2, all.size() - 1, all.size()}) {
      const Query query;
      const Control control{.threads = 4, .limit = limit};
      const Result some = Miner(context).collect(query, control);
      EXPECT_EQ(some.concepts.size(), limit);
      EXPECT_TRUE(std::ranges::includes(all, unpacked(some)));
      for (const Summary& summary : {some.summary, Miner(context).count(query, control)}) {
        EXPECT_EQ(summary.results, limit);
        EXPECT_EQ(summary.complete, limit == all.size());
        EXPECT_EQ(summary.stopped_by, summary.complete ? Stop::none : Stop::limit);
      }
    }
  }
}

TEST(Control, ATimeLimitEndsBothAlgorithms) {
  for (const Algorithm algorithm : {Algorithm::fast, Algorithm::paper}) {
    const Summary summary =
        count_of(one_huge_slice(60), {}, {.time_limit = Seconds(0.05), .algorithm = algorithm});
    EXPECT_FALSE(summary.complete);
    EXPECT_EQ(summary.stopped_by, Stop::time_limit);
  }
}

TEST(Control, ProgressMovesInsideOneSliceUntilTheFlagIsSet) {
  std::atomic<bool> stop = false;
  std::vector<double> shares;
  const auto watch = [&](const Progress& progress) {
    if (progress.share && progress.time_left) shares.push_back(progress.share.value_or(0));
    stop = shares.size() > 1 && shares.back() > shares.front();
  };
  const Summary summary = count_of(one_huge_slice(38), {}, {.threads = 1, .stop = &stop, .progress = watch});
  EXPECT_EQ(summary.stopped_by, Stop::request);
  EXPECT_THAT(shares, testing::Each(testing::Lt(0.5)));
}

}  // namespace
}  // namespace polyad::tests
