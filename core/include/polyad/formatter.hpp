#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <polyad/concept.hpp>
#include <polyad/concept_list.hpp>

namespace polyad {

class ConceptWriter;

enum class ResultFormat : std::uint8_t {
  /// For people: `{α*, β} × {1*, 3*} × {a*}`, where a star marks an element that the concept introduces.
  text,
  /// JSON Lines: `{"concept":[["α","β"],["1","3"],["a"]],"introduces":[["α"],["1","3"],["a"]]}`.
  jsonl,
  /// The output of Data-Peeler: `α,β 1,3 a`, with `ø` for an empty set.
  peeler,
  /// The long form for data frames: a row `concept,dimension,element,introduced` for each element of a
  /// concept.
  csv,
  /// CSV with a row for each concept: its number, its area, and the size and the first labels of each
  /// component.
  summary,
};

/// Turns the concepts of one context into lines. Threads may share it.
class Formatter {
 public:
  /// Throws InputError, naming the label, if the format cannot hold one of the context's labels. In `csv`, a
  /// label such as `=1+1` gets an apostrophe in front to stay text in a spreadsheet, unless labels are raw.
  /// `max_labels` cuts each component, in `text` and in `summary`, where it is 5 unless given. 0 cuts none.
  Formatter(const Context& context, ResultFormat format, bool raw_labels = false,
            std::optional<std::size_t> max_labels = {});

  /// What comes before the first concept. Empty but in `csv` and `summary`.
  [[nodiscard]] std::string_view header() const;
  /// Appends the whole lines of one concept. Only those two show its number.
  void append(const Concept& found, std::string& out, std::uint64_t number = 1) const;
  /// The same for a list's concepts from `first` up to `end`, numbered from `first + 1` or from `number`. The
  /// list is of the same context.
  void append(const ConceptList& concepts, std::size_t first, std::size_t end, std::string& out,
              std::optional<std::uint64_t> number = {}) const;

 private:
  struct Pieces;
  template <ResultFormat Format, std::size_t Width, std::size_t Move>
  class Writer;

  void append_records(const PackedConcepts& packed, std::size_t first, std::size_t end,
                      std::string& out) const;
  template <class SomeWriter>
  void append_with(const PackedConcepts& packed, std::size_t first, std::size_t end, std::string& out) const;

  // One of the two is null.
  std::shared_ptr<const Pieces> pieces_;
  std::shared_ptr<const ConceptWriter> whole_;
};

}  // namespace polyad
