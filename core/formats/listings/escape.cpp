#include "formats/listings/escape.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <polyad/error.hpp>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline listings {
namespace {

bool needs_no_care(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/// In quotes if it could be taken for the format's own punctuation.
std::string for_people(const std::string& label) {
  const bool plain = !label.empty() && label.find_first_of(",{}*\"") == std::string::npos &&
                     trim(label) == label && printable(label) == label;
  return plain ? label : json_string(label);
}

std::string for_peeler(const std::string& label) {
  if (label.empty() || label == peeler_empty_set || label.find_first_of(" ,") != std::string::npos ||
      label.starts_with(utf8_byte_order_mark) || printable(label) != label) {
    throw InputError(
        fmt::format("the peeler format cannot hold the label {}, as it has no way to quote a space, a "
                    "comma, a control character or '{}'; rename it, or use another format",
                    quote(label), peeler_empty_set));
  }
  return label;
}

}  // namespace

std::string json_string(const std::string& label) {
  return printable(nlohmann::json(label).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

std::string escape(const std::string& label, ResultFormat format) {
  if (!label.empty() && std::ranges::all_of(label, needs_no_care)) {
    return format == ResultFormat::jsonl ? '"' + label + '"' : label;
  }
  if (format == ResultFormat::jsonl) return json_string(label);
  return format == ResultFormat::text ? for_people(label) : for_peeler(label);
}

}  // namespace polyad::inline formats::inline listings
