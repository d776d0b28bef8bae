#include <algorithm>
#include <future>
#include <set>

#include <gmock/gmock.h>

#include "tests/support/contexts.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<Concept> pull_all(Batches& batches) {
  std::vector<Concept> found;
  for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next())
    found.insert(found.end(), batch.begin(), batch.end());
  return found;
}

TEST(Miner, AnswersManyQueriesFromManyThreads) {
  const Context context = random_cube(12);
  const Miner miner(context);
  std::vector<std::future<Result>> answers;
  answers.reserve(6);
  for (Id id = 0; id < 6; ++id)
    answers.push_back(std::async(
        std::launch::async, [&miner, id] { return miner.collect({.elements = {{1, id}}}, {.threads = 2}); }));
  for (Id id = 0; id < 6; ++id) {
    const Result alone = Miner(context).collect({.elements = {{1, id}}}, {.algorithm = Algorithm::paper});
    EXPECT_EQ(all_of(answers[id].get().concepts), all_of(alone.concepts));
  }
  EXPECT_EQ(&miner.context(), &context);
}

TEST(Miner, BuildsItsIndexOnceAndAgainAfterAStop) {
  const Context context = paper_context();
  const std::atomic<bool> stop = true;
  const Miner miner(context);
  // The concepts with an empty component need the index, and no search.
  EXPECT_EQ(miner.count({}, {.stop = &stop}).results, 0);
  EXPECT_EQ(miner.count().results, 7);
  EXPECT_EQ(miner.count({}, {.stop = &stop}).results, 3);
  EXPECT_EQ(Miner(context, {}).count({}, {.stop = &stop}).results, 3);
}

TEST(Batches, HoldEachResultOnceByAnyMethod) {
  const Context context = random_cube(11);
  const Miner miner(context);
  for (const Query& query : {Query{}, Query{Target::concepts}, Query{.top = 9}}) {
    for (const Algorithm algorithm : {Algorithm::fast, Algorithm::paper}) {
      Batches batches = miner.batches(query, {.threads = 4, .algorithm = algorithm});
      const std::vector<Concept> found = pull_all(batches);
      EXPECT_TRUE(std::multiset(found.begin(), found.end()) == [&] {
        const std::vector<Concept> all = all_of(miner.collect(query).concepts);
        return std::multiset(all.begin(), all.end());
      }());
      const Summary summary = batches.finish();
      EXPECT_TRUE(summary.complete);
      EXPECT_EQ(summary.results, found.size());
      EXPECT_TRUE(batches.next().empty());
    }
  }
}

TEST(Batches, ThatArePausedOftenAddUpToTheCount) {
  const Context context = generate_context({.model = Model::contranominal, .shape = {19, 19}});
  Batches batches = Miner(context).batches({Target::concepts}, {.threads = 3});
  std::size_t count = 0;
  std::uint64_t sum = 0;
  for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next(), ++count)
    sum += digest(context, batch);
  EXPECT_GT(count, 3);
  EXPECT_EQ(batches.finish().results, 1U << 19U);
  EXPECT_EQ(sum, digest(context, Miner(context).collect({Target::concepts}).concepts));
}

TEST(Batches, OfAnEndlessSearchComeAsTheyArePulled) {
  const Context context = endless_context();
  Batches batches = Miner(context).batches({Target::concepts}, {.threads = 4});
  std::size_t pulled = batches.next().size();
  Batches moved = std::move(batches);
  pulled += moved.next().size();
  const Summary summary = moved.finish();
  EXPECT_GT(pulled, 1);
  EXPECT_EQ(summary.results, pulled);
  EXPECT_EQ(summary.stopped_by, Stop::request);
  EXPECT_TRUE(moved.next().empty());

  moved = Miner(context).batches({Target::concepts}, {.limit = 1000});
  EXPECT_EQ(pull_all(moved).size(), 1000);
  EXPECT_EQ(moved.finish().stopped_by, Stop::limit);
}

TEST(Miner, WritesWhatAJobWritesAndVerifiesIt) {
  const Sandbox sandbox;
  const Context context = random_cube(9);
  const Miner miner(context);
  const Query query{.dimensions = {2}, .elements = {{0, 3}}, .constraints = {{2, 1, 1}}};
  const Listing listing{.format = ResultFormat::jsonl, .wants_digest = true};
  std::string plain;
  const Written written = miner.write(query, listing, into(plain));
  EXPECT_EQ(miner.estimate(query, {.time_limit = Seconds(600)}).results.value, written.summary.results);

  const Job job{sandbox.folder() / "job"};
  OutputFile file(sandbox.folder() / "result.jsonl.xz");
  EXPECT_EQ(miner.run_job(query, job, listing, file.writer()).digest, written.digest);
  file.commit();
  const Verdict verdict = miner.verify(sandbox.folder() / "result.jsonl.xz", query, {.complete = true});
  EXPECT_EQ(verdict.records, written.summary.results);
  EXPECT_EQ(verdict.fault_count, 0);

  std::string merged;
  merge_job({{job.folder}}, listing, into(merged));
  EXPECT_EQ(merged, plain);
  EXPECT_EQ(job_status({job.folder}).results, written.summary.results);
  EXPECT_THAT(job_files(job.folder), ElementsAre(job.folder / "job.json", testing::_));
  const JobManifest manifest = job_manifest(job.folder);
  EXPECT_EQ(manifest.labels.dimension(1).size(), 9);
  EXPECT_EQ(miner.run_job(manifest.query, job).results, written.summary.results);
}

TEST(Query, FindsNamesAndSaysWhatItChooses) {
  const Context context = paper_context();
  EXPECT_EQ(dimension_named(context, "ROW"), 1);
  EXPECT_EQ(element_named(context, "column", "c"), (Element{2, 2}));
  EXPECT_EQ(element_named(context, "1=β"), (Element{0, 1}));
  EXPECT_THAT([&] { element_named(context, "column=C"); },
              testing::ThrowsMessage<InputError>(HasSubstr("as in 'c'")));
  EXPECT_THAT([&] { dimension_named(context, "day"); },
              testing::ThrowsMessage<InputError>(HasSubstr("'layer'")));

  const Query query{.dimensions = {0}, .elements = {{2, 1}}};
  EXPECT_TRUE(Query().chooses({1, 0}) && query.chooses({0, 1}) && query.chooses({2, 1}));
  EXPECT_FALSE(query.chooses({2, 0}));
}

}  // namespace
}  // namespace polyad::tests
