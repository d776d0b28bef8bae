#include "jobs/checkpoint/manifest.hpp"

#include <set>

#include <gmock/gmock.h>

#include <polyad/error.hpp>

#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::vector<Query> queries_of_different_jobs() {
  return {{},
          {Target::concepts},
          {.dimensions = {1}},
          {.elements = {{0, 1}}},
          {.constraints = {.min_size = {2}}},
          {.constraints = {.max_size = {2, 3, 2}}},
          {.constraints = {.min_area = 3}},
          {.constraints = {.max_area = 3}},
          {.constraints = {.containing = {{2, 1}}}},
          {.constraints = {.excluding = {{2, 1}}}},
          {.shard = {0, 2}}};
}

TEST(Manifests, GiveEachJobItsOwnIdAndItsQueryBack) {
  const Context context = generate::latin(3, 4);
  std::set<std::uint64_t> ids;
  for (const Query& query : queries_of_different_jobs()) {
    const Manifest manifest = Manifest::of(context, query, true);
    EXPECT_TRUE(ids.insert(manifest.id).second) << manifest.text();
    const Manifest parsed = Manifest::parse(manifest.text(), "job.json").value_or(Manifest());
    EXPECT_EQ(parsed.version, 3);
    EXPECT_EQ(parsed.id, manifest.id);
    EXPECT_EQ(Manifest::of(context, parsed.query(), true).text(), manifest.text());
  }
  EXPECT_FALSE(ids.contains(Manifest::of(context, {}, false).id));
  EXPECT_FALSE(ids.contains(Manifest::of(generate::contranominal(3, 4), {}, true).id));
}

TEST(Manifests, AreOneForQueriesOfOneMeaning) {
  const Context context = generate::latin(3, 4);
  const auto id_of = [&](const Query& query) { return Manifest::of(context, query, true).id; };
  EXPECT_EQ(id_of({.dimensions = {2, 0, 1}}), id_of({}));
  EXPECT_EQ(id_of({.constraints = {.min_share = {0.5}}}), id_of({.constraints = {.min_size = {2, 2, 2}}}));
  EXPECT_EQ(id_of({.shard = {1, 2}}), id_of({.shard = {0, 2}}));
}

TEST(Manifests, AreNotReadIfDamagedOrOfALaterVersion) {
  Manifest manifest = Manifest::of(generate::latin(3, 4), {}, true);
  const std::string text = manifest.text();
  for (std::size_t k = text.find("\"id\""); k + 1 < text.size(); ++k) {
    std::string damaged = text;
    damaged[k] ^= 1;
    EXPECT_FALSE(Manifest::parse(damaged, "job.json")) << damaged;
    EXPECT_FALSE(Manifest::parse(text.substr(0, k), "job.json"));
  }
  ++manifest.version;
  EXPECT_THAT([&] { Manifest::parse(manifest.text(), "job.json"); },
              ThrowsMessage<InputError>(HasSubstr("use a later release")));
}

}  // namespace
}  // namespace polyad::tests
