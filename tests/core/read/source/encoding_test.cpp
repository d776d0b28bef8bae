#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using namespace std::string_literals;

Strings decoded(const std::string& bytes, const std::string& encoding) {
  return tuples_of(parse_context(bytes, "f", {.encoding = encoding}));
}

TEST(Encodings, AreNeverGuessed) {
  EXPECT_THAT(refusal("1,a\n2,\xcc\xe8\xed\xf1\xea\n", "f"), names("f:2", "`encoding=windows-1252`"));
  EXPECT_THAT(refusal("\0001\0,\0a\0\n"s, "f"), names("f:1", "`encoding=UTF-16BE`"));
}

TEST(Encodings, CanBeNamed) {
  EXPECT_THAT(decoded("1,\xcc\xe8\xed\xf1\xea\n", "windows-1251"), ElementsAre("1/Минск"));
  EXPECT_THAT(decoded("\0001\0,\0a\0\n"s, "UTF-16BE"), ElementsAre("1/a"));
  EXPECT_THAT(decoded("1,a", "windows-1258"), ElementsAre("1/a"));
  EXPECT_THAT(refusal("1,a\n2,\xb3\n", "f", {.encoding = "utf-8"}), names("f:2", "not UTF-8"));
  EXPECT_THAT(refusal("1,a\n\x81,b\n", "f", {.encoding = "CP1252"}), names("f:2", "not valid CP1252"));
  EXPECT_THAT(refusal("1,a\n", "f", {.encoding = "morse"}), names("f", "iconv -l"));
}

TEST(Encodings, AByteOrderMarkOutranksTheOption) {
  EXPECT_THAT(decoded("\uFEFF1,é\n", "windows-1252"), ElementsAre("1/é"));
  EXPECT_THAT(decoded("\xFE\xFF\0001\0,\0a\0\n"s, "UTF-16LE"), ElementsAre("1/a"));
}

}  // namespace
}  // namespace polyad::tests
