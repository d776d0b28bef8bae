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

TEST(Columns, OfAResultAreThoseOfItsCsv) {
  const Context context = paper_context();
  const ConceptList concepts = Miner(context).collect().concepts;
  const Formatter formatter(context, ResultFormat::csv);
  std::string csv;
  write_concepts(concepts, formatter, into(csv));

  const ConceptColumns columns = concepts.columns();
  std::string rows(formatter.header());
  for (std::size_t k = 0; k < columns.position.size(); ++k) {
    const Dimension& dimension = context.dimension(columns.dimension[k]);
    rows += std::to_string(columns.position[k] + 1) + ',' + dimension.name() + ',' +
            dimension.label(columns.element[k]) + ',' + std::to_string(columns.introduced[k]) + '\n';
  }
  EXPECT_EQ(rows, csv);
  EXPECT_TRUE(ConceptList().columns().element.empty());
}

TEST(Lists, UnpackInAnyOrderWhatTheyGiveByIndex) {
  const Context context = paper_context();
  const ConceptList concepts = Miner(context).collect().concepts;
  Concept reused;
  for (const std::size_t index : {4, 5, 0, 6, 2}) {
    concepts.unpack(index, reused);
    EXPECT_EQ(reused, concepts[index]);
  }
}

TEST(Lists, GiveAnyOfTheirConceptsInAnyOrder) {
  const Context context = paper_context();
  const ConceptList concepts = Miner(context).collect().concepts;
  EXPECT_THAT(all_of(concepts.select(std::vector<std::size_t>{5, 0, 5})),
              testing::ElementsAre(concepts[5], concepts[0], concepts[5]));
  EXPECT_TRUE(concepts.select({}).empty());
}

TEST(Lists, ComeBackFromTheirBytesAndRefuseDamagedOnes) {
  const Context context = paper_context();
  const ConceptList concepts = Miner(context).collect().concepts;
  const std::string bytes = concepts.to_bytes();
  EXPECT_EQ(all_of(ConceptList::from_bytes(context, bytes)), all_of(concepts));
  EXPECT_THROW(ConceptList::from_bytes(random_cube(2), bytes), InputError);
  EXPECT_THROW(ConceptList::from_bytes(context, bytes.substr(0, bytes.size() - 1)), InputError);
}

TEST(Labels, OfANumberedDimensionAreNotStored) {
  Dimension dimension = Dimension::numbered("row", 3, 0);
  dimension.rename("day");
  EXPECT_EQ(dimension.name(), "day");
  EXPECT_TRUE(dimension.is_numbered());
  EXPECT_EQ(dimension.label(2), "2");
  EXPECT_FALSE(Dimension("day", {"0"}).is_numbered());
}

TEST(Labels, AreDistinctAndEachIsFound) {
  EXPECT_THAT([] { return Dimension("tag", {"a", "b", "a"}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("'a' twice")));
  Labels labels{"", "caf\u00e9"};
  while (labels.size() < 100'000) labels.push_back(std::to_string(labels.size()));
  const Dimension dimension("tag", labels);
  for (Id id = 0; id < labels.size(); ++id) ASSERT_EQ(dimension.find(labels[id]), id);
  EXPECT_EQ(dimension.find("cafe\u0301"), 1);
  EXPECT_EQ(dimension.find("1"), std::nullopt);
}

}  // namespace
}  // namespace polyad::tests
