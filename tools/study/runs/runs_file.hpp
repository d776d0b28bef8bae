#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "io/file.hpp"
#include "study/runs/row.hpp"

namespace polyad::study {

/// The runs.csv of a study. Rows are appended as runs end, so a kill can at worst cut the last line short,
/// and reading drops such a line. Of two rows for one run, the later counts. Shards share the file: each
/// access holds a lock for its moment.
class RunsFile {
 public:
  /// Reads the file if there is one. Throws InputError if that is not a study's.
  explicit RunsFile(std::filesystem::path folder);

  /// The rows, sorted by model, input, shape, density and seed.
  [[nodiscard]] std::vector<Row> rows() const;
  /// The stored row of the blank row's run, or else the blank row itself.
  [[nodiscard]] Row resume(const Row& blank) const;

  /// Takes in what others have added, and writes the file anew, in order and with one row for each run. This
  /// must come before `add`.
  void rewrite();
  void add(const Row& row);

 private:
  [[nodiscard]] File lock() const;
  void read();
  void parse(std::string text);
  void write() const;

  std::filesystem::path folder_;
  std::filesystem::path file_;
  Columns columns_;
  /// The row of each run key.
  std::map<std::string, Row> rows_;
};

/// Keeps other studies out of the folder for as long as the file is open, but lets shards in beside a shard.
/// Throws InputError if the folder is in use.
File claim_folder(const std::filesystem::path& folder, bool as_shard);

/// Replaces the file whole, or not at all.
void replace_file(const std::filesystem::path& path, std::string_view text);

}  // namespace polyad::study
