#include <array>
#include <future>

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/fsuid.h>
#include <unistd.h>

#include <polyad/write.hpp>

#include "io/file.hpp"
#include "tests/core/io/whole_files.hpp"
#include "tests/support/failing_calls.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class OutputFiles : public testing::Test, protected Sandbox {
 protected:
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

TEST_F(OutputFiles, AReplacedFileKeepsItsAccessListAndGetsNoneFromItsFolder) {
  if (run("mkdir d && touch d/plain d/listed && chmod 640 d/* && setfacl -m u:1234:rw,g::- d/listed && "
          "setfacl -d -m u:4321:r d")
          .status != 0)
    GTEST_SKIP() << "setfacl is missing, or this file system has no access lists";
  ASSERT_EQ(output_of("((EUID != 0)) || chown 65534:100 d/*"), "");
  const std::string before = output_of("getfacl -n d/*");
  write_whole(folder() / "d/plain", "new");
  write_whole(folder() / "d/listed", "new");
  EXPECT_EQ(output_of("getfacl -n d/*"), before);
  EXPECT_EQ(read("d/listed"), "new");
}

TEST_F(OutputFiles, AGroupThatCannotBeKeptGivesNobodyMore) {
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

TEST_F(OutputFiles, AResultThatCannotTakeItsNameIsKeptAndNamed) {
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

TEST_F(OutputFiles, OnlyTheFirstOfTwoWritersClaimsAName) {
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

TEST_F(OutputFiles, APipeThatDoesNotBlockLosesNothing) {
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

}  // namespace
}  // namespace polyad::tests
