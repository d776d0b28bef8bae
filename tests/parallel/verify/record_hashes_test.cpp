#include "verify/record_hashes.hpp"

#include <gtest/gtest.h>

namespace polyad::tests {
namespace {

TEST(RecordHashes, TheSortHeedsTheCall) {
  std::vector<HashedRecord> records;
  records.reserve(10'000);
  for (Id k = 0; k < 10'000; ++k) records.emplace_back(Concept{{{k}, {k}}, {}}, k + 1);
  RecordHashes hashes;
  hashes.add(records);
  const std::atomic<bool> stop = true;
  EXPECT_THROW(hashes.sort(ForEach(Call({.threads = 1, .stop = &stop}))), Stopped);
}

}  // namespace
}  // namespace polyad::tests
