#include "write/listings/syntax.hpp"

#include "support/error.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

/// A label in the format `text`. It is put in quotes if it could be taken for the format's own punctuation.
std::string for_people(const std::string& label) {
  const bool plain = !label.empty() && label.find_first_of(",{}*\"") == std::string::npos &&
                     trim(label) == label && printable(label) == label;
  return plain ? label : json_string(label);
}

std::string for_peeler(const std::string& label) {
  if (label.empty() || label == peeler_empty_set || label.find_first_of(" ,") != std::string::npos ||
      label.starts_with(utf8_byte_order_mark) || printable(label) != label) {
    throw wrong_parameter(
        "the peeler format cannot hold the label {}, as it has no way to quote a space, a "
        "comma, a control character or '{}'; rename it, or use another format",
        quote(label), peeler_empty_set);
  }
  return label;
}

}  // namespace

std::string escape(const std::string& label, ResultFormat format) {
  if (format == ResultFormat::jsonl) return json_string(label);
  if (is_plain_word(label)) return label;
  return format == ResultFormat::text ? for_people(label) : for_peeler(label);
}

}  // namespace polyad
