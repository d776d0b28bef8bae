#include "io/input_stream.hpp"

#include <gmock/gmock.h>

#include "tests/core/io/whole_files.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class InputStreams : public testing::Test, protected Sandbox {};

TEST_F(InputStreams, AnInputThatIsWrittenToWhileItIsReadFails) {
  std::string text;
  for (std::size_t k = 0; k < 200'000; ++k) text += std::to_string(k * k * k);
  for (const std::string name : {"f", "f.gz"}) {
    const std::string set_f = "f=" + name + "; ";
    const auto read_around = [&](const std::string& command) {
      write_whole(folder() / name, text);
      // With an old date, the change shows however coarse the clock of the file system is.
      EXPECT_EQ(output_of("touch -d 2001-01-01 " + name), "");
      InputStream input(folder() / name, {});
      std::string got;
      input.append_to(got);
      EXPECT_EQ(output_of(set_f + command), "");
      while (input.append_to(got) > 0) continue;
      return got;
    };
    for (const char* const change : {": >$f", "truncate -s -9 $f", "echo 1 >>$f", "printf 7 1<>$f"}) {
      EXPECT_THAT([&] { read_around(change); },
                  testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(name + " changed while")))
          << change;
    }
    for (const char* const harmless : {"rm $f", "echo 1 >new; mv new $f", "chmod 600 $f"})
      EXPECT_TRUE(read_around(harmless) == text) << harmless;
  }
}

}  // namespace
}  // namespace polyad::tests
