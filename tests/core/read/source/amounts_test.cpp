// Tuples that come with a number: lists with a column of values, tensors and matrices.
#include <array>
#include <map>
#include <random>

#include <fmt/format.h>

#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Amounts, AddUpInEveryFormatBeforeTheyAreCompared) {
  std::mt19937 random(11);
  for (const std::size_t side : {3, 40, 900}) {
    constexpr std::size_t entries = 30'000;
    std::map<std::string, int> tenths;
    std::string lines;
    for (std::size_t k = 0; k < entries; ++k) {
      const std::pair cell(1 + (random() % side), 1 + (random() % side));
      const int amount = static_cast<int>(random() % 31) - 15;
      tenths[fmt::format("{}/{}", cell.first, cell.second)] += amount;
      lines += fmt::format("{} {} {}\n", cell.first, cell.second, amount / 10.0);
    }
    std::array<Strings, 2> expected;
    for (const auto& [cell, sum] : tenths) {
      if (sum > 3) expected[0].push_back(cell);
      if (sum != 0) expected[1].push_back(cell);
    }
    const auto kept = [](const std::string& text, const char* name, const ReadOptions& options) {
      Strings tuples = tuples_of(parse_context(text, name, options, {.threads = 4}));
      std::ranges::sort(tuples);
      return tuples;
    };
    const std::string matrix =
        fmt::format("%%MatrixMarket matrix coordinate real general\n{0} {0} {1}\n{2}", side, entries, lines);
    EXPECT_TRUE(kept(lines, "f", {.value = "3", .above = 0.3}) == expected[0]);
    EXPECT_TRUE(kept("% bip multisigned\n" + lines, "f", {.above = 0.3}) == expected[0]);
    for (const auto& [text, name] : {std::pair(lines, "f.tns"), {matrix, "f"}}) {
      EXPECT_TRUE(kept(text, name, {.above = 0.3}) == expected[0]) << name;
      EXPECT_TRUE(kept(text, name, {}) == expected[1]) << name;
    }
  }
}

TEST(Amounts, AddUpOverTheColumnsThatAreLeftOutAndTheLabelsThatAreOne) {
  const std::string text = "n;user;day;items\n1,5;Ann;1;pen|ink\n1;ann;2;pen\n2;bob;1;jam\n";
  const Reading reading = parse_context(
      text, "f",
      {.columns = {"user", "items"}, .split = {{"items", "|"}}, .value = "n", .above = 2, .fold_case = true});
  EXPECT_THAT(tuples_of(reading), ElementsAre("ann/pen"));
  EXPECT_THAT(shape_of(reading), ElementsAre(1, 1));
  EXPECT_THAT(names_of(parse_context(text, "f", {.columns = {"user+day", "items"}, .value = "n"})),
              ElementsAre("user+day", "items"));
}

TEST(Amounts, ThatAreNoPlainNumbersAreRefused) {
  const auto refused = [](const std::string& rows) {
    return refusal("a;b;n\nu;v;1\n" + rows, "f", {.value = "n"});
  };
  EXPECT_THAT(refused("u;w;many\n"), names("f:3", "'many'"));
  EXPECT_THAT(refused("u;w;\n"), offers("f:3", {"skip_incomplete=true"}));
  EXPECT_THAT(refused("u;w;1,200\n"), names("f", "'1,200'"));
  EXPECT_THAT(refused("u;w;1.200\nu;x;2,5\n"), names("f", "'1.200'"));
  EXPECT_THAT(refused("u;w;NA\n"), offers("f:3", {"skip_incomplete=true"}));
  EXPECT_THAT(refusal("a;b;n\nu;v;1.234\nu;w;900\n", "f", {.value = "n", .above = 100}),
              names("f:2", "'1.234'"));
  EXPECT_THAT(refusal("a,n\nu,1\n", "f", {.value = "n"}), names("f", "leaves 1 column"));
  EXPECT_THAT(refusal("1 1 1\n", "f.tns", {.value = "3"}), names("f.tns", "only for tuples"));
}

}  // namespace
}  // namespace polyad::tests
