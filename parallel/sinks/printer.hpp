#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>

#include <polyad/write.hpp>

#include "results/fingerprint.hpp"
#include "support/function_ref.hpp"
#include "support/terminator.hpp"

namespace polyad::inline sinks {

/// Turns lists into text on the threads of the current arena, numbers their concepts, and writes them under
/// the header.
class Printer {
 public:
  Printer(Formatter formatter, const Write& write) : formatter_(std::move(formatter)), write_(write) {}
  /// Once the terminator has a reason, `print` and `print_each` throw Stopped.
  Printer(const Context& context, const Listing& listing, const Write& write, const Terminator& terminator);

  /// Hears the number of concepts that are written so far.
  using Tell = FunctionRef<void(std::uint64_t)>;

  void print(const ConceptList& concepts, Tell tell = tell_nobody);
  /// The short lists that `next` gives, in turn, up to the first empty one.
  void print_each(FunctionRef<ConceptList()> next, Tell tell);
  /// A short list, on this thread, while others do the same. `text` is working memory.
  void print_here(const ConceptList& concepts, std::string& text);

  /// Writes the header if nothing has, and counts what was printed as the summary's results.
  Written finish(Summary summary);

 private:
  static constexpr auto tell_nobody = [](std::uint64_t /*written*/) {};

  struct Excerpt {
    ConceptList concepts{};
    std::size_t first = 0;
    std::size_t end = 0;
    std::uint64_t number = 0;
  };

  Excerpt numbered(ConceptList concepts, std::size_t first, std::size_t end);
  void format(const Excerpt& excerpt, std::string& text);
  void send(std::string_view text);
  void print_excerpts(FunctionRef<Excerpt()> next, Tell tell);

  Formatter formatter_;
  const Write& write_;
  Terminator terminator_;

  std::optional<Fingerprint> fingerprint_;
  std::atomic<std::uint64_t> count_ = 0;
  std::atomic<std::uint64_t> digest_ = 0;
  std::mutex mutex_;
  bool has_started_ = false;
};

}  // namespace polyad::inline sinks
