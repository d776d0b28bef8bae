#include <gmock/gmock.h>

#include "tests/core/io/whole_files.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class Compressions : public testing::Test, protected Sandbox {};

TEST_F(Compressions, ReadBackWholeOrNotAtAll) {
  std::string text;
  for (std::size_t k = 0; k < 40'000; ++k) text += std::to_string(k * k * k);
  for (const std::string name : {"f.gz", "f.zst", "f.xz", "f.bz2"}) {
    SCOPED_TRACE(name);
    write_whole(folder() / name, text);
    std::string bytes = read(name);
    EXPECT_LT(bytes.size(), text.size());
    EXPECT_TRUE(unpacked(bytes + bytes) == text + text);
    for (const std::size_t size : {std::size_t{20}, bytes.size() / 2, bytes.size() - 1})
      EXPECT_THROW(unpacked(bytes.substr(0, size)), InputError);
    bytes[bytes.size() / 2] ^= 1;
    EXPECT_THROW(unpacked(bytes), InputError);
  }
  for (const std::string name : {"f.gz", "f.zst"}) {
    EXPECT_TRUE(unpacked(read(name) + std::string(200'000, '\0')) == text);
    write_whole(folder() / name, "");
    EXPECT_NE(read(name), "");
    EXPECT_EQ(unpacked(read(name)), "");
  }
}

}  // namespace
}  // namespace polyad::tests
