#include "support/text.hpp"

#include <vector>

#include <gtest/gtest.h>

#include "support/unicode.hpp"

namespace polyad::tests {
namespace {

TEST(Text, NaturalOrderIsStrictAndTotal) {
  const std::vector<std::string> ascending{"",  "0", "00",  "007", "7",    "10",  "99999999999999999999999",
                                           "A", "a", "a02", "a2",  "a02b", "a10", "ab",
                                           "é"};
  for (std::size_t i = 0; i < ascending.size(); ++i) {
    for (std::size_t j = 0; j < ascending.size(); ++j) {
      EXPECT_EQ(naturally_before(ascending[i], ascending[j]), i < j) << ascending[i] << " " << ascending[j];
      EXPECT_EQ(naturally_before("a long start 07/" + ascending[i], "a long start 07/" + ascending[j]),
                i < j);
      EXPECT_TRUE(i > j || natural_prefix(ascending[i]) <= natural_prefix(ascending[j])) << ascending[i];
    }
  }
}

TEST(Text, NaturalOrderComparesWholeNumbersThatBeginAlike) {
  EXPECT_TRUE(naturally_before("user-12345679", "user-123456780"));
  EXPECT_TRUE(naturally_before("user-1009", "user-10010"));
}

TEST(Text, NumbersAreDecimalOnly) {
  EXPECT_EQ(parse_number("-1.5e3"), -1500);
  EXPECT_EQ(parse_number("+.5"), 0.5);
  EXPECT_GT(parse_number("1e-999"), 0);
  for (const char* const text : {"", "-", "nan", "inf", "0x10", "1,5", "--1"}) {
    EXPECT_EQ(parse_number(text), std::nullopt) << text;
  }
}

TEST(Text, NfcKeepsToTheExclusionsAndOrdersAccents) {
  EXPECT_EQ(to_nfc("\u0958"), "\u0915\u093c");
  EXPECT_EQ(to_nfc("a\u0307\u0323 \u1112\u1161\u11ab"), "\u1ea1\u0307 \ud55c");
  EXPECT_EQ(to_nfc("ﬁ"), "ﬁ");
}

// The bytes are those at which the ranges of UTF-8 begin and end. A long text is checked in parts, which the
// sequence may straddle.
TEST(Text, InvalidUtf8IsFoundWhereUtf8procFindsIt) {
  constexpr std::string_view bytes =
      "a\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xEC\xED\xEE\xEF\xF0\xF1\xF3\xF4\xF5\xFF";
  constexpr std::size_t base = bytes.size();
  for (std::size_t number = 0; number < base * base * base * base; ++number) {
    std::string text(number % 7 == 0 ? 508 + (number % 5) : 0, ' ');
    std::size_t valid = text.size();
    for (std::size_t k = 0, rest = number; k < 4; ++k, rest /= base) text += bytes[rest % base];
    for (Character next; (next = first_character(text.substr(valid))).code_point >= 0;) valid += next.length;
    ASSERT_EQ(find_invalid_utf8(text), valid < text.size() ? std::optional(valid) : std::nullopt)
        << printable(text);
  }
  EXPECT_EQ(find_invalid_utf8(std::string(511, ' ') + "\xC3" + std::string(512, ' ') + "\xA9"), 511);
}

TEST(Text, MessagesCannotSteerATerminal) {
  EXPECT_EQ(printable("a\x1b[2Jé\xff"), "a\\u001b[2Jé\\xff");
  EXPECT_EQ(quote(std::string(59, 'x') + "éé"), "'" + std::string(59, 'x') + "é...'");
}

}  // namespace
}  // namespace polyad::tests
