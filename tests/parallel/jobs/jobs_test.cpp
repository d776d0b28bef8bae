#include <filesystem>

#include <gmock/gmock.h>

#include "jobs/dispatcher.hpp"
#include "jobs/executor.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::ThrowsMessage;

class Jobs : public testing::Test, protected Sandbox {
 protected:
  Summary work(polyad::Run run, const std::string& name = "job") {
    run.control.note = append_to(notes);
    Executor alone;
    return lead_job(run, {folder() / name}, alone);
  }
  /// In many short runs, so that it has many blocks. Returns their number.
  int work_in_steps(polyad::Run run, std::uint64_t limit) {
    run.control.limit = limit;
    int runs = 1;
    for (; !work(run).complete; ++runs) run.control.threads = 1 + (runs % 4);
    return runs;
  }
  [[nodiscard]] std::string merged(const Listing& listing = {}, const Control& control = {}) const {
    std::string text;
    EXPECT_TRUE(merge_job({{folder() / "job"}}, listing, append_to(text), control).summary.complete);
    return text;
  }
  [[nodiscard]] JobStatus status() const { return job_status({folder() / "job"}); }
  [[nodiscard]] JobFolder::Logs logs() const { return JobFolder(folder() / "job").logs()[Shard()]; }

  std::string notes;
};

TEST_F(Jobs, ShortRunsAddUpToThePlainRun) {
  Random random(1);
  for (const Context& context : mixed_contexts()) {
    for (const Target target : {Target::introducers, Target::concepts}) {
      fs::remove_all(folder() / "job");
      const polyad::Run run{context, {.target = target, .constraints = {{random() % 2}}}, {}, restless};
      const Summary plain = run.count();
      EXPECT_GT(work_in_steps(run, plain.results / 6), 1);
      EXPECT_TRUE(merged() == text_of(run));
      EXPECT_TRUE(merged({}, {.memory_limit = 1}) == text_of(run));
      EXPECT_EQ(merged({.stream = true}).size(), text_of(run).size());
      EXPECT_EQ(work(run).search_nodes, plain.search_nodes);
    }
  }
}

TEST_F(Jobs, AnyDamageIsFoundAndCostsOnlyItsOwnWork) {
  Random random(2);
  const Context context = one_huge_slice(13);
  const polyad::Run run{context, {}, {.threads = 4}, restless};
  const std::string plain = text_of(run);
  work_in_steps(run, 400);
  for (int round = 0; round < 30; ++round) {
    const fs::path log = logs().at(random() % logs().size());
    std::string bytes = read(log);
    const std::size_t place = random() % (bytes.size() + 1);
    if (round % 3 == 0) bytes.resize(place);
    if (round % 3 == 1 && place < bytes.size()) bytes[place] ^= 1;
    if (round % 3 == 2) bytes.insert(place, 100'000, '\0');
    write(log, bytes);

    const JobStatus damaged = status();
    EXPECT_EQ(damaged.complete, damaged.results == 8193);
    EXPECT_GT(damaged.results, 8193 / 2);
    work_in_steps(run, 400);
    ASSERT_TRUE(merged() == plain) << round;
  }
  EXPECT_THAT(notes, HasSubstr("damaged"));
}

TEST_F(Jobs, AMissingLogOrManifestIsMadeAgain) {
  const Context context = one_huge_slice(12);
  const polyad::Run run{context, {}, {}, restless};
  work_in_steps(run, 500);
  fs::remove(logs().front());
  EXPECT_FALSE(status().complete);
  std::string manifest = read("job/job.json");
  write("job/job.json", manifest.replace(manifest.rfind("\"first\":1"), 9, "\"first\":2"));
  EXPECT_THAT([&] { return status(); },
              ThrowsMessage<InputError>(HasSubstr("job.json: is missing or damaged")));
  EXPECT_THAT([&] { work({context, {Target::concepts}}); },
              ThrowsMessage<InputError>(HasSubstr("another input or selection")));
  EXPECT_TRUE(work(run).complete);
  EXPECT_TRUE(merged() == text_of(run));
}

TEST_F(Jobs, RefusesAnotherJobASecondProcessAndRepeatedWork) {
  const Context context = generate::latin(3, 5);
  const auto expect_refusal = [&](const polyad::Run& run, const std::string& message) {
    EXPECT_THAT([&] { work(run); }, ThrowsMessage<InputError>(HasSubstr(message)));
  };
  const polyad::Run run{context, {}, {}};
  work(run);
  expect_refusal({generate::contranominal(3, 5), {}, {}}, "on another input");
  expect_refusal({context, {Target::concepts}}, "for introducers");
  expect_refusal({context, {.constraints = {{2}}}}, "`min_size`");
  expect_refusal({context, {.shard = {0, 2}}, {}}, "without `shard`");
  EXPECT_TRUE(work({context, {.dimensions = {2, 1, 0}, .constraints = {{0}}}}).complete);
  {
    const auto lock = JobFolder(folder() / "job").lock({});
    expect_refusal(run, "another process");
    EXPECT_TRUE(status().parts.at(0).is_running);
  }
  fs::copy(logs().front(), folder() / "job/part-1-of-1.copy.log");
  expect_refusal(run, "twice");
}

TEST_F(Jobs, AnotherPlanKeepsTheFinishedSlices) {
  const Context context = generate::uniform({16, 16, 16}, 0.5, 1);
  polyad::Run run{context, {}, {.threads = 1, .limit = 5000}, restless};
  ASSERT_FALSE(work(run).complete);
  run.tuning = {.use_matrix_kernel = false, .ticks_per_split = 300, .plan_version = 99};
  run.control.limit = 0;
  EXPECT_GT(work(run).results, 3000);
  EXPECT_THAT(notes, HasSubstr("unfinished slices"));
  run.control.limit.reset();
  EXPECT_TRUE(work(run).complete);
  EXPECT_TRUE(merged() == text_of(run));
}

// Its finished slices hold what they owned then. Under today's rule, others would repeat or miss results.
TEST_F(Jobs, OneOfVersion1KeepsItsOwnerRule) {
  const Context context = generate::copies({9, 14, 20}, 11, 1);
  for (const bool loses_its_manifest : {false, true}) {
    fs::remove_all(folder() / "job");
    polyad::Run run{context, {}, {.threads = 1, .limit = 0}, {.plan_version = 1}};
    work(run);
    std::string manifest = read("job/job.json");
    write("job/job.json", manifest.replace(manifest.find("\"version\":2"), 11, "\"version\":1"));
    for (const fs::path& log : logs()) fs::remove(log);
    run.control.limit = Miner(context).count().results / 2;
    ASSERT_FALSE(work(run).complete);

    if (loses_its_manifest) fs::remove(folder() / "job/job.json");
    EXPECT_TRUE(work({context, {}, {}}).complete);
    EXPECT_THAT(read("job/job.json"), HasSubstr("\"version\":1"));
    EXPECT_TRUE(merged() == text_of({context, {}, {}}));
  }
}

TEST_F(Jobs, ShardsOfDifferentPlansAreNotMerged) {
  const Context context = generate::uniform({12, 12, 12}, 0.5, 1);
  const Tuning later{.use_matrix_kernel = false, .plan_version = 99};
  work({context, {.shard = {0, 2}}, {}});
  work({context, {.shard = {1, 2}}, {}, later});
  EXPECT_THAT([&] { return merged(); }, ThrowsMessage<InputError>(HasSubstr("run shard 1 again")));
  work({context, {.shard = {0, 2}}, {}, later});
  EXPECT_TRUE(merged() == text_of({context, {}, {}}));
}

TEST(Dispatcher, HandsOutEachUnitOnceAndWaitsForTurnsUnderWay) {
  const std::vector<PlannedSlice> plan{{Element{0, 0}, 9}};
  Dispatcher dispatcher({.slices = plan}, 2);
  const auto next = [&] { return dispatcher.take().value_or(Dispatcher::Turn{{Unit()}}).units; };
  EXPECT_EQ(next(), std::vector{Unit{.slice = plan[0].slice}});
  EXPECT_FALSE(dispatcher.take().has_value());
  const Unit shard{plan[0].slice, {1}, 2, 3};
  dispatcher.bring_back({shard});
  EXPECT_EQ(next(), std::vector{shard});
  EXPECT_FALSE(dispatcher.is_drained());
  dispatcher.bring_back({});
  EXPECT_TRUE(next().empty());
  EXPECT_TRUE(dispatcher.is_drained());
}

}  // namespace
}  // namespace polyad::tests
