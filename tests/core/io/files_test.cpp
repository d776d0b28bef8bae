#include <future>

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/fsuid.h>
#include <unistd.h>

#include <polyad/write.hpp>

#include "io/file.hpp"
#include "io/input_stream.hpp"
#include "io/process.hpp"
#include "tests/support/failing_calls.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class Files : public testing::Test, protected Sandbox {
 protected:
  void replace(const std::string& name, std::string_view text) const {
    OutputFile file(folder() / name);
    file.write(text);
    file.commit();
  }

  static std::string unpacked(std::string bytes) {
    const Call never;
    InputStream input(std::move(bytes), "f", never);
    std::string text;
    while (input.append_to(text) > 0) continue;
    return text;
  }

  /// The text of the draft that a failed commit names.
  [[nodiscard]] std::string kept_by(OutputFile& file) const {
    try {
      file.commit();
    } catch (const std::system_error& error) {
      const std::string_view message = error.what();
      const std::size_t start = message.find('/');
      return read(message.substr(start, message.find(',') - start));
    }
    return "committed";
  }
};

TEST_F(Files, EveryCompressionReadsBackWholeOrNotAtAll) {
  std::string text;
  for (std::size_t k = 0; k < 40'000; ++k) text += std::to_string(k * k * k);
  for (const std::string name : {"f.gz", "f.zst", "f.xz", "f.bz2"}) {
    SCOPED_TRACE(name);
    replace(name, text);
    std::string bytes = read(name);
    EXPECT_LT(bytes.size(), text.size());
    EXPECT_TRUE(unpacked(bytes + bytes) == text + text);
    for (const std::size_t size : {std::size_t{20}, bytes.size() / 2, bytes.size() - 1})
      EXPECT_THROW(unpacked(bytes.substr(0, size)), InputError);
    bytes[bytes.size() / 2] ^= 1;
    EXPECT_THROW(unpacked(bytes), InputError);
  }
  for (const std::string name : {"f.gz", "f.zst"}) {
    EXPECT_TRUE(unpacked(read(name) + std::string(200'000, '\0')) == text);
    replace(name, "");
    EXPECT_NE(read(name), "");
    EXPECT_EQ(unpacked(read(name)), "");
  }
}

TEST_F(Files, AnInputThatIsWrittenToWhileItIsReadFails) {
  std::string text;
  for (std::size_t k = 0; k < 200'000; ++k) text += std::to_string(k * k * k);
  for (const std::string name : {"f", "f.gz"}) {
    const std::string set_f = "f=" + name + "; ";
    const auto read_around = [&](const std::string& command) {
      replace(name, text);
      // With an old date, the change shows however coarse the clock of the file system is.
      EXPECT_EQ(output_of("touch -d 2001-01-01 " + name), "");
      InputStream input(folder() / name, {});
      std::string got;
      input.append_to(got);
      EXPECT_EQ(output_of(set_f + command), "");
      while (input.append_to(got) > 0) continue;
      return got;
    };
    for (const char* const change : {": >$f", "truncate -s -9 $f", "echo 1 >>$f", "printf 7 1<>$f"}) {
      EXPECT_THAT([&] { read_around(change); },
                  testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(name + " changed while")))
          << change;
    }
    for (const char* const harmless : {"rm $f", "echo 1 >new; mv new $f", "chmod 600 $f"})
      EXPECT_TRUE(read_around(harmless) == text) << harmless;
  }
}

TEST_F(Files, AReplacedFileKeepsItsAccessListAndGetsNoneFromItsFolder) {
  if (run("mkdir d && touch d/plain d/listed && chmod 640 d/* && setfacl -m u:1234:rw,g::- d/listed && "
          "setfacl -d -m u:4321:r d")
          .status != 0)
    GTEST_SKIP() << "setfacl is missing, or this file system has no access lists";
  ASSERT_EQ(output_of("((EUID != 0)) || chown 65534:100 d/*"), "");
  const std::string before = output_of("getfacl -n d/*");
  replace("d/plain", "new");
  replace("d/listed", "new");
  EXPECT_EQ(output_of("getfacl -n d/*"), before);
  EXPECT_EQ(read("d/listed"), "new");
}

TEST_F(Files, AGroupThatCannotBeKeptGivesNobodyMore) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can act as another user";
  ASSERT_EQ(output_of("chmod 777 .. .; touch own; chown 65534:4321 own; chmod 664 own"), "");
  std::async(std::launch::async, [&] {
    setfsgid(65534);
    setfsuid(65534);
    OutputFile file(folder() / "own");
    file.commit();
  }).get();
  EXPECT_EQ(output_of("stat -c '%u %g %a' own"), "65534 65534 644\n");
}

TEST_F(Files, AResultThatCannotTakeItsNameIsKeptAndNamed) {
  OutputFile blocked(folder() / "taken");
  blocked.write("first");
  std::filesystem::create_directory(folder() / "taken");
  EXPECT_EQ(kept_by(blocked), "first");

  OutputFile unsynced(folder() / "cube.txt");
  unsynced.write("second");
  if (!with_failing({SYS_fsync, EIO}, [&] { EXPECT_EQ(kept_by(unsynced), "second"); }))
    GTEST_SKIP() << "no seccomp";
  EXPECT_NE(read("cube.txt"), "second");
}

TEST_F(Files, OnlyTheFirstOfTwoWritersClaimsAName) {
  OutputFile first(folder() / "claim");
  {
    OutputFile second(folder() / "claim");
    first.write("first");
    second.write("second");
    EXPECT_TRUE(first.is_regular_file());
    EXPECT_TRUE(first.commit_if_absent());
    EXPECT_FALSE(second.commit_if_absent());
  }
  OutputFile::remove_drafts();
  EXPECT_EQ(output_of("cat claim; find . -name '*.draft'"), "first");
}

TEST_F(Files, APipeThatDoesNotBlockLosesNothing) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe2(ends.data(), O_NONBLOCK), 0);
  const std::string text(1U << 20U, 'x');
  const Call never;
  auto reader = std::async(std::launch::async, [&] {
    std::string got;
    const File input(std::string("pipe"), ends[0]);
    for (std::array<char, 512> block{}; got.size() < text.size();)
      got.append(block.data(), input.read_some(block, never));
    return got;
  });
  OutputFile output(ends[1], "pipe");
  EXPECT_NE(output.descriptor(), ends[1]);
  output.write(text);
  EXPECT_TRUE(reader.get() == text);
  close(ends[1]);
}

TEST_F(Files, AProgramGetsItsInputAndItsFolderAndCanBeStopped) {
  const auto output =
      run_program({"sh", {"-c", "cat - cube.txt; echo $0 >&2; exit 1", "a b"}, "in\n", folder()}, {});
  EXPECT_THAT(output, testing::Optional(testing::FieldsAre(false, "in\n" + read("cube.txt"), "a b\n")));
  EXPECT_FALSE(run_program({"no-such-program"}, {}).has_value());
  EXPECT_THROW(run_program({"sleep", {"1000"}}, Call({.time_limit = Seconds(0.02)})), Stopped);
}

}  // namespace
}  // namespace polyad::tests
