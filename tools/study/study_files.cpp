#include "study/study_files.hpp"

#include <fcntl.h>

#include <polyad/error.hpp>

namespace polyad::study {

std::string text_of(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) return {};
  const File file(path, O_RDONLY);
  std::string text(file.size(), '\0');
  text.resize(file.read(0, text));
  return text;
}

void replace_file(const std::filesystem::path& path, std::string_view text) {
  const std::filesystem::path draft = path.string() + ".draft";
  File file(draft, O_WRONLY | O_CREAT | O_TRUNC);
  file.append(text);
  file.sync();
  std::filesystem::rename(draft, path);
}

void append_to_file(const std::filesystem::path& path, std::string_view text) {
  File(path, O_WRONLY | O_APPEND).append(text);
}

File lock_folder(const std::filesystem::path& folder) {
  File lock(folder / ".lock", O_RDWR | O_CREAT);
  if (lock.try_lock() == File::Lock::busy)
    throw InputError("another study is running in " + folder.string() +
                     "; wait for it, or use another folder");
  return lock;
}

}  // namespace polyad::study
