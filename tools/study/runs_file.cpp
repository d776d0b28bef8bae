#include "study/runs_file.hpp"

#include <algorithm>
#include <ranges>

#include <fcntl.h>

#include <polyad/output_file.hpp>

#include "formats/delimited/rows.hpp"
#include "support/error.hpp"
#include "support/escape.hpp"

namespace polyad::study {
namespace {

bool comes_before(const Row& left, const Row& right) {
  for (const char* column : {"input", "model", "arity", "shape", "density", "seed", "algorithm", "threads"}) {
    if (left[column] == right[column]) continue;
    if (std::string_view(column) == "density") return left.number(column) < right.number(column);
    return naturally_before(left[column], right[column]);
  }
  return false;
}

}  // namespace

RunsFile::RunsFile(const std::filesystem::path& folder)
    : lock_(folder / ".lock", O_RDWR | O_CREAT), file_(folder / "runs.csv") {
  if (lock_.try_lock() == File::Lock::busy)
    throw conflict(folder, "another study is running there; wait for it, or use another folder");
  if (exists(file_) && !is_empty(file_)) read(File(file_, O_RDONLY).contents());
  for (std::string_view rest = run_columns; !rest.empty();) {
    const std::string column(take_until(rest, ','));
    if (std::ranges::count(columns_, column) == 0) columns_.push_back(column);
  }
}

void RunsFile::read(std::string text) {
  if (const std::size_t end = text.find_last_of("\r\n"); end != std::string::npos) text.resize(end + 1);
  Source source(InputStream(std::move(text), file_, {}), "", {});
  source.read_all();
  Rows table(LineReader(source), ',');
  if (table.next()) columns_.assign(table.cells().begin(), table.cells().end());
  if (std::ranges::count(columns_, "recipe") == 0 || std::ranges::count(columns_, "fingerprint") == 0)
    source.fail(1, "this is not the header of a study's runs; move the file, or use another folder");

  while (table.next()) {
    if (table.cells().size() != columns_.size())
      source.fail(table.line(), "has {} for {}; mend the line, or delete it to have the run made again",
                  counted(table.cells().size(), "cell"), counted(columns_.size(), "column"));
    Row row;
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      std::string cell(table.cell(k));
      unguard(cell);
      row.set(columns_[k], cell);
    }
    rows_[row.run_key()] = row;
  }
}

std::vector<Row> RunsFile::rows() const {
  const auto values = std::views::values(rows_);
  std::vector<Row> rows(values.begin(), values.end());
  std::ranges::stable_sort(rows, comes_before);
  return rows;
}

Row RunsFile::resume(const Row& blank) const {
  const auto found = rows_.find(blank.run_key());
  return found == rows_.end() ? blank : found->second;
}

std::string RunsFile::line_of(const Row& row) const {
  std::string line;
  for (const std::string& column : columns_)
    line += (row[column].empty() ? "" : as_cell(row[column], false)) + ',';
  line.back() = '\n';
  return line;
}

void RunsFile::rewrite() const {
  Row header;
  for (const std::string& column : columns_) header.set(column, column);
  std::string text = line_of(header);
  for (const Row& row : rows()) text += line_of(row);
  OutputFile file(file_);
  file.write(text);
  file.commit();
}

void RunsFile::add(const Row& row) {
  File(file_, O_WRONLY | O_APPEND).append(line_of(row));
  rows_[row.run_key()] = row;
}

}  // namespace polyad::study
