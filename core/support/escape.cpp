#include "support/escape.hpp"

#include <algorithm>

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline support {

std::string json_string(const std::string& label) {
  if (is_plain_word(label)) return '"' + label + '"';
  return printable(nlohmann::json(label).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

std::string xml_text(std::string_view label) {
  std::string text = printable(label);
  for (const auto& [character, escape] : {std::pair("&", "&amp;"),
                                          {"<", "&lt;"},
                                          {">", "&gt;"},
                                          {"\"", "&quot;"},
                                          {"\uFFFE", "\\ufffe"},
                                          {"\uFFFF", "\\uffff"}})
    boost::replace_all(text, character, escape);
  return text;
}

EscapedLabels::EscapedLabels(const Dimension& dimension, FunctionRef<std::string(const std::string&)> escape,
                             std::string_view number_quote)
    : labels_(dimension.labels().size()), number_quote_(number_quote) {
  std::ranges::transform(dimension.labels(), labels_.begin(), escape);
  if (dimension.is_numbered()) numbers_ = dimension;
}

void EscapedLabels::append(Id element, std::string& out) const {
  numbers_ ? out.append(number_quote_).append(numbers_->label(element)).append(number_quote_)
           : out.append(labels_[element]);
}

}  // namespace polyad::inline support
