#include "tests/support/round_trip.hpp"

#include <array>
#include <fstream>
#include <random>

#include <polyad/write.hpp>

#include "tests/support/models.hpp"
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::array awkward{"0",    "1",    "2",     "007",   "-1",      "x",      "X",        "B",
                             "NA",   "",     " ",     " a",    "a b",     "a,b",    "a;b",      "a|b",
                             "a\tb", "a\nb", "a\rb",  "\"",    "\"a\"",   "'",      "=1+1",     "'=x",
                             "@",    "#",    "# a",   "---",   "ø",       "é",      "日本",     "\\",
                             "<x>&", "{\"",  "sep=;", "total", "\x1b[2J", "\uFEFF", "[Lattice]"};

Context random_context(unsigned seed) {
  std::mt19937 random(seed);
  std::vector<std::size_t> shape(2 + (random() % 4 / 2 * (1 + (random() % 2))));
  for (std::size_t& side : shape) side = 1 + (random() % 4);
  const Context numbered = generate::uniform(shape, 0.6, seed);

  std::vector<Dimension> dimensions;
  for (const Dimension& dimension : numbered.dimensions()) {
    // Few choices give the labels that pass for marks.
    const std::size_t choices = random() % 3 == 0 ? 7 : awkward.size();
    Strings labels;
    std::sample(awkward.begin(), awkward.begin() + choices, std::back_inserter(labels), dimension.size(),
                random);
    const std::string name = awkward[random() % awkward.size()] + dimension.name();
    dimensions.push_back(random() % 5 == 0 ? dimension : Dimension(name, labels));
  }
  Ids tuples;
  for (std::size_t t = 0; t < numbered.tuple_count(); ++t)
    tuples.insert(tuples.end(), numbered.tuple(t).begin(), numbered.tuple(t).end());
  return {dimensions, tuples};
}

TEST(RoundTrip, WhatIsWrittenReadsBack) {
  constexpr unsigned contexts = 1500;
  int whole = 0;
  for (unsigned seed = 1; seed <= contexts; ++seed)
    ASSERT_NO_THROW(whole += check_round_trips(random_context(seed))) << seed;
  EXPECT_GT(whole, 2 * contexts);
}

TEST(RoundTrip, DamagedSamplesAreReadOrRefused) {
  std::vector<std::filesystem::path> files(std::filesystem::recursive_directory_iterator(sample("")), {});
  std::erase_if(files, [](const auto& file) { return std::filesystem::is_directory(file); });
  std::ranges::sort(files);
  std::mt19937 random(files.size());
  for (const auto& file : files) {
    std::ifstream stream(file, std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(stream), {});
    for (int round = 0; round < 10; ++round) {
      std::string damaged = bytes;
      damaged.replace(random() % bytes.size(), random() % 8, awkward[random() % awkward.size()]);
      ASSERT_NO_THROW(check_reading(damaged, {})) << damaged;
    }
  }
}

Strings warnings_of(const std::string& text, ContextFormat format) {
  return write_context(parse_context(text, "f").context, [](std::string_view /*text*/) {}, {format}).warnings;
}

TEST(RoundTrip, WhatAFormatCannotHoldIsNamed) {
  const std::string unused = "B\n\n2\n2\n\n1\n2\n1\n2\nX.\n..\n";
  EXPECT_THAT(warnings_of(unused, ContextFormat::tuples), ElementsAre(HasSubstr("'2'"), HasSubstr("'2'")));
  EXPECT_THAT(warnings_of(unused, ContextFormat::fimi),
              ElementsAre(HasSubstr("no tuple"), HasSubstr("1 object")));
  EXPECT_THAT(warnings_of(unused, ContextFormat::tns), ElementsAre());
  EXPECT_THAT(warnings_of("0,1\n2,1\n", ContextFormat::tns), ElementsAre(HasSubstr("from 1 for '0'")));
  EXPECT_THAT(warnings_of("# shape 2 1\n0 1 1\n", ContextFormat::tns), ElementsAre());
  EXPECT_THAT(warnings_of("1,\" a\"\n", ContextFormat::cxt), ElementsAre(HasSubstr("' a' becomes 'a'")));
}

}  // namespace
}  // namespace polyad::tests
