// What docs/study.md claims of the worst contexts.
#include <regex>

#include <gmock/gmock.h>

#include <polyad/miner.hpp>
#include <polyad/read.hpp>

#include "generate/models.hpp"
#include "support/bits.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

TEST(Findings, LatinContextsOfPrimeSideHaveTheIntroducersOfTheFormula) {
  for (const std::uint64_t s : {3, 5, 7, 11, 13}) {
    const Context latin = generate::latin(3, s);
    EXPECT_EQ(Miner(latin).count().results, (3 * s * (bit(s) - s - 2)) + 3);
  }
}

TEST(Findings, TheWorstContextsHaveTheCountsThatThePageGives) {
  const std::filesystem::path docs = std::filesystem::path(POLYAD_SOURCE_DIR) / "docs";
  const std::string page = Sandbox().read(docs / "study.md");
  const std::regex link(R"(\[([\d,]+)\]\((study/worst/(\w+)-[\dx]+\.tns)\))");
  const std::vector<std::smatch> links(std::sregex_iterator(page.begin(), page.end(), link), {});
  EXPECT_EQ(std::ssize(links),
            std::ranges::distance(std::filesystem::directory_iterator(docs / "study/worst")));
  for (const std::smatch& found : links) {
    const Context context = read_context(docs / found.str(2)).context;
    const Target target = found[3] == "concepts" ? Target::concepts : Target::introducers;
    std::string count = found[1];
    std::erase(count, ',');
    EXPECT_EQ(std::to_string(Miner(context).count({target}, {.algorithm = Algorithm::paper}).results), count)
        << found[2];
  }
}

}  // namespace
}  // namespace polyad::tests
