#include <algorithm>
#include <set>
#include <sstream>

#include <gmock/gmock.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"
#include "tests/support/runs.hpp"

namespace polyad::tests {
namespace {

std::multiset<std::string> lines_of(const std::string& text) {
  std::multiset<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.insert(line);
  return lines;
}

TEST(Listing, AStreamHasTheSameLinesAndDigest) {
  for (const Context& context : mixed_contexts()) {
    const polyad::Run run{context, {}, {.threads = 4}, restless};
    std::string sorted;
    std::string streamed;
    const Written first = run.write({.wants_digest = true}, append_to(sorted));
    const Written second = run.write({.stream = true, .wants_digest = true}, append_to(streamed));
    EXPECT_EQ(lines_of(streamed), lines_of(sorted));
    EXPECT_EQ(first.digest, second.digest);
    EXPECT_EQ(first.digest, digest(context, run.collect().concepts));
  }
}

TEST(Listing, AStreamGivesEachConceptANumberOfItsOwn) {
  const Context context = one_huge_slice(13);
  const std::string text =
      text_of({context, {}, {.threads = 4}, restless}, {.format = ResultFormat::csv, .stream = true});
  ASSERT_TRUE(text.starts_with("concept,dimension"));
  std::set<std::size_t> numbers;
  for (const std::string& row : lines_of(text.substr(text.find('\n') + 1))) numbers.insert(std::stoul(row));
  EXPECT_EQ(numbers.size(), 8193);
  EXPECT_EQ(*numbers.rbegin(), 8193);
}

// The sparse context has concepts that several runs hold, each with a part of what they introduce.
TEST(Listing, ATightMemoryLimitChangesNoByte) {
  for (const Context& context :
       {generate::uniform({18, 18, 18}, 0.5, 1), generate::scattered({900, 70'000, 20}, 9000, 3, 2)}) {
    for (const std::size_t threads : {1, 8}) {
      const polyad::Run run{context, {}, {.threads = threads}, restless};
      std::string notes;
      const polyad::Run tight{
          context, {}, {.threads = threads, .memory_limit = 1, .note = append_to(notes)}, restless};
      EXPECT_TRUE(text_of(tight, {.format = ResultFormat::csv}) ==
                  text_of(run, {.format = ResultFormat::csv}));
      EXPECT_THAT(notes, testing::HasSubstr("`temp_dir`"));
    }
  }
}

TEST(Listing, TheTopIsTheLargestWithTiesInOrder) {
  const auto volume = [](const Concept& found) {
    std::size_t tuples = 1;
    for (const Ids& component : found.components) tuples *= component.size();
    return tuples;
  };
  for (const Context& context : mixed_contexts()) {
    Concepts all = unpacked(Miner(context).collect());
    std::ranges::stable_sort(all, std::greater(), volume);
    for (const std::size_t top : {std::size_t{1}, std::size_t{25}, all.size() + 1}) {
      const Query query{.top = top};
      const Control control{.threads = 4};
      Concepts expected = all;
      expected.resize(std::min(top, all.size()));
      EXPECT_EQ(unpacked(Miner(context).collect(query, control)), expected);
      EXPECT_EQ(Miner(context).count(query, control).results, expected.size());
    }
  }
}

// The smaller top is cut several times in memory, and the larger one goes through runs on disk.
TEST(Listing, ATopKeepsWithinTheMemoryLimit) {
  const Context context = generate::uniform({25, 25, 25}, 0.5, 1);
  const std::string all = text_of({context, {.top = UINT32_MAX}, {.threads = 2}}, {});
  for (const auto& [top, limit] : {std::pair(10U, 0U), {10U, 1U}, {60'000U, 1U}}) {
    std::string notes;
    const std::string text =
        text_of({context, {.top = top}, {.threads = 8, .memory_limit = limit, .note = append_to(notes)}});
    EXPECT_EQ(std::ranges::count(text, '\n'), top);
    EXPECT_TRUE(all.starts_with(text)) << top;
    EXPECT_EQ(notes.empty(), top == 10);
  }
}

TEST(Stopping, ALimitGivesJustSoManyTrueResults) {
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

TEST(Stopping, ATimeLimitEndsBothAlgorithms) {
  for (const Algorithm algorithm : {Algorithm::fast, Algorithm::paper}) {
    const Summary summary =
        count_of(one_huge_slice(60), {}, {.time_limit = Seconds(0.05), .algorithm = algorithm});
    EXPECT_FALSE(summary.complete);
    EXPECT_EQ(summary.stopped_by, Stop::time_limit);
  }
}

TEST(Stopping, ProgressMovesInsideOneSliceUntilTheFlagIsSet) {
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
