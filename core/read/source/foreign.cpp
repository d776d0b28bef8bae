#include "read/source/foreign.hpp"

#include <algorithm>
#include <array>
#include <span>

#include <fmt/format.h>

namespace polyad {
namespace {

struct Foreign {
  /// The bytes with which such a file begins, or else its extension.
  std::string_view sign;
  std::string_view kind;
  std::string_view way_out;
};

constexpr std::string_view save_as_csv = "save its table as CSV";
constexpr std::string_view save_as_ntriples = "convert it to N-Triples";

constexpr std::array binaries{
    Foreign{"PK\x03\x04", "a zip archive or a spreadsheet other than .xlsx",
            "unpack it, or save its table as CSV"},
    Foreign{"\xD0\xCF\x11\xE0", "an old or a locked Excel or Word file", save_as_csv},
    Foreign{"PAR1\x15", "a Parquet file", "load it as a data frame for the Python module, or save it as CSV"},
    Foreign{"SQLite format 3", "an SQLite database", save_as_csv},
    Foreign{"%PDF-", "a PDF", save_as_csv},
    Foreign{"\x93NUMPY", "a NumPy array", "save numpy.argwhere of it as CSV"},
};

constexpr std::array texts{
    Foreign{"LM_BINARY_CONTEXT", "in Lattice Miner's own format", "save it as slf or cex"},
    Foreign{"{\\rtf", "rich text", "save it as plain text"},
    Foreign{"<!DOCTYPE html", "a web page", "download the raw file"},
    Foreign{"<!doctype html", "a web page", "download the raw file"},
    Foreign{"<html", "a web page", "download the raw file"},
    Foreign{"version https://git-lfs", "a Git LFS pointer", "fetch the file with git lfs pull"},
    Foreign{"INSERT INTO ", "SQL", save_as_csv},
    Foreign{".sql", "SQL", save_as_csv},
    Foreign{"@prefix ", "Turtle", save_as_ntriples},
    Foreign{".ttl", "Turtle", save_as_ntriples},
    Foreign{".nq", "N-Quads", save_as_ntriples},
};

template <class Matches>
std::optional<std::string> describe(std::span<const Foreign> kinds, const Matches& matches) {
  const auto found = std::ranges::find_if(kinds, matches, &Foreign::sign);
  if (found == kinds.end()) return std::nullopt;
  return fmt::format("is {}, which polyad does not read; {}", found->kind, found->way_out);
}

}  // namespace

std::optional<std::string> foreign_binary(std::string_view bytes) {
  constexpr std::size_t tar_signature = 257;
  if (bytes.size() > tar_signature && bytes.substr(tar_signature).starts_with("ustar") && bytes[99] == '\0')
    return "is a tar archive; unpack it, and name the file inside";
  return describe(binaries, [&](std::string_view sign) { return bytes.starts_with(sign); });
}

std::optional<std::string> foreign_text(std::string_view text, std::string_view extension) {
  return describe(texts, [&](std::string_view sign) {
    return sign.starts_with('.') ? extension == sign : text.starts_with(sign);
  });
}

}  // namespace polyad
