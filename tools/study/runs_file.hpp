#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "io/file.hpp"
#include "study/row.hpp"

namespace polyad::study {

/// The runs.csv of a study. Rows are appended as runs end, so a kill can at worst cut the last line short,
/// and reading drops such a line. Of two rows for one run, the later counts.
class RunsFile {
 public:
  /// Locks the folder, and reads the file if there is one. Throws InputError if that is not a study's.
  explicit RunsFile(const std::filesystem::path& folder);

  /// By model, input, shape, density and seed.
  [[nodiscard]] std::vector<Row> rows() const;
  /// The row of the same run, or else the blank itself.
  [[nodiscard]] Row resume(const Row& blank) const;

  /// Writes the file anew, in order and with one row for each run. Must come before `add`.
  void rewrite() const;
  void add(const Row& row);

 private:
  void read(std::string text);
  [[nodiscard]] std::string line_of(const Row& row) const;

  File lock_;
  std::filesystem::path file_;
  std::vector<std::string> columns_;
  std::map<std::string, Row> rows_;  // By their run keys.
};

}  // namespace polyad::study
