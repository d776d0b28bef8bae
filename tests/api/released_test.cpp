// The functions that take Parameters, against the Miner that they wrap.
#include <gmock/gmock.h>

#include "tests/api/contexts.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

TEST(Released, FunctionsAnswerAsTheMinerDoes) {
  const Sandbox sandbox;
  const Context context = random_cube(8);
  const Parameters parameters{.min_size = {2, 1, 1}, .threads = 2, .time_limit = Seconds(600)};
  for (const Target target : {Target::introducers, Target::concepts}) {
    const auto either = [&](auto for_introducers, auto for_concepts) {
      return target == Target::introducers ? for_introducers : for_concepts;
    };
    const Query query{.target = target, .constraints = {parameters.min_size}};
    const ConceptList expected = Miner(context).collect(query).concepts;

    EXPECT_EQ(all_of(either(introducers, concepts)(context, parameters).concepts), all_of(expected));
    EXPECT_EQ(either(count_introducers, count_concepts)(context, parameters).results, expected.size());
    EXPECT_EQ(either(estimate_introducers, estimate_concepts)(context, parameters).results.value,
              expected.size());
    const Job job{sandbox.folder() / either("introducers", "concepts")};
    EXPECT_EQ(either(run_introducers_job, run_concepts_job)(context, parameters, job).results,
              expected.size());
    std::size_t visits = 0;
    either(for_each_introducer, for_each_concept)(context, parameters,
                                                  [&](const Concept& /*found*/) { return ++visits > 0; });
    EXPECT_EQ(visits, expected.size());

    std::string text;
    either(list_introducers, list_concepts)(context, parameters, {ResultFormat::jsonl}, into(text));
    sandbox.write("result", text);
    const Verdict verdict =
        verify(context, sandbox.folder() / "result", parameters, {target == Target::concepts, true});
    EXPECT_EQ(std::pair(verdict.records, verdict.fault_count),
              std::pair(std::uint64_t{expected.size()}, std::uint64_t{0}));
  }
  EXPECT_EQ(reduce(context, 2).dropped, reduce(context, Control()).dropped);
}

TEST(Released, AListKeepsWhatItFoundBeforeTheFlag) {
  const Context context = endless_context();
  std::atomic<bool> stop = false;
  const auto once_there_are_results = [&](const Progress& progress) { stop = progress.results > 100; };
  const Result result = concepts(context, {.threads = 1, .stop = &stop, .progress = once_there_are_results});
  EXPECT_EQ(result.summary.stopped_by, Stop::request);
  EXPECT_GT(result.concepts.size(), 100);
  EXPECT_EQ(estimate_concepts(context, {.stop = &stop}).confidence, Confidence::at_least);

  stop = false;
  EXPECT_TRUE(
      Miner(context)
          .collect({Target::concepts}, {.threads = 1, .stop = &stop, .progress = once_there_are_results})
          .concepts.empty());
}

TEST(Released, ProgressHearsOfTheSearchAlone) {
  std::vector<Stage> stages;
  const auto note = [&](const Progress& progress) { stages.push_back(progress.stage); };
  list_introducers(paper_context(), {.progress = note}, {}, [](std::string_view /*text*/) {});
  EXPECT_THAT(stages, testing::Each(Stage::search));
  list_introducers(paper_context(), {}, {.progress = note}, [](std::string_view /*text*/) {});
  EXPECT_THAT(stages, testing::Contains(Stage::sort));
}

}  // namespace
}  // namespace polyad::tests
