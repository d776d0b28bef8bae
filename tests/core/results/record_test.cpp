#include <gmock/gmock.h>

#include "generate/models.hpp"
#include "results/record_batch.hpp"
#include "results/record_packer.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

/// These sides lie at both ends of each width of a symbol.
constexpr std::array<std::size_t, 4> edge_sides{255, 256, 65'535, 65'536};

/// A box with up to 40 elements in each dimension, of which it introduces some. The last id is often among
/// them.
Concept any_box(const Context& context, Random& random) {
  Concept box;
  for (const Dimension& dimension : context.dimensions()) {
    Ids& component = box.components.emplace_back();
    Ids& introduced = box.introduces.emplace_back();
    for (auto id = static_cast<Id>(dimension.size() - between(random, 0, 40)); id < dimension.size(); ++id) {
      if (random() % 4 == 0) continue;
      component.push_back(id);
      if (random() % 3 == 0) introduced.push_back(id);
    }
  }
  return box;
}

std::string bytes_of_record(const RecordCodec& codec, Record record) {
  return {record.bytes(), codec.size_of(record)};
}

TEST(Record, HasTheLayoutThatJobsStore) {
  const RecordCodec codec(generate::numbered({300, 2}, {}));
  EXPECT_THAT(bytes_of_record(codec, RecordPacker(codec).pack({{{0, 256}, {1}}, {{256}, {}}})),
              testing::ElementsAre(10, 0, 0, 0, /* key */ 0, 1, 1, 1, 0, 0, 0, 2, 0, 0, /* marks */ 0b10110));
}

TEST(Record, UnpacksToItsConceptAndSortsAsThatDoes) {
  Random random(1);
  for (const std::size_t side : edge_sides) {
    const Context context = generate::numbered({side, 40, side}, {});
    const RecordCodec codec(context);
    RecordPacker packer(codec);
    RecordBatch batch(codec);
    Concepts boxes(1000);
    for (Concept& box : boxes) batch.add(packer.pack(box = any_box(context, random)));
    const ConceptList list = batch.take();
    ASSERT_EQ(Concepts(list.begin(), list.end()), boxes) << side;
    for (std::size_t k = 1; k < boxes.size(); ++k) {
      const Record a = PackedConcepts::of(list).in_turn(k - 1);
      const Record b = PackedConcepts::of(list).in_turn(k);
      ASSERT_EQ(a.key() < b.key(), boxes[k - 1].components < boxes[k].components) << side;
      ASSERT_EQ(a.prefix() < b.prefix(), a.key().substr(0, 8) < b.key().substr(0, 8)) << side;
    }
  }
}

TEST(Record, OfAPlainBoxIsThatOfItsConcept) {
  Random random(2);
  for (const std::size_t side : edge_sides) {
    const Context context = generate::numbered({side, 40, side, side}, {});
    const RecordCodec codec(context);
    RecordPacker packer(codec);
    for (std::size_t round = 0; round < 200; ++round) {
      const std::size_t lone = round % context.arity();
      Concept box{any_box(context, random).components, std::vector<Ids>(context.arity())};
      box.components[lone] = box.introduces[lone] = {7};
      const std::string expected = bytes_of_record(codec, packer.pack(box));
      std::vector<std::span<const Id>> padded;
      for (Ids& component : box.components) {
        component.resize(component.size() + RecordPacker::padding, 99);
        padded.emplace_back(component.begin(), component.end() - RecordPacker::padding);
      }
      ASSERT_EQ(bytes_of_record(codec, packer.pack_plain(padded, lone)), expected) << side;
    }
  }
}

}  // namespace
}  // namespace polyad::tests
