#include <gmock/gmock.h>

#include "tests/support/contexts.hpp"

namespace polyad::tests {
namespace {

using Labels = std::vector<std::string>;

std::string json_of(const Context& context) {
  std::string text;
  write_context(context, into(text));
  return text;
}

TEST(Columns, GiveTheContextOfAFileWithTheSameRows) {
  const Labels who{"u10", "u2", "cafe\u0301", "caf\u00e9"};
  const std::vector<std::int64_t> when{10, -3, 9, 9};
  const Context read = parse_context("who,2\nu10,10\nu2,-3\ncaf\u00e9,9\n", "f", {.header = true}).context;
  EXPECT_EQ(json_of(Context::from_columns({{"who", who}, {"", when}})), json_of(read));
}

TEST(Columns, OfCategoriesKeepTheirOrderAndTheUnusedOnes) {
  const Labels sizes{"small", "medium", "large"};
  const std::vector<std::int32_t> codes{2, 0};
  const Labels names{"a", "b"};
  const Context context =
      Context::from_columns({{"size", Column::Categories{sizes, codes}}, {"name", names}});
  EXPECT_THAT(context.shape(), testing::ElementsAre(3, 2));
  EXPECT_THAT(context.dimension(0).labels(), testing::ElementsAreArray(sizes));
  EXPECT_THAT(context.tuple(1), testing::ElementsAre(2, 0));
}

TEST(Columns, OfCategoriesWithNoOrderAreAsTheirTexts) {
  const Labels sizes{"s10", "s2"};
  const std::vector<std::int32_t> codes{0, 1};
  EXPECT_EQ(json_of(Context::from_columns({{"a", Column::Categories{sizes, codes, false}}, {"b", sizes}})),
            json_of(Context::from_columns({{"a", sizes}, {"b", sizes}})));
}

TEST(Columns, OfManyRowsGiveOneContextOnAnyNumberOfThreads) {
  std::vector<std::int64_t> numbers(150'000);
  Labels texts(numbers.size());
  std::string file = "n,t\n";
  for (std::size_t row = 0; row < numbers.size(); ++row) {
    numbers[row] = static_cast<std::int64_t>(row / 7) - 100;
    texts[row] = 't' + std::to_string(row * row % 1009);
    file += std::to_string(numbers[row]) + ',' + texts[row] + '\n';
  }
  const std::string expected = json_of(parse_context(file, "f", {.header = true}).context);
  for (const std::size_t threads : {1, 3})
    EXPECT_TRUE(json_of(Context::from_columns({{"n", numbers}, {"t", texts}}, {.threads = threads})) ==
                expected);
}

TEST(Columns, OfValuesAreScaledAsAFileIs) {
  const Labels pets{"cat", "dog", "eel"};
  const Labels coats{"fur", "fur", ""};
  const std::vector<std::int64_t> legs{4, 4, 0};
  const ReadOptions options{.header = true, .key = {"pet"}, .ordinal = {"legs"}};
  EXPECT_EQ(json_of(scale_columns({{"pet", pets}, {"coat", coats}, {"legs", legs}}, options).context),
            json_of(parse_context("pet,coat,legs\ncat,fur,4\ndog,fur,4\neel,,0\n", "f", options).context));
}

TEST(Columns, ThatMakeNoContextAreRefused) {
  const Labels two{"a", "b"};
  const Labels one{"a"};
  const Labels bytes{"a", "\xff"};
  const std::vector<std::int32_t> gap{0, -1};
  const std::vector<std::int32_t> beyond{2, 0};
  for (const auto& [columns, message] : std::vector<std::pair<std::vector<Column>, std::string>>{
           {{}, "2 to 16"},
           {{{"x", two}, {"y", one}}, "differ in length"},
           {{{"x", two}, {"x", two}}, "named 'x'"},
           {{{"x", two}, {"y", bytes}}, "not UTF-8"},
           {{{"x", two}, {"y", Column::Categories{two, gap}}}, "row 2: column 'y' has no value"},
           {{{"x", two}, {"y", Column::Categories{two, beyond}}},
            "row 1: column 'y' has a code with no label"}})
    EXPECT_THAT([&frame = columns] { Context::from_columns(frame); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(message)));
}

}  // namespace
}  // namespace polyad::tests
