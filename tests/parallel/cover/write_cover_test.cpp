#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

class WriteCover : public testing::Test {
 protected:
  [[nodiscard]] std::string as(ResultFormat format, const Control& control = {}) const {
    std::string text;
    write_cover(context, cover, {format}, into(text), control);
    return text;
  }

  Context context =
      parse_context("user,system\nann,code\nann,wiki\nbob,code\nbob,wiki\ncy,logs\n", "f", {.header = true})
          .context;
  ConceptCover cover = Miner(context).cover({}, {.time_limit = ample_time});
};

TEST_F(WriteCover, AddsTheNewTuplesToJsonLinesAndToASummary) {
  EXPECT_EQ(
      as(ResultFormat::jsonl),
      R"({"concept":[["ann","bob"],["code","wiki"]],"introduces":[["ann","bob"],["code","wiki"]],"new_tuples":4}
{"concept":[["cy"],["logs"]],"introduces":[["cy"],["logs"]],"new_tuples":1}
)");
  EXPECT_EQ(as(ResultFormat::summary),
            R"(concept,area,user_size,user_labels,system_size,system_labels,new_tuples
1,4,2,"ann, bob",2,"code, wiki",4
2,1,1,cy,1,logs,1
)");
}

TEST_F(WriteCover, WritesTheOtherFormatsAsAnyListing) {
  for (const ResultFormat format : {ResultFormat::text, ResultFormat::peeler, ResultFormat::csv}) {
    std::string listing;
    write_concepts(cover.concepts, Formatter(context, format), into(listing));
    EXPECT_EQ(as(format), listing);
  }
}

TEST_F(WriteCover, HeedsTheFlagAndTheTimeLimit) {
  const std::atomic<bool> stop = true;
  EXPECT_THROW(static_cast<void>(as(ResultFormat::text, {.stop = &stop})), Stopped);
  EXPECT_THROW(static_cast<void>(as(ResultFormat::text, {.time_limit = Seconds(0)})), Stopped);
}

TEST_F(WriteCover, RefusesTooFewCounts) {
  cover.new_tuples.pop_back();
  EXPECT_THROW(static_cast<void>(as(ResultFormat::jsonl)), InputError);
}

}  // namespace
}  // namespace polyad::tests
