// Runs each `console` block of the manual. A line that begins with "$ " is a command, a line that begins with
// "> " continues it, and the other lines are its standard output.
#include <algorithm>
#include <fstream>
#include <sstream>
#include <vector>

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

struct Example {
  std::string command;
  std::string output;
};

std::vector<Example> examples_in(const std::string& page) {
  std::vector<Example> examples;
  std::istringstream lines(page);
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = line == "```console";
    } else if (inside && line.starts_with("$ ")) {
      examples.push_back({line.substr(2), ""});
    } else if (inside && line.starts_with("> ")) {
      examples.back().command += '\n' + line.substr(2);
    } else if (inside) {
      examples.back().output += line + '\n';
    }
  }
  return examples;
}

// This script stands in for the reader's own repository, and for the script that builds polyad before running
// it.
constexpr std::string_view preparation = R"sh(
  set -e
  mkdir tools
  ln -s "$(command -v polyad)" tools/run
  git init -q .
  commit() {
    for folder in "${@:3}"; do mkdir -p "$folder" && echo "$1 $2" >>"$folder/f" && git add "$folder/f"; done
    git -c user.name="$1" -c user.email=none -c commit.gpgsign=false commit -qm work --date="$2-15T12:00:00"
  }
  for month in 2025-01 2025-02; do commit author-1 $month core docs && commit author-2 $month core docs; done
  commit author-3 2025-02 core
)sh";

class Docs : public testing::TestWithParam<std::string>, protected Sandbox {};

TEST_P(Docs, ExamplesPrintWhatThePageShows) {
  ASSERT_EQ(output_of(preparation), "");
  const auto examples = examples_in(read(std::filesystem::path(POLYAD_SOURCE_DIR) / GetParam()));
  ASSERT_FALSE(examples.empty());
  for (const auto& [command, output] : examples) EXPECT_EQ(output_of(command), output) << command;
}

std::vector<std::string> pages_with_examples() {
  std::vector<std::string> pages{"README.md"};
  for (const auto& page : std::filesystem::directory_iterator(POLYAD_SOURCE_DIR "/docs")) {
    std::ostringstream text;
    if (page.path().extension() == ".md") text << std::ifstream(page.path()).rdbuf();
    if (!examples_in(text.str()).empty()) pages.push_back("docs/" + page.path().filename().string());
  }
  std::ranges::sort(pages);
  return pages;
}

INSTANTIATE_TEST_SUITE_P(Manual, Docs, testing::ValuesIn(pages_with_examples()));

/// The texts that stand in backticks in a cell of a table.
std::vector<std::string> code_in(const std::string& cell) {
  std::vector<std::string> pieces;
  std::istringstream text(cell);
  for (std::string piece; std::getline(text, piece, '`') && std::getline(text, piece, '`');)
    pieces.push_back(piece);
  return pieces;
}

TEST(FormatsPage, EachFileOfTheGalleryHasItsTuple) {
  const Sandbox sandbox;
  const std::string page = sandbox.read(std::filesystem::path(POLYAD_SOURCE_DIR) / "docs/formats.md");
  std::istringstream lines(page);
  std::size_t files = 0;
  for (std::string line; std::getline(lines, line);) {
    constexpr std::string_view start = "`polyad info ";
    std::erase(line, '\\');
    const std::size_t command = line.find(start);
    if (!line.starts_with('|') || command == std::string::npos) continue;
    const std::vector<std::string> rest = code_in(line.substr(command));
    const std::string arguments = rest.front().substr(start.size() - 1);
    sandbox.write(arguments.substr(0, arguments.find(' ')),
                  fmt::format("{}", fmt::join(code_in(line.substr(0, command)), "\n")));
    const Finished finished = sandbox.run("polyad convert -q " + arguments);
    EXPECT_EQ(finished.err, "") << line;
    EXPECT_NE(
        finished.out.find(fmt::format("\n  [\"{}\"]", fmt::join(rest.begin() + 1, rest.end(), "\", \""))),
        std::string::npos)
        << line;
    ++files;
  }
  EXPECT_GT(files, 15);
}

TEST(LibraryPage, ShowsTheExampleThatIsBuilt) {
  const std::filesystem::path docs = std::filesystem::path(POLYAD_SOURCE_DIR) / "docs";
  const Sandbox sandbox;
  EXPECT_NE(sandbox.read(docs / "library.md").find(sandbox.read(docs / "examples/library/main.cpp")),
            std::string::npos);
}

}  // namespace
}  // namespace polyad::tests
