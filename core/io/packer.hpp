// Each kind of compression writes a single stream, since some readers stop after the first and say nothing.
#pragma once

#include <memory>
#include <string_view>

#include "io/file.hpp"

namespace polyad {

/// Compresses a text on several threads, into bytes that do not depend on their number.
class Packer {
 public:
  struct Setting {
    const File& file;
    std::size_t threads;
    /// Whether the file starts empty, and its bytes can still be changed after they are written.
    bool is_draft;
  };

  Packer() = default;
  Packer(const Packer&) = delete;
  Packer& operator=(const Packer&) = delete;
  virtual ~Packer() = default;

  virtual void write(std::string_view text) = 0;
  /// Writes the end of the stream. Nothing else does, so an unfinished file never passes for a whole one.
  virtual void finish() = 0;
};

std::unique_ptr<Packer> gzip_packer(const Packer::Setting& setting);
std::unique_ptr<Packer> bzip2_packer(const Packer::Setting& setting);
std::unique_ptr<Packer> zstd_packer(const Packer::Setting& setting);
std::unique_ptr<Packer> xz_packer(const Packer::Setting& setting);

}  // namespace polyad
