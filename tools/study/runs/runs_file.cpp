#include "study/runs/runs_file.hpp"

#include <algorithm>
#include <ranges>

#include <fcntl.h>

#include <polyad/write.hpp>

#include "read/delimited/row_reader.hpp"
#include "support/error.hpp"
#include "support/escape.hpp"

namespace polyad::study {
namespace {

bool comes_before(const Row& left, const Row& right) {
  for (const char* column :
       {"input", "model", "arity", "shape", "density", "recipe", "algorithm", "threads"}) {
    if (left[column] == right[column]) continue;
    if (std::string_view(column) == "density") return left.number(column) < right.number(column);
    return naturally_before(left[column], right[column]);
  }
  return false;
}

}  // namespace

RunsFile::RunsFile(std::filesystem::path folder) : folder_(std::move(folder)), file_(folder_ / "runs.csv") {
  const File turn = lock();
  read();
}

File RunsFile::lock() const {
  File file(folder_ / ".runs.lock", O_RDWR | O_CREAT);
  file.lock();
  return file;
}

void RunsFile::read() {
  if (exists(file_) && !is_empty(file_)) parse(File(file_, O_RDONLY).contents());
  for (const std::string& column : columns_in(run_columns)) {
    if (std::ranges::count(columns_, column) == 0) columns_.push_back(column);
  }
}

void RunsFile::parse(std::string text) {
  if (const std::size_t end = text.find_last_of("\r\n"); end != std::string::npos) text.resize(end + 1);
  Source source(InputStream(std::move(text), file_, {}), {}, {});
  source.read_all();
  RowReader table(LineReader(source), {","});
  if (table.next()) columns_.assign(table.cells().begin(), table.cells().end());
  if (std::ranges::count(columns_, "recipe") == 0 || std::ranges::count(columns_, "fingerprint") == 0)
    source.fail(1,
                "this is not the header of a study's runs; if a spreadsheet saved them, save them again with "
                "commas between the cells, and else move the file or use another folder");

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
    const Shape shape = row.shape();
    if (shape.size() < min_arity)
      source.fail(table.line(),
                  "has no shape such as 4x4x4; mend the line, or delete it to have the run made again");
    // A spreadsheet may have written 0.1 as 0.10.
    if (std::isfinite(row.number("density"))) row.set("density", row.number("density"));
    if (row["side"].empty()) row.set("side", std::ranges::max(shape));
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

void RunsFile::write() const { replace_file(file_, csv_table(columns_, rows())); }

void RunsFile::rewrite() {
  const File turn = lock();
  read();
  write();
}

void RunsFile::add(const Row& row) {
  const File turn = lock();
  const File file(file_, O_RDWR | O_APPEND);
  char last = 0;
  const bool ends_whole = file.size() > 0 && file.read(file.size() - 1, {&last, 1}) == 1 && last == '\n';
  // Another shard may have been killed in the middle of a line.
  if (!ends_whole) read();
  rows_[row.run_key()] = row;
  ends_whole ? file.append(csv_line(columns_, row)) : write();
}

File claim_folder(const std::filesystem::path& folder, bool as_shard) {
  File file(folder / ".lock", O_RDWR | O_CREAT);
  const File::Lock lock = file.try_lock(as_shard);
  if (lock == File::Lock::busy)
    throw conflict(folder, "another study is running there; wait for it, or use another folder");
  if (lock == File::Lock::unsupported && as_shard)
    throw conflict(folder, "its file system has no locks, which shards need; use a folder on another");
  return file;
}

void replace_file(const std::filesystem::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace polyad::study
