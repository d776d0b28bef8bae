// A job goes on after a stop or damage, and refuses what is not its own.
#include "tests/parallel/jobs/fixture.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::ThrowsMessage;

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

TEST_F(Jobs, RefusesACopyOfAnyLogBeforeItCountsMore) {
  const Context context = one_huge_slice(16);
  polyad::Run run{context, {}, {.threads = 1, .limit = 300}, restless};
  for (int k = 0; k < 6; ++k) ASSERT_FALSE(work(run, "job", false).complete);
  run.control.limit.reset();
  for (const fs::path& log : logs()) {
    fs::copy(log, folder() / "job/part-1-of-1.copy.log", fs::copy_options::overwrite_existing);
    EXPECT_THAT([&] { work(run, "job", false); }, ThrowsMessage<InputError>(HasSubstr("twice"))) << log;
  }
}

}  // namespace
}  // namespace polyad::tests
