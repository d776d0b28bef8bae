#include "jobs/checkpoint/log.hpp"

#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

class JobLogs : public testing::Test, protected Sandbox {
 protected:
  /// The bytes of a block that is known by its records.
  static std::string block_with(std::string_view records, Shard shard = {}) {
    return head_of({.job = 7, .plan = 3, .sections = {{.record_bytes = records.size()}}, .records = records},
                   shard)
        .append(records);
  }

  /// The records of each sound block of a log, and the number of its other bytes.
  [[nodiscard]] std::pair<std::string, std::uint64_t> sound_part_of(std::string_view bytes,
                                                                    std::size_t threads = 1) const {
    write("log", bytes);
    std::string records;
    const auto unsound = read_log(folder() / "log", {}, ForEach(Call({.threads = threads})),
                                  [&](std::span<const Block> blocks) {
                                    for (const Block& block : blocks) records += block.records;
                                  });
    return {records, unsound};
  }
};

TEST_F(JobLogs, KeepEveryFieldOfABlock) {
  const Unit done{Element{1, 2}, {3}, 4, 5};
  const Unit given{Element{0, 9}};
  const Block block{UINT64_MAX, 3, 1000, {{key_of(done.slice), {{}, 6}, 3}}, {done}, {given}, "abc"};
  write("log", head_of(block, {1, 2}) + "abc");
  std::size_t blocks = 0;
  read_log(folder() / "log", {1, 2}, {}, [&](std::span<const Block> some) {
    blocks += some.size();
    EXPECT_THAT(
        some,
        ElementsAre(testing::FieldsAre(
            UINT64_MAX, 3, 1000,
            ElementsAre(testing::FieldsAre(key_of(done.slice), testing::Field(&Statistics::reported, 6), 3)),
            ElementsAre(done), ElementsAre(given), "abc")));
  });
  EXPECT_EQ(blocks, 1);
}

TEST_F(JobLogs, LoseOnlyTheBlockThatIsDamagedOrTorn) {
  const std::string middle = block_with("bb");
  for (std::size_t k = 0; k < middle.size(); ++k) {
    std::string damaged = middle;
    damaged[k] ^= 1;
    EXPECT_THAT(sound_part_of(block_with("a") + damaged + block_with("c")),
                testing::Pair("ac", middle.size()))
        << k;
    EXPECT_THAT(sound_part_of(block_with("a") + middle.substr(0, k) + block_with("c")),
                testing::Pair("ac", k));
    EXPECT_THAT(sound_part_of(block_with("a") + middle.substr(0, k)), testing::Pair("a", k));
  }
}

TEST_F(JobLogs, PassOverABlockOfAnotherShard) {
  const std::string foreign = block_with("b", {1, 2});
  EXPECT_THAT(sound_part_of(foreign + block_with("c")), testing::Pair("c", foreign.size()));
}

TEST_F(JobLogs, GiveTheirBlocksInOrderOnAnyThreads) {
  std::string bytes;
  std::string records;
  for (int k = 0; k < 100; ++k) {
    bytes += block_with(std::to_string(k));
    records += std::to_string(k);
  }
  EXPECT_THAT(sound_part_of(bytes, 4), testing::Pair(records, 0));
}

}  // namespace
}  // namespace polyad::tests
