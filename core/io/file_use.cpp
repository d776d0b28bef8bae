#include <algorithm>
#include <optional>
#include <variant>

#include <sys/stat.h>
#include <unistd.h>

#include <polyad/write.hpp>

#include "support/error.hpp"

namespace polyad {
namespace {

/// A file is known by its device and inode, and one that does not exist yet by the path that it will have.
using FileIdentity = std::variant<std::pair<dev_t, ino_t>, std::filesystem::path>;

/// A pipe or a device has no identity, since a write to it replaces nothing. "-" stands for `stream`.
std::optional<FileIdentity> identity_of(const std::filesystem::path& name, int stream) {
  if (name.empty()) return std::nullopt;
  struct stat facts{};
  if ((name == "-" ? fstat(stream, &facts) : stat(name.c_str(), &facts)) == 0) {
    if (!S_ISREG(facts.st_mode) && !S_ISDIR(facts.st_mode)) return std::nullopt;
    return std::pair(facts.st_dev, facts.st_ino);
  }
  std::error_code error;
  const std::filesystem::path path = weakly_canonical(OutputFile::target_of(name), error);
  if (error || name == "-") return std::nullopt;
  return path.has_filename() ? path : path.parent_path();
}

bool is_among(const std::optional<FileIdentity>& file, const std::vector<std::filesystem::path>& names,
              int stream) {
  return file &&
         std::ranges::any_of(names, [&](const auto& name) { return identity_of(name, stream) == file; });
}

}  // namespace

void FileUse::refuse_overwriting() const {
  std::vector<std::filesystem::path> all = outputs;
  all.insert(all.end(), fallbacks.begin(), fallbacks.end());
  std::vector<FileIdentity> written;
  for (const std::filesystem::path& output : all) {
    const auto file = identity_of(output, STDOUT_FILENO);
    if (is_among(file, inputs, STDIN_FILENO))
      throw wrong_parameter("{} is the input, or part of it; write the output to another file",
                            output == "-" ? "standard output" : output.string());
    // Outputs that share standard output follow one another there.
    if (!file || output == "-") continue;
    if (std::ranges::count(written, *file) > 0)
      throw wrong_parameter("two outputs both name {}; give each a file of its own", output.string());
    written.push_back(*file);
  }
}

bool FileUse::has(const std::filesystem::path& name) const {
  const auto file = identity_of(name, STDOUT_FILENO);
  return is_among(file, inputs, STDIN_FILENO) || is_among(file, outputs, STDOUT_FILENO);
}

}  // namespace polyad
