#include <polyad/write.hpp>

#include "context/tuple_store.hpp"
#include "tests/support/models.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/round_trip.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

std::string as_binary(const Context& context, std::size_t threads = 1) {
  std::string bytes;
  write_context(context, [&](std::string_view block) { bytes += block; }, {ContextFormat::binary},
                {.threads = threads});
  return bytes;
}

TEST(Binary, OfVersion1OpensAndIsWhatIsWritten) {
  const Reading stored = read_context(sample("cube-v1.pctx"));
  const Reading original = read_context(sample("cube-v1.json"));
  EXPECT_EQ(stored.format, ContextFormat::binary);
  EXPECT_EQ(tuples_of(stored), tuples_of(original));
  EXPECT_EQ(names_of(stored), names_of(original));
  EXPECT_EQ(as_binary(original.context), Sandbox().read("cube-v1.pctx"));
}

TEST(Binary, StaysAsItWasReadWhateverBecomesOfItsFile) {
  const Sandbox sandbox;
  const Context context = generate::uniform({70, 70, 70}, 0.5, 1);
  const std::string whole = as_binary(context, 4);
  for (const std::string& later : {as_binary(generate::uniform({70, 70, 70}, 0.6, 2)), std::string()}) {
    sandbox.write("f", whole);
    const Context read = read_context(sandbox.folder() / "f", {}, {.threads = 3}).context;
    sandbox.write("f", later);
    EXPECT_TRUE(bytes_of_tuples(read) == bytes_of_tuples(context));
  }
}

TEST(Binary, IsReadFromAPipeAndShaped) {
  const Sandbox sandbox;
  sandbox.write("f", as_binary(generate::uniform({70, 70, 70}, 0.5, 1)));
  EXPECT_EQ(sandbox.output_of("gzip <f | polyad convert - --columns 3,1 --format tns | cksum"),
            sandbox.output_of(
                "polyad convert f --format tns | polyad convert - --columns 3,1 --format tns | cksum"));
}

TEST(Binary, IsRefusedIfAnyByteIsChangedOrMissing) {
  const std::string whole = Sandbox().read("cube-v1.pctx");
  for (std::size_t k = 8; k < whole.size(); ++k) {
    EXPECT_THAT(refusal(whole.substr(0, k), "f"), names("f", "is cut short")) << k;
    std::string changed = whole;
    changed[k] ^= 4;
    EXPECT_THAT(refusal(changed, "f"), names("f", "is damaged")) << k;
  }
  EXPECT_THAT(refusal(whole + whole, "f"), names("f", "past its end"));
  EXPECT_THAT(refusal("x" + whole.substr(1), "f.pctx"),
              names("f.pctx", "does not begin as a binary context"));
  EXPECT_THAT(refusal(whole.substr(0, 3), "f.pctx"), names("f.pctx", "does not begin as a binary context"));
  EXPECT_THAT(refusal(whole, "f", {.format = ContextFormat::tns}), names("f", "is a binary context"));
}

TEST(Binary, IsCheckedEvenIfItsChecksumsAreRight) {
  const std::string whole =
      as_binary(Context({{"x", {"a", "b"}}, Dimension::numbered("y", 2, 0)}, {0, 0, 1, 1}));
  const auto with = [&](std::size_t place, char byte) {
    std::string changed = whole;
    changed[place] = byte;
    return with_right_checksums(changed);
  };
  const std::size_t first_id = whole.size() - 32;
  EXPECT_THAT(refusal(with(8, 2), "f"), names("f", "has version 2"));
  EXPECT_THAT(refusal(with(12, 17), "f"), names("f", "has 17 dimensions"));
  EXPECT_THAT(refusal(as_binary(Context({{"x", {"e\u0301", "\u00e9"}}, {"y", {}}}, {})), "f"),
              names("f", "twice"));
  EXPECT_THAT(refusal(with(first_id, 2), "f"), names("f", "id 2"));
  EXPECT_THAT(refusal(with(whole.find('b', 40), 'a'), "f"), names("f", "twice"));
  EXPECT_THAT(refusal(with(whole.find('b', 40), '\xff'), "f"), names("f", "not UTF-8"));
  EXPECT_THAT(tuples_of(parse_context(with(first_id, 1), "f")), testing::ElementsAre("b/0", "b/1"));
}

}  // namespace
}  // namespace polyad::tests
