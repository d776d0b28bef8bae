#include <gmock/gmock.h>

#include "tests/support/contexts.hpp"

namespace polyad::tests {
namespace {

TEST(Lists, HaveTheColumnsOfTheirCsv) {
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

TEST(Lists, RefuseAPositionPastTheirEndAndColumnsThatAreTooShort) {
  const Context context = paper_context();
  const ConceptList concepts = Miner(context).collect().concepts;
  EXPECT_THROW(static_cast<void>(concepts.select(std::vector{concepts.size()})), InputError);
  ConceptColumns room = concepts.columns();
  room.element.pop_back();
  EXPECT_THROW(concepts.fill_columns({room.position, room.dimension, room.element, room.introduced}),
               InputError);
}

}  // namespace
}  // namespace polyad::tests
