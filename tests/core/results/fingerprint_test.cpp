#include "results/fingerprint.hpp"

#include <gmock/gmock.h>

#include "results/record_batch.hpp"
#include "results/record_packer.hpp"

namespace polyad::tests {
namespace {

std::uint64_t fingerprint_of(const Dimension& rows, const std::vector<Concept>& concepts) {
  const Context context({rows, Dimension("column", {"1", "2"})}, {});
  const RecordCodec codec(context);
  RecordBatch batch(codec);
  for (const Concept& found : concepts) batch.add(RecordPacker(codec).pack(found));
  return Fingerprint(context)(batch.take(), 0, concepts.size());
}

TEST(Fingerprint, DependsOnLabelsAndNotOnIdsOrOrder) {
  const Concept first{{{0}, {0, 1}}, {{0}, {}}};
  const Concept second{{{1}, {0, 1}}, {{1}, {}}};
  const Dimension rows("row", {"1", "2"});
  EXPECT_EQ(fingerprint_of(rows, {first}), fingerprint_of(Dimension("row", {"2", "1"}), {second}));
  EXPECT_EQ(fingerprint_of(rows, {first}), fingerprint_of(Dimension::numbered("row", max_elements), {first}));
  EXPECT_EQ(fingerprint_of(rows, {first, second}), fingerprint_of(rows, {second, first}));
}

TEST(Fingerprint, TellsDimensionsAndMarksApart) {
  const Dimension rows("row", {"1", "2"});
  const std::uint64_t plain = fingerprint_of(rows, {{{{0}, {1}}, {{}, {}}}});
  EXPECT_NE(plain, fingerprint_of(rows, {{{{1}, {0}}, {{}, {}}}}));
  EXPECT_NE(plain, fingerprint_of(rows, {{{{0}, {1}}, {{0}, {}}}}));
}

}  // namespace
}  // namespace polyad::tests
