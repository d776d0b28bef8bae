#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <polyad/context.hpp>
#include <polyad/context_format.hpp>
#include <polyad/control.hpp>

namespace polyad {

inline constexpr std::size_t max_label_bytes = std::size_t{1} << 20U;

/// Whatever is left unset is found from the file.
struct ReadOptions {
  std::optional<ContextFormat> format{};
  /// A name that `iconv -l` lists, such as `ISO-8859-2`.
  std::string encoding{};
  /// The columns to keep, in this order, each by its name or its number from 1.
  std::vector<std::string> columns{};

  /// For `tuples` and `table`. A space as the delimiter stands for any run of spaces and tabs.
  std::optional<bool> header{};
  std::optional<char> delimiter{};
  /// The number of lines above the table.
  std::optional<std::size_t> skip_lines{};
  /// Keeps the apostrophe with which the writers guard a label such as `=1+1` from a spreadsheet.
  bool raw_labels = false;
  /// For `tuples`: leaves out the rows with an empty or a missing cell.
  bool skip_incomplete = false;

  /// For `tns`: the size of each dimension.
  std::vector<std::size_t> shape{};
  /// For `rcft` and `cex`: which of the file's contexts.
  std::string context{};

  friend bool operator==(const ReadOptions&, const ReadOptions&) = default;
};

/// A context, and how it was read.
struct Reading {
  Context context;
  ContextFormat format = ContextFormat::tuples;
  /// The tuples that the file had more than once.
  std::uint64_t repeats = 0;
  /// What was found without being told, each with the option that overrides it.
  std::vector<std::string> guesses{};
  /// Guesses that could go either way, and whatever was skipped or renamed.
  std::vector<std::string> warnings{};
};

/// Reads a file, or standard input for "-", and unpacks it if it is in gzip, zstd, xz or bzip2.
/// Throws InputError, naming the file and the line.
Reading read_context(const std::filesystem::path& file, const ReadOptions& options = {},
                     const Control& control = {});

/// The same for bytes in memory. `name` appears in messages, and its extension helps to tell the format.
Reading parse_context(std::string bytes, std::string name, const ReadOptions& options = {},
                      const Control& control = {});

}  // namespace polyad
