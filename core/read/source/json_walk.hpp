#pragma once

#include <span>
#include <string>
#include <string_view>

#include "read/source/source.hpp"
#include "support/function_ref.hpp"

namespace polyad {

inline constexpr std::size_t max_json_depth = 64;

/// One value of a JSON text, or one end of a list or of an object.
struct JsonEvent {
  /// A number is text as it was written. `other` is true, false or null.
  enum class Kind : std::uint8_t { text, other, list, object, end };
  /// A key in an object, or an index in a list.
  struct Step {
    std::string key{};
    std::size_t index = 0;
  };

  Kind kind;
  /// The way from the root to the value.
  std::span<const Step> path;
  std::string_view text;
  /// The number of values in the list or the object that an `end` closes.
  std::size_t size;
  /// The approximate offset of the event in the source.
  std::size_t offset;
  /// The number of earlier events.
  std::size_t number;
};

/// Goes through a source without building a tree, which would take many times its memory. The values of JSON
/// Lines come as one list.
void walk_json(const Source& source, FunctionRef<void(const JsonEvent&)> visit, bool has_lines = false);

/// Throws InputError, with the line and the path of the event before the message.
[[noreturn]] void refuse_json(const Source& source, const JsonEvent& event, std::string_view message,
                              Source::Kind kind = Source::Kind::malformed);

/// The text of the event, unless it is too long for a label.
inline std::string_view checked_text(const Source& source, const JsonEvent& event) {
  if (event.text.size() > max_label_bytes) source.refuse_label(event.text, source.line_at(event.offset));
  return event.text;
}

}  // namespace polyad
