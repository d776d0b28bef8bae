#include "support/escape.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace polyad {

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

bool needs_quotes(std::string_view label) {
  return label.empty() || label == "\\N" || label.find_first_of(",;|\t\"\r\n") != std::string_view::npos ||
         trim(label).size() != label.size();
}

std::string in_quotes(std::string_view label) {
  std::string cell = "\"";
  for (const char c : label) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

bool needs_guard(std::string_view label) {
  const std::size_t start = label.find_first_not_of('\'');
  return start != std::string_view::npos &&
         std::string_view("=+-@").find(label[start]) != std::string_view::npos && !parse_number(label);
}

std::string guarded(std::string_view label, bool raw) {
  return std::string(!raw && needs_guard(label) ? 1 : 0, '\'').append(label);
}

bool unguard(std::string& cell) {
  const bool has_guard = cell.starts_with('\'') && needs_guard(std::string_view(cell).substr(1));
  if (has_guard) cell.erase(0, 1);
  return has_guard;
}

std::optional<std::string> note_on_guards(const Context& context, bool raw) {
  if (raw) return std::nullopt;
  for (const Dimension& dimension : context.dimensions()) {
    const auto found = std::ranges::find_if(dimension.labels(), needs_guard);
    const std::string& example = found == dimension.labels().end() ? dimension.name() : *found;
    if (!needs_guard(example)) continue;
    return fmt::format(
        "labels such as {} get an apostrophe in front, to stay text in a spreadsheet (`raw_labels`)",
        quote(example));
  }
  return std::nullopt;
}

std::string as_cell(std::string_view label, bool raw) {
  return needs_quotes(label) ? in_quotes(guarded(label, raw)) : guarded(label, raw);
}

}  // namespace polyad
