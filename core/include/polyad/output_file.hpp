#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace polyad {

/// Receives text in blocks, one call at a time. An exception from it ends the work and reaches the caller.
using Write = std::function<void(std::string_view)>;

/// A file that appears whole on `commit`, or not at all. Until then it is a draft, and an older file stays as
/// it is. Anything but a regular file, such as a pipe, is written directly. A name that ends in .gz, .zst,
/// .xz or .bz2 is compressed. Failures throw std::system_error.
class OutputFile {
 public:
  /// "-" is standard output. Opens at once, so that a bad name fails before the work.
  explicit OutputFile(const std::filesystem::path& name);
  /// Compresses on so many threads. 0, as above, stands for the cores that this process may use.
  OutputFile(const std::filesystem::path& name, std::size_t threads);
  /// Writes directly to a descriptor, which stays open.
  OutputFile(int descriptor, std::string name);
  ~OutputFile();

  void write(std::string_view text);
  [[nodiscard]] Write writer() {
    return [this](std::string_view text) { write(text); };
  }

  /// Gives the draft its name, with this suffix, and the owner, group and access rights of the file that it
  /// replaces. Where the group cannot be kept, access is narrowed. If the draft cannot take the name, it is
  /// kept, and the error says where.
  void commit(std::string_view suffix = {});
  /// The same, but if there is such a file by now, leaves it as it is and returns false.
  bool commit_if_absent();

  /// False if the text goes out as it is written.
  [[nodiscard]] bool is_regular_file() const;
  [[nodiscard]] int descriptor() const;

  /// The file that a name stands for, and to which `commit` adds its suffix. A link is written through, even
  /// if it leads to no file yet.
  static std::filesystem::path target_of(const std::filesystem::path& name);

  /// For a signal handler that ends the process. On some file systems a draft has a name, and would stay.
  static void remove_drafts() noexcept;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The files that one piece of work reads, and those that it may write. Two names are one file if any link
/// makes them so, or will once the file is written. "-" is whatever standard input or output is redirected
/// to. Empty names, pipes and devices are passed over.
struct FileUse {
  std::vector<std::filesystem::path> inputs{};
  std::vector<std::filesystem::path> outputs{};
  /// Outputs that are written only if the work is stopped.
  std::vector<std::filesystem::path> fallbacks{};

  /// Throws InputError if an output would change an input, or replace another output.
  void refuse_overwriting() const;
  /// Whether the name leads to one of `inputs` or `outputs`.
  [[nodiscard]] bool has(const std::filesystem::path& name) const;
};

/// The extension that tells a file's format, in lower case and with its dot: `.csv` for `a.CSV.gz`.
std::string format_extension(const std::filesystem::path& name);

}  // namespace polyad
