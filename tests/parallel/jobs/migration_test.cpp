// Jobs of version 1, whose slices own other concepts than those of the search.
#include "jobs/checkpoint/migration.hpp"

#include <map>

#include <fcntl.h>
#include <nlohmann/json.hpp>

#include <polyad/read.hpp>

#include "results/record_packer.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
#include "tests/parallel/jobs/fixture.hpp"

namespace polyad::tests {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

class Migrations : public Jobs {
 protected:
  static constexpr std::size_t all_slices = SIZE_MAX;

  /// Writes the job as version 1 would have left it after so many slices. The first step, the first half of
  /// those slices and the second half each get a log, and only the last log has today's plan.
  void write_version_1(const Context& of, std::size_t slices, bool keeps_results = true,
                       const std::string& second_label = "") const {
    fs::remove_all(job().path());
    fs::create_directory(job().path());
    auto json = nlohmann::ordered_json::parse(Manifest::of(of, {}, keeps_results).text());
    if (!second_label.empty()) json["job"]["dimensions"][0]["elements"][1] = second_label;
    const std::uint64_t id = hash_bytes(json["job"].dump());
    json["version"] = 1;
    json["id"] = fmt::format("{:016x}", id);
    write("job/job.json", json.dump());

    const auto owned = by_first_introduced(of);
    std::vector<Unit> every_slice;
    for (const auto& [slice, concepts] : owned) {
      if (slice != Block::first_step) every_slice.push_back({.slice = slice_of(slice)});
    }
    slices = std::min(slices, every_slice.size());
    const auto append = [&](int log, Block block, SliceKey slice) {
      const RecordCodec codec(of);
      RecordPacker packer(codec);
      std::string records;
      for (const Concept& found : owned.at(slice)) {
        const Record record = packer.pack(found);
        if (keeps_results) records.append(record.bytes(), codec.size_of(record));
      }
      block.sections = {{slice, {{}, owned.at(slice).size(), 1}, records.size()}};
      block.records = records;
      File(job().path() / fmt::format("part-1-of-1.0{}.log", log), O_WRONLY | O_CREAT | O_APPEND)
          .append(head_of(block, {}) + records);
    };
    append(0, {.job = id, .plan = 1, .given = every_slice}, Block::first_step);
    for (std::size_t k = 0; k < slices; ++k) {
      const Unit& unit = every_slice[every_slice.size() - 1 - k];
      const bool is_late = 2 * k >= slices;
      if (is_late && 2 * (k - 1) < slices)
        append(2, {.job = id, .plan = Tuning().plan_version, .given = every_slice}, Block::first_step);
      append(is_late ? 2 : 1, {.job = id, .plan = is_late ? Tuning().plan_version : 1, .done = {unit}},
             key_of(unit.slice));
    }
  }

  void expect_to_end_whole() {
    EXPECT_TRUE(work({context}).complete);
    EXPECT_TRUE(merged() == text_of({context}));
    EXPECT_EQ(job().manifest().version, 3);
    EXPECT_FALSE(exists(backup().path()));
  }

  [[nodiscard]] JobFolder backup() const { return backup_of(job()); }

  /// Its sides rise, so the two owner rules take the dimensions in opposite orders.
  const Context context = generate::copies({9, 14, 20}, 11, 1);

 private:
  static std::map<SliceKey, std::vector<Concept>> by_first_introduced(const Context& of) {
    std::map<SliceKey, std::vector<Concept>> owned{{Block::first_step, {}}};
    for (const Concept& found : Miner(of).collect().concepts) {
      std::size_t i = 0;
      while (found.introduces[i].empty()) ++i;
      const bool is_empty = std::ranges::any_of(found.components, &Ids::empty);
      owned[is_empty ? Block::first_step : key_of(Element{i, found.introduces[i].front()})].push_back(found);
    }
    return owned;
  }
};

TEST_F(Migrations, AFinishedJobOpensWholeAndStaysAsItIs) {
  for (const bool keeps_results : {false, true}) {
    write_version_1(context, all_slices, keeps_results);
    const auto files = job().files();
    const Summary summary = work({context}, "job", keeps_results);
    EXPECT_TRUE(summary.complete);
    EXPECT_EQ(summary.results, Miner(context).count().results);
    EXPECT_EQ(status().results, summary.results);
    EXPECT_EQ(job().files(), files);
    EXPECT_EQ(job().manifest().version, 1);
  }
  EXPECT_TRUE(merged() == text_of({context}));
  EXPECT_EQ(notes, "");
}

TEST_F(Migrations, AnUnfinishedJobKeepsItsOldLogsUntilItIsComplete) {
  write_version_1(context, 12);
  const std::uint64_t old_results = status().results;
  ASSERT_FALSE(work({context, {}, {.threads = 1, .limit = 100}}).complete);
  EXPECT_THAT(notes, AllOf(HasSubstr("is of version 1"), HasSubstr("before-migration")));
  EXPECT_EQ(job_status({backup().path()}).results, old_results);
  EXPECT_THAT(job_files(job().path()), testing::IsSupersetOf(backup().files()));

  notes.clear();
  expect_to_end_whole();
  EXPECT_THAT(notes, AllOf(HasSubstr("resuming"), Not(HasSubstr("version 1"))));
}

TEST_F(Migrations, AJobThatCountsEndsWithTheRightNumber) {
  write_version_1(context, 12, false);
  EXPECT_EQ(work({context}, "job", false).results, Miner(context).count().results);
}

TEST_F(Migrations, GoOnAfterAKillBetweenAnyTwoSteps) {
  // The steps make the subfolder, copy job.json, move each of three logs, and replace job.json.
  for (int steps = 0; steps <= 6; ++steps) {
    for (const bool loses_its_manifest : {false, true}) {
      SCOPED_TRACE(fmt::format("{} steps, {}", steps, loses_its_manifest));
      write_version_1(context, 12);
      if (steps > 0) fs::create_directory(backup().path());
      if (steps > 1) fs::copy(job().manifest_file(), backup().manifest_file());
      for (int k = 2; k < std::min(steps, 5); ++k) {
        const fs::path log = logs().back();
        fs::rename(log, backup().path() / log.filename());
      }
      if (steps > 5) set_version(3);
      EXPECT_FALSE(status().complete);
      if (loses_its_manifest) fs::remove(job().manifest_file());
      expect_to_end_whole();
    }
  }
}

TEST_F(Migrations, GoOnAfterAFailureInTheMiddleOfTheMove) {
  write_version_1(context, 12);
  const fs::path obstacle = backup().path() / logs().at(1).filename();
  fs::create_directories(obstacle);
  EXPECT_THAT([&] { work({context}); }, ThrowsMessage<std::system_error>(HasSubstr("cannot move")));
  EXPECT_EQ(job().manifest().version, 1);
  EXPECT_EQ(logs().size(), 2);
  fs::remove(obstacle);
  expect_to_end_whole();
}

TEST_F(Migrations, TheNextRunRemovesOldLogsThatAKillHasLeftAndNothingElse) {
  write_version_1(context, 12);
  fs::rename(job().path(), folder() / "old");
  work({context});
  fs::rename(folder() / "old", backup().path());
  write(backup().path() / "notes.txt", "mine");
  EXPECT_TRUE(work({context}).complete);
  EXPECT_EQ(output_of("ls job/before-migration"), "notes.txt\n");
}

TEST_F(Migrations, NeedTheLock) {
  write_version_1(context, 12);
  const auto files = job().files();
  const auto lock = job().lock({});
  EXPECT_THAT([&] { work({context}); }, ThrowsMessage<InputError>(HasSubstr("another process")));
  EXPECT_FALSE(exists(backup().path()));
  EXPECT_EQ(job().files(), files);
}

TEST_F(Migrations, AnOldLogThatIsPutBackIsRefused) {
  write_version_1(context, 12);
  ASSERT_FALSE(work({context, {}, {.threads = 1, .limit = 100}}).complete);
  fs::copy(backup().path() / "part-1-of-1.01.log", job().path());
  EXPECT_THAT([&] { work({context}); }, ThrowsMessage<InputError>(HasSubstr("folder of version 1")));
  EXPECT_THAT([&] { return status(); }, ThrowsMessage<InputError>(HasSubstr("folder of version 1")));
}

TEST_F(Migrations, AJobOfConceptsNeedsNoneAndKeepsItsWork) {
  polyad::Run run{context, {Target::concepts}, {.threads = 1, .limit = 100}, restless};
  ASSERT_FALSE(work(run).complete);
  set_version(1);
  run.control.limit.reset();
  EXPECT_TRUE(work(run).complete);
  EXPECT_THAT(notes, AllOf(HasSubstr("resuming"), Not(HasSubstr("version 1"))));
  EXPECT_TRUE(merged() == text_of(run));
}

TEST_F(Migrations, AJobThatStoredALabelTwiceIsRecognised) {
  std::vector<std::string> labels{"a", "a", "b"};
  make_distinct(labels);
  const Context twice({Dimension("x", labels), Dimension("y", {"c", "d", "e"})},
                      {0, 0, 0, 1, 1, 1, 1, 2, 2, 0});
  for (const std::size_t slices : {std::size_t{2}, all_slices}) {
    write_version_1(twice, slices, true, "a");
    EXPECT_TRUE(work({twice}).complete);
    EXPECT_EQ(merged(), text_of({twice}));
  }
}

TEST_F(Migrations, WorkOnSeveralRanks) {
  if (!has_mpi()) GTEST_SKIP() << "MPI was not found";
  ASSERT_EQ(output_of("polyad generate uniform --shape 16,20,24 --density 0.5 -o uneven.tns"), "");
  const Context uneven = read_context(folder() / "uneven.tns").context;
  write_version_1(uneven, 12);
  const Finished finished = run(std::string(on_three_ranks) + "introducers uneven.tns --job job");
  EXPECT_EQ(finished.status, 0);
  EXPECT_THAT(finished.err, HasSubstr("is of version 1"));
  EXPECT_TRUE(merged() == text_of({uneven}));
  EXPECT_FALSE(exists(backup().path()));
}

}  // namespace
}  // namespace polyad::tests
