// How labels are written so that they stay text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <polyad/context.hpp>

#include "support/function_ref.hpp"

namespace polyad {

/// Data-Peeler writes this for an empty set, so it cannot be a label there.
inline constexpr std::string_view peeler_empty_set = "ø";

/// Gives the label as a JSON string, with every character escaped that would steer a terminal.
std::string json_string(const std::string& label);

/// Gives the label as the text of an XML element or attribute. What XML cannot hold is escaped, as in
/// `\u0001`.
std::string xml_text(std::string_view label);

/// The labels of a dimension, each escaped once. Numbers need no escape, and are not stored.
class EscapedLabels {
 public:
  /// `number_quote` stands on both sides of a number.
  EscapedLabels(const Dimension& dimension, FunctionRef<std::string(const std::string&)> escape,
                std::string_view number_quote = "");

  void append(Id element, std::string& out) const;

 private:
  std::vector<std::string> labels_;
  std::optional<Dimension> numbers_;
  std::string_view number_quote_;
};

inline EscapedLabels json_labels(const Dimension& dimension) { return {dimension, &json_string, "\""}; }

// The rest of this file turns a label into a cell of CSV or TSV.

/// The characters that no cell can hold, not even in quotes: the reader refuses NUL, and turns CR into LF.
inline constexpr std::string_view not_in_cells{"\r\0", 2};

/// Whether a reader could take part of the label for something else, whichever the delimiter.
bool needs_quotes(std::string_view label);
/// Puts the label in quotes, and doubles those inside it, as in RFC 4180.
std::string in_quotes(std::string_view label);

/// Whether a spreadsheet would run the label as a formula, or would after losing its leading apostrophes.
bool needs_guard(std::string_view label);
/// Puts an apostrophe in front of a label that needs the guard, unless it is to stay raw.
std::string guarded(std::string_view label, bool raw);
/// Removes the apostrophe that `guarded` adds, and returns whether there was one.
bool unguard(std::string& cell);
/// The note for a user, if a label or a name needs the guard.
std::optional<std::string> note_on_guards(const Context& context, bool raw);

/// Gives the guarded label, in quotes if it needs them.
std::string as_cell(std::string_view label, bool raw);

}  // namespace polyad
