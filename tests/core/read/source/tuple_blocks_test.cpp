// Files of many blocks, which threads read at once.
#include <fmt/format.h>

#include <polyad/write.hpp>

#include "read/source/text_stream.hpp"
#include "tests/support/reading.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// So many rows reach past the text that guesses look at, and past the first two waves.
constexpr std::size_t many_rows = 130'000;

std::string rows_of(const auto& row) {
  std::string text;
  for (std::size_t k = 0; k < many_rows; ++k) text += row(k);
  return text;
}

std::string export_row(std::size_t k) {
  return fmt::format("user-{},item-{},tag-{}\n", (k * 7919) % 5003, k % 211, k % 13);
}

/// The error of a reading, or else its tuples, guesses and warnings.
Strings outcome_of(const std::string& text, const std::string& name, const ReadOptions& options,
                   std::size_t threads) {
  try {
    const Reading reading = parse_context(text, name, options, {.threads = threads});
    Strings all = tuples_of(reading);
    all.insert(all.end(), reading.guesses.begin(), reading.guesses.end());
    all.insert(all.end(), reading.warnings.begin(), reading.warnings.end());
    return all;
  } catch (const InputError& error) {
    return {error.what()};
  }
}

Strings on_any_threads(const std::string& text, const std::string& name = "f",
                       const ReadOptions& options = {}) {
  EXPECT_GT(text.size(), 16 * TextStream::block_bytes);
  Strings alone = outcome_of(text, name, options, 1);
  for (const std::size_t threads : {4, 16})
    EXPECT_TRUE(outcome_of(text, name, options, threads) == alone) << threads;
  return alone;
}

std::size_t count_of(const Strings& lines, std::string_view part) {
  return static_cast<std::size_t>(std::ranges::count_if(
      lines, [&](const std::string& line) { return line.find(part) != std::string::npos; }));
}

TEST(Blocks, HoldEveryRowWhateverEndsItsLine) {
  const std::string text = "user,item,tag\n" + rows_of(export_row);
  const Strings expected = on_any_threads(text);
  EXPECT_EQ(count_of(expected, "/item-"), many_rows);
  EXPECT_EQ(expected.front(), "user-0/item-0/tag-0");
  for (const std::string_view end : {"\r\n", "\r"}) {
    std::string other;
    for (const char c : text) c == '\n' ? other += end : other += c;
    other.resize(other.size() - end.size());
    EXPECT_TRUE(outcome_of(other, "f", {}, 3) == expected);
  }
}

TEST(Blocks, MayEndInsideQuotes) {
  const Strings all = on_any_threads(
      rows_of([](std::size_t k) { return fmt::format("{},\"a\n\"\"b\"\",{}\nc\"\n", k, k % 7); }));
  EXPECT_EQ(count_of(all, "/a\n\"b\","), many_rows);

  // With tabs, a quote that nothing closes is part of the label, if only some quote follows.
  const auto inches = [](std::size_t k) {
    return fmt::format("{}\t{}\n", k, k % 9000 == 5 ? "\"7 inch" : "record");
  };
  EXPECT_EQ(count_of(on_any_threads(rows_of(inches) + "0\t\"x\"\n"), "/\"7 inch"), 15);
}

TEST(Blocks, NameTheFirstFaultByItsLine) {
  const auto with = [](const std::string& first, const std::string& second) {
    return on_any_threads(rows_of([&](std::size_t k) {
      if (k == 70'000) return first;
      return k == 110'000 ? second : export_row(k);
    }));
  };
  const std::string zero("a,\0,c\n", 6);
  EXPECT_THAT(with("a,b\n", "a,,c\n"), ElementsAre(names("f:70001", "has 2 cells")));
  EXPECT_THAT(with("a,b\n", zero), ElementsAre(names("f:70001", "has 2 cells")));
  EXPECT_THAT(with(zero, "a,b\n"), ElementsAre(names("f:70001", "NUL")));
  EXPECT_THAT(with("a,\"b,c\n", "a,b,c\n"), ElementsAre(names("f:70001", "does not close")));
  EXPECT_THAT(with("a,b,é\n", "a,b,\xe9\n"), ElementsAre(names("f:110001", "is not UTF-8")));
  EXPECT_THAT(with("a,b,\xe9\n", "a,b,é\n"), ElementsAre(names("f:70001", "is not UTF-8")));
}

TEST(Blocks, NameTheFirstOfManyFaultsInEveryFormat) {
  for (const auto& [name, head, line] :
       {std::tuple("f.tns", "# a note\n# two\n", "{} 7 1\n"),
        {"f.fimi", "1\n2\n", "3 7 {}\n"},
        {"f", "% bip weighted\n% a note\n", "{} 7 1\n"},
        {"f", "%%MatrixMarket matrix coordinate real general\n999999 9 1\n", "{} 7 1\n"},
        {"f.arff", "@attribute a real\n@data\n", "{}.000\n"}}) {
    const std::string rows = rows_of([row = line](std::size_t k) {
      return k >= 70'000 && k % 1000 == 0 ? "1 2 x\n" : fmt::format(fmt::runtime(row), k + 1);
    });
    EXPECT_THAT(on_any_threads(head + rows, name), ElementsAre(names(name + std::string(":70003"), "'")));
  }
}

TEST(Blocks, NameAFaultBeforeALimitThatLaterRowsPass) {
  std::string text;
  for (int k = 0; k < 20'000; ++k) text += fmt::format("@attribute word{} numeric\n", k);
  text += "@data\n";
  const std::string notes = rows_of([](std::size_t /*k*/) { return "% a note\n"; });
  text += notes + "{x}\n" + notes.substr(0, 90'000);
  for (int k = 0; k < 60'000; ++k) text += "{}\n";
  EXPECT_THAT(on_any_threads(text, "f.arff"), ElementsAre(names("f.arff:150002", "'x'")));
}

// More threads read further ahead, and so come to the checksum before they come to the text that is no UTF-8.
TEST(Blocks, BlameDamageToTheCompressionOnAnyThreads) {
  const Sandbox sandbox;
  const std::string rows = rows_of(export_row);
  OutputFile file(sandbox.folder() / "f.zst");
  for (int k = 0; k < 8; ++k) file.write(k == 3 ? "a,b,\xe9\n" : rows);
  file.commit();
  std::string packed = sandbox.read("f.zst");
  packed.back() ^= 1;
  for (const std::size_t threads : {1, 4, 16})
    EXPECT_THAT(outcome_of(packed, "f", {}, threads), ElementsAre(HasSubstr("cannot be unpacked")))
        << threads;
}

TEST(Blocks, LeaveOutTheFooterAndTheRepeatsOfTheHeader) {
  const std::string text =
      rows_of([](std::size_t k) { return (k % 50'000 == 0 ? "user,item,tag\n" : "") + export_row(k); });
  const Strings expected = on_any_threads(text);
  EXPECT_EQ(count_of(expected, "/item"), many_rows);
  const std::string footer =
      "Total,211,13\n" + std::string(TextStream::block_bytes, '\n') + "\"Source:\nus\"\n";
  EXPECT_THAT(on_any_threads(text + footer), ElementsAre(HasSubstr("`skip_footer=2`")));
  EXPECT_TRUE(on_any_threads(text + footer, "f", {.skip_footer = 2}) == expected);
  EXPECT_EQ(count_of(on_any_threads(text, "f", {.skip_footer = 100'002}), "/item"), many_rows - 100'000);
  EXPECT_THAT(on_any_threads(text + footer + "a,b,c\n"), ElementsAre(HasSubstr("has 1 cell")));
}

TEST(Blocks, TellOfTheFirstRowWhatTheSampleCannot) {
  const auto word = [](std::size_t k) {
    std::string letters = std::to_string(k);
    for (char& digit : letters) digit += 'a' - '0';
    return "w" + letters;
  };
  const std::string pairs =
      rows_of([&](std::size_t k) { return fmt::format("{}\t{}x\n", word(k), word(k)); });
  EXPECT_THAT(on_any_threads(pairs), ElementsAre(offers("f:1", {"header=true", "header=false"})));
  EXPECT_EQ(count_of(on_any_threads(pairs + "wa\tzx\n"), "wa/"), 2);
  const std::string tags = "apple\tred\n" + rows_of([&](std::size_t k) { return word(k) + "\tgreen\n"; });
  EXPECT_THAT(on_any_threads(tags + "cherry\tred\n"),
              ElementsAre(offers("f:1", {"header=true", "header=false"})));
}

TEST(Blocks, OfACrossTableKeepTheirRowsInOrder) {
  const std::string rows = rows_of([](std::size_t k) {
    return fmt::format("{},d{},{}\n", k % 1000 == 0 ? std::to_string(k) : "", k % 1000,
                       k % 3 == 0 ? "x," : ",x");
  });
  const Strings all = on_any_threads("user,day,a,b\n" + rows, "f", {.key = {"user", "day"}});
  EXPECT_EQ(count_of(all, "129000/d"), 1000);
  EXPECT_EQ(count_of(all, "129000/d999/a"), 1);
  const std::string bare =
      rows_of([](std::size_t k) { return k % 9000 == 8999 ? "x,,,,,,,,x\n" : ",,,,,,,,\n"; });
  EXPECT_EQ(count_of(on_any_threads("a,b,c,d,e,f,g,h,i\n" + bare, "f", {.format = ContextFormat::table}),
                     "126000/"),
            2);
}

TEST(Blocks, OfATensorAgreeOnWhereItsIndicesBegin) {
  const std::string entries =
      rows_of([](std::size_t k) { return fmt::format("{} {} 1\n", k + 1, (k % 9) + 1); });
  const Strings all = on_any_threads(entries + "1 0 1\n", "f.tns");
  EXPECT_THAT(std::span(all).first(2), ElementsAre("1/0", "1/1"));
  EXPECT_THAT(on_any_threads(fmt::format("# shape {} 9\n{}1 0 1\n", many_rows, entries)),
              ElementsAre(names("f:10", fmt::format("counts from 0 (see line {})", many_rows + 2))));
}

TEST(Blocks, NumberTheirObjectsAsOneThreadWould) {
  const auto last_of = [](const std::string& text, const std::string& name, const ReadOptions& options = {}) {
    const Strings all = on_any_threads(text, name, options);
    return count_of(all, fmt::format("{}/", many_rows));
  };
  const std::string lines = rows_of(
      [](std::size_t k) { return fmt::format("a{},b{}\n{}", k % 7, k % 11, k % 5 == 0 ? "\n" : "   \n"); });
  EXPECT_EQ(last_of(lines, "f.basket"), 2);
  EXPECT_EQ(last_of(lines, "f", {.scale = true}), 2);
  EXPECT_EQ(last_of("@attribute a string\n@attribute b string\n@data\n" + lines, "f.arff"), 2);
  EXPECT_EQ(last_of(fmt::format("{}\n{}", many_rows, lines), "f.basket"), 2);
  const std::string entries = rows_of([](std::size_t k) { return k % 2 == 1 ? "1.000000\n" : "0.000000\n"; });
  EXPECT_EQ(
      last_of(fmt::format("%%MatrixMarket matrix array real general\n{} 1\n{}", many_rows, entries), "f"), 1);
}

TEST(Blocks, LeaveTheFormatToTheLastLine) {
  const std::string rising = rows_of([](std::size_t k) { return fmt::format("{} {}\n", k, k + 1); });
  const Strings baskets = on_any_threads(rising + "1\n", "f.dat");
  EXPECT_EQ(count_of(baskets, "fimi (`format`)"), 1);
  EXPECT_EQ(count_of(baskets, fmt::format("{0}/{0}", many_rows)), 1);
  EXPECT_EQ(count_of(on_any_threads(rising + "2 1\n", "f.dat"), "tuples (`format`)"), 1);
  EXPECT_EQ(count_of(on_any_threads(rising + "2 1,5,7\n"), "peeler (`format`)"), 1);
}

TEST(Blocks, AreUnpackedWhileTheyAreRead) {
  const Sandbox sandbox;
  const std::string text =
      rows_of([](std::size_t k) { return fmt::format("user-{} item-{}\n", k, k % 211); });
  std::string packed;
  for (const std::size_t threads : {1, 8}) {
    OutputFile file(sandbox.folder() / "f.gz", threads);
    file.write(text);
    file.commit();
    EXPECT_TRUE(packed.empty() || packed == sandbox.read("f.gz"));
    packed = sandbox.read("f.gz");
  }
  EXPECT_TRUE(sandbox.output_of("gzip -dc f.gz") == text);
  const Strings expected = outcome_of(text, "f", {}, 1);
  EXPECT_TRUE(outcome_of(packed, "f", {}, 8) == expected);
  EXPECT_EQ(count_of(outcome_of(packed, "f", {.format = ContextFormat::tuples}, 8), "/item-"), many_rows);

  // Damage garbles the text long before the checksum tells of it.
  packed[packed.size() / 3] ^= 1;
  for (const std::size_t threads : {1, 8})
    EXPECT_THAT(outcome_of(packed, "f", {.format = ContextFormat::tuples}, threads),
                ElementsAre(HasSubstr("cannot be unpacked")));
}

}  // namespace
}  // namespace polyad::tests
