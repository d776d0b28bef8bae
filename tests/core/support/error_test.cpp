#include <functional>

#include <gmock/gmock.h>

#include "support/text.hpp"
#include "tests/support/contexts.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using Kind = InputError::Kind;
using testing::FieldsAre;

std::tuple<Kind, std::string, std::uint64_t, std::string> error_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const InputError& error) {
    return {error.kind(), error.file(), error.line(), error.parameter()};
  }
  throw std::logic_error("the call was accepted");
}

TEST(Errors, CarryTheirKindFileLineAndParameter) {
  const Sandbox sandbox;
  const Context context = paper_context();
  const std::filesystem::path job = sandbox.folder() / "job-v1";
  EXPECT_THAT(error_of([] { read_context("absent.csv"); }), FieldsAre(Kind::unreadable, "absent.csv", 0, ""));
  EXPECT_THAT(error_of([] { parse_context("1,2\n3,4\n5,\n", "f"); }),
              FieldsAre(Kind::malformed, "f", 3, "skip_incomplete"));
  EXPECT_THAT(error_of([] { parse_context("1 2 `top`\n", "`a`.tns"); }),
              FieldsAre(Kind::malformed, "`a`.tns", 1, ""));
  EXPECT_THAT(error_of([] { parse_context("[Lattice]\n100000001\n", "f"); }),
              FieldsAre(Kind::too_large, "f", 2, ""));
  EXPECT_THAT(error_of([] { parse_context("1,2\n", "f", {.columns = {"1", "7"}}); }),
              FieldsAre(Kind::parameter, "f", 0, "columns"));
  EXPECT_THAT(error_of([&] { return Miner(context).count({.constraints = {{1, 1}}}); }),
              FieldsAre(Kind::parameter, "", 0, "min_size"));
  EXPECT_THAT(error_of([&] { return Miner(context).count({.elements = {{0, 9}}}); }),
              FieldsAre(Kind::parameter, "", 0, "elements"));
  EXPECT_THAT(error_of([] { check_recipe({.shape = {3, 3}, .density = 2}); }),
              FieldsAre(Kind::parameter, "", 0, "density"));
  EXPECT_THAT(error_of([&] { return Miner(context).run_job({Target::concepts}, {job}); }),
              FieldsAre(Kind::conflict, job, 0, "job"));
}

TEST(Messages, AreRewordedWhereTheyNameAParameter) {
  const auto shout = [](std::string_view parameter, std::string_view value) -> std::optional<std::string> {
    if (parameter == "other") return std::nullopt;
    return '<' + std::string(parameter) + ':' + std::string(value) + '>';
  };
  EXPECT_EQ(reword("a `top`, `other` ` and `skip_lines=2` `", shout),
            "a <top:>, `other` ` and <skip_lines:2> `");
  EXPECT_EQ(reword(quote("`top` and `1`"), shout), R"('\u0060top\u0060 and `1`')");
}

TEST(Messages, SpellNumbersAndText) {
  EXPECT_EQ(counted(1, "row") + counted(2, "row") + as_size(1536), "1 row2 rows1.5 KiB");
  EXPECT_EQ(printable("a\tb\n", "\n"), "a\\u0009b\n");
  EXPECT_EQ(parse_number("2.5e1"), 25);
  EXPECT_EQ(parse_whole_number("010"), 10);
  EXPECT_EQ(parse_whole_number("-1"), std::nullopt);
}

TEST(Names, OfFormatsAndModelsGoBothWays) {
  EXPECT_EQ(name_of(context_format_named("rcft")), "rcft");
  EXPECT_EQ(name_of(model_named("latin")), "latin");
  EXPECT_THROW(context_format_named("xls"), InputError);
  EXPECT_TRUE(is_random(Model::planted) && !is_random(Model::latin));
  EXPECT_EQ(density_of({.model = Model::latin, .shape = {4, 4}}), 0.75);
  EXPECT_EQ(format_extension("a.b/c.CSV.Gz") + format_extension("d.xz") + format_extension("e.txt"),
            ".csv.txt");
}

}  // namespace
}  // namespace polyad::tests
