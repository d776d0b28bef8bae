#pragma once

#include <filesystem>
#include <string>

#include "io/file.hpp"

namespace polyad {

/// A file that is written beside its target, and takes that name once it is whole. Failures throw
/// std::system_error.
class Draft {
 public:
  /// `name` is the target as the user gave it.
  Draft(const std::filesystem::path& name, std::filesystem::path target);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();

  [[nodiscard]] const File& file() const { return file_; }

  /// Gives the draft the target's name with the suffix. Returns false if that exists and may not be replaced.
  bool publish(std::string_view suffix, bool may_replace);

  /// Removes all drafts that have a path. A signal handler may call it.
  static void remove_all() noexcept;

 private:
  int open_file();
  void set_removable(bool is_removable);

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path path_;
  /// Whether the draft has its path, and would be left behind.
  bool is_removable_ = false;
  File file_;
};

}  // namespace polyad
