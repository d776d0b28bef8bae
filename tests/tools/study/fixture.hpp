#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "study/runs/runs_file.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {

/// Runs studies in the folder "out" of a sandbox.
class Studies : public testing::Test, protected Sandbox {
 protected:
  [[nodiscard]] std::filesystem::path study_folder() const { return folder() / "out"; }
  [[nodiscard]] std::vector<study::Row> rows() const { return study::RunsFile(study_folder()).rows(); }

  /// For each row, the cells of these columns, with spaces between them.
  [[nodiscard]] std::vector<std::string> cells(std::initializer_list<const char*> columns) const {
    std::vector<std::string> lines;
    for (const study::Row& row : rows()) {
      std::string& line = lines.emplace_back();
      for (const char* column : columns) line += (line.empty() ? "" : " ") + row[column];
    }
    return lines;
  }

  /// A study command that finds no gnuplot, which would take longer than the runs.
  static std::string without_gnuplot(const std::string& arguments) {
    return "p=$(command -v polyad); PATH=/none \"$p\" study " + arguments;
  }
  [[nodiscard]] Finished study(const std::string& arguments) const {
    return run(without_gnuplot("-o out " + arguments));
  }
  /// Gives `$limit` enough time for every count but that of the concepts of the last context.
  [[nodiscard]] Finished study_until_only_concepts_are_cut(const std::string& command) const {
    return run_with_enough_time(0.3, command, [&](const Finished& /*finished*/) {
      const auto statuses = cells({"status", "concepts_status"});
      return statuses.back() == "complete time-limit" &&
             std::ranges::count(statuses, "complete complete") + 1 == std::ssize(statuses);
    });
  }
  void complete(const std::string& arguments) const {
    const Finished finished = study(arguments);
    ASSERT_EQ(finished.status, 0) << finished.err;
  }
};

}  // namespace polyad::tests
