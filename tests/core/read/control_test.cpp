// Reading ends at the limits of its Control, also where little text stands for much work.
#include "support/resources.hpp"
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

/// The process may grow by so many bytes.
Control with_room_for(std::uint64_t bytes) {
  release_free_memory();
  return {.threads = 1, .memory_limit = resident_memory_bytes() + bytes};
}

TEST(ReadingControl, EndsTheProductOfOneLine) {
  std::string set = "0";
  for (int k = 1; k < 450; ++k) set += ',' + std::to_string(k);
  const Control control = with_room_for(20 << 20);
  reset_peak_memory();
  EXPECT_THROW(parse_context(set + ' ' + set + ' ' + set, "f", {.format = ContextFormat::peeler}, control),
               MemoryExceeded);
  // The whole product takes 1,043 MiB.
  EXPECT_LT(peak_memory_bytes(), control.memory_limit + (500 << 20));
}

TEST(ReadingControl, RefusesXmlWhoseTreeWouldNotFit) {
  std::string text = "<ConceptualSystem>";
  for (int k = 0; k < 4'000'000; ++k) text += "<a/>";
  EXPECT_THROW(parse_context(std::move(text), "f", {}, with_room_for(80 << 20)), MemoryExceeded);
}

}  // namespace
}  // namespace polyad::tests
