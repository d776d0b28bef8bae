#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "io/compression.hpp"

namespace polyad::cli {

/// Where a command writes. A regular file appears whole on `commit` or not at all, and until then an older
/// one stays as it is. Anything else, such as a pipe, is written directly. Failures throw std::system_error.
/// A name that ends in .gz or .zst is compressed, and a terminal gets control characters spelled out.
class Output {
 public:
  /// An empty name, or "-", is standard output. Opens at once, so that a bad name fails before the work.
  explicit Output(const std::string& name);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view text);
  /// A regular file appears under its name with this suffix.
  void commit(std::string_view suffix = {});
  /// False if the text goes out as it is written.
  [[nodiscard]] bool is_regular_file() const { return !target_.empty(); }
  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  /// A terminal, or a pipe, which may lead to one.
  [[nodiscard]] bool may_be_watched() const { return may_be_watched_; }

  /// For a signal handler that ends the process.
  static void remove_drafts();

 private:
  void open_draft();
  void set_draft_is_named(bool is_named);
  void write_bytes(std::string_view bytes);
  [[noreturn]] void fail() const;

  std::string name_;
  int descriptor_ = -1;
  bool is_terminal_ = false;
  bool may_be_watched_ = false;
  std::unique_ptr<Packer> packer_;
  std::filesystem::path target_;  // Empty when writing directly.
  std::filesystem::path draft_;
  bool draft_is_named_ = false;
};

}  // namespace polyad::cli
