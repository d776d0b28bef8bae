#include <algorithm>
#include <future>
#include <set>
#include <stdexcept>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/contexts.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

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

TEST(Miner, TheSameBytesAndCountersAtAnyThreadCount) {
  for (const Context& context : mixed_contexts()) {
    for (const Target target : {Target::introducers, Target::concepts}) {
      const auto outcome_with = [&](std::size_t threads) {
        const auto [list, summary] = polyad::Run{context, {target}, {.threads = threads}, restless}.collect();
        EXPECT_EQ(summary.threads, threads);
        std::string bytes;
        write_concepts(list, Formatter(context, ResultFormat::jsonl),
                       [&](std::string_view text) { bytes += text; }, {.threads = threads});
        EXPECT_EQ(std::ranges::count(bytes, '\n'), list.size());
        return std::tuple(bytes, digest(context, list, {.threads = threads}), summary.slice_concepts,
                          summary.search_nodes);
      };
      const auto alone = outcome_with(1);
      EXPECT_TRUE(outcome_with(2) == alone);
      EXPECT_TRUE(outcome_with(8) == alone);
    }
  }
}

TEST(Miner, TheSetAgreesWithTheOwnerRule) {
  Random random(1);
  for (const Context& context : mixed_contexts()) {
    for (const Query& query : {Query{}, any_selection(context, random), any_selection(context, random)}) {
      const polyad::Run run{context, query, {.threads = 8}, restless};
      Concepts owned;
      Batches batches = Miner(context).batches(query, run.control);
      for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next())
        owned.insert(owned.end(), batch.begin(), batch.end());
      const Summary summary = batches.finish();
      std::ranges::sort(owned);
      ASSERT_EQ(owned, unpacked(run.collect()));
      EXPECT_TRUE(summary.complete);
      EXPECT_EQ(summary.results, owned.size());
      EXPECT_EQ(run.count().results, owned.size());
    }
  }
}

TEST(Miner, ExceptionsOfTheCallerReachTheCaller) {
  const Context context = generate::latin(3, 8);
  const auto fail = [](const auto& /*anything*/) { throw std::range_error("no"); };
  EXPECT_THROW(static_cast<void>(Miner(context).write({}, {.stream = true}, fail, {.threads = 4})),
               std::range_error);
  EXPECT_THROW(write_concepts(result_of(context).concepts, Formatter(context, ResultFormat::text), fail,
                              {.threads = 4}),
               std::range_error);
}

TEST(Miner, AQueryMustFitTheContext) {
  const Context context = generate::latin(3, 2);
  EXPECT_THROW(result_of(context, {.dimensions = {3}}), InputError);
  EXPECT_THROW(result_of(context, {.elements = {{0, 2}}}), InputError);
  EXPECT_THROW(result_of(context, {.constraints = {.min_size = {1, 1}}}), InputError);
  EXPECT_THROW(result_of(context, {}, {.threads = max_threads + 1}), InputError);
  EXPECT_THROW(result_of(context, {.target = Target::concepts, .dimensions = {0}}), InputError);
}

TEST(Miner, HugeDimensionsCostNothingWhileTheyAreUnused) {
  const Id last = max_elements - 1;
  const Context context = generate::numbered(generate::Shape(3, max_elements), {0, last, 5, last, last, 5});
  const Concepts expected{{{{0, last}, {last}, {5}}, {{0, last}, {last}, {5}}}};
  EXPECT_EQ(unpacked(Miner(context).collect({.constraints = {.min_size = {1}}})), expected);
  std::string line;
  Formatter(context, ResultFormat::text).append(expected.front(), line);
  EXPECT_EQ(line, "{1*, 100000000*} × {100000000*} × {6*}\n");
}

}  // namespace
}  // namespace polyad::tests
