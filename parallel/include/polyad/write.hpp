#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string_view>

#include <polyad/concept_list.hpp>
#include <polyad/formatter.hpp>
#include <polyad/output_file.hpp>
#include <polyad/parameters.hpp>
#include <polyad/summary.hpp>

namespace polyad {

/// Receives a line for the user.
using Note = std::function<void(std::string_view)>;

/// Formats the list in parallel, and writes it in order under its header. 0 threads stands for all cores.
void write_concepts(const ConceptList& concepts, const Formatter& formatter, const Write& write,
                    std::size_t threads = 0);

/// A hash of the concepts' labels and of what they introduce, whatever their order. Digests compare within
/// one release only.
std::uint64_t digest(const Context& context, const ConceptList& concepts, std::size_t threads = 0);

/// How results that may not fit in memory become text.
struct Listing {
  ResultFormat format = ResultFormat::text;
  bool raw_labels = false;
  /// Writes results as they are found, in no fixed order. The search waits for a slow reader.
  bool stream = false;
  /// For the whole process. Past it, the sort goes through a temporary file, and says so. 0 stands for 80% of
  /// what the machine or the control group allows.
  std::uint64_t memory_limit = 0;
  /// Empty for $TMPDIR, or else /var/tmp.
  std::filesystem::path temp_dir{};
  bool wants_digest = false;
  Note note{};
  /// If set, it hears of the sort and of the writing in place of the control's `progress`.
  std::function<void(const Progress&)> progress{};
  /// As for a Formatter.
  std::optional<std::size_t> max_labels{};
};

struct Written {
  Summary summary{};
  std::optional<std::uint64_t> digest{};
};

/// As Miner::write.
Written list_introducers(const Context& context, const Parameters& parameters, const Listing& listing,
                         const Write& write);
Written list_concepts(const Context& context, const Parameters& parameters, const Listing& listing,
                      const Write& write);

}  // namespace polyad
