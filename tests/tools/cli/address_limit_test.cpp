#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class AddressLimits : public testing::Test, protected Sandbox {
 protected:
  void SetUp() override {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    GTEST_SKIP() << "a sanitizer needs more addresses than the limit";
#endif
    ASSERT_EQ(output_of("polyad generate uniform --shape 14,14,14 -o c.tns"), "");
    answer = output_of("polyad order c.tns --count");
  }

  [[nodiscard]] Finished order_within(int kibibytes, int threads) const {
    return run(fmt::format("ulimit -v {}; polyad order c.tns --count -q --threads {}", kibibytes, threads));
  }

  std::string answer;
};

TEST_F(AddressLimits, GiveTheAnswerOrAnErrorThatSaysWhy) {
  for (int kibibytes = 80'000; kibibytes < 200'000; kibibytes += 1'500) {
    const Finished done = order_within(kibibytes, 16);
    if (done.status == 0) {
      EXPECT_EQ(done.out, answer);
    } else {
      EXPECT_EQ(done.status, 1) << kibibytes;
      EXPECT_THAT(done.err, testing::ContainsRegex("out of memory|fewer --threads")) << kibibytes;
    }
  }
}

TEST_F(AddressLimits, LeaveRoomForManyThreads) {
  for (int kibibytes = 300'000; kibibytes < 500'000; kibibytes += 20'000)
    EXPECT_EQ(order_within(kibibytes, 32).out, answer) << kibibytes;
}

}  // namespace
}  // namespace polyad::tests
