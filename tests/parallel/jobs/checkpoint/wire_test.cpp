#include "jobs/checkpoint/wire.hpp"

#include <gmock/gmock.h>

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Wire, WritesANumberAsLeb128) {
  std::string bytes;
  for (const std::uint64_t number : {127, 128, 624485}) wire::put(bytes, number);
  EXPECT_EQ(bytes, "\x7f\x80\x01\xe5\x8e\x26");
}

TEST(Wire, ReadsBackWhatItWroteAndRefusesAnyShorterBytes) {
  const std::vector<Unit> units{{}, {Element{15, 0xfffffffe}, {0, 300, 0xffffffff}, 2, 3}};
  const Statistics stats{{.slice_concepts = 2, .search_nodes = 3, .extension_work = 4}, 1, 5};
  std::string bytes;
  wire::put(bytes, UINT64_MAX);
  wire::put(bytes, units);
  wire::put(bytes, stats);
  wire::put_text(bytes, "é\xff");

  const auto read_back = [&](std::string_view from) {
    wire::Reader reader(from);
    EXPECT_EQ(reader.number(), UINT64_MAX);
    EXPECT_EQ(reader.units(), units);
    const Statistics got = reader.stats();
    EXPECT_THAT(
        (std::array{got.reported, got.slice_concepts, got.search_nodes, got.extension_work, got.ticks}),
        ElementsAre(1, 2, 3, 4, 5));
    EXPECT_EQ(reader.text(), "é\xff");
  };
  read_back(bytes);
  for (std::size_t size = 0; size < bytes.size(); ++size)
    EXPECT_THROW(read_back(bytes.substr(0, size)), std::runtime_error) << size;
}

}  // namespace
}  // namespace polyad::tests
