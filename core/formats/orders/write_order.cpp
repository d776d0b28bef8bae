#include "formats/orders/writers.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline orders {

void OrderOutput::add_covers(std::string_view before, std::string_view between, std::string_view after,
                             std::string_view separator) {
  const auto add_id = [&](Id id) {
    const fmt::format_int digits(id);
    text.append(digits.data(), digits.size());
  };
  for (const Cover& cover : order.covers) {
    if (&cover != order.covers.data()) text += separator;
    text += before;
    add_id(cover.lower);
    text += between;
    add_id(cover.upper);
    add(after);
  }
}

std::string xml_text(std::string_view label) {
  std::string text;
  const std::string shown = printable(label);
  for (std::string_view rest = shown; !rest.empty();) {
    const auto [code_point, length] = first_character(rest);
    switch (code_point) {
      case '&':
        text += "&amp;";
        break;
      case '<':
        text += "&lt;";
        break;
      case '>':
        text += "&gt;";
        break;
      case '"':
        text += "&quot;";
        break;
      case 0xfffe:
      case 0xffff:
        text += fmt::format("\\u{:04x}", code_point);
        break;
      default:
        text += rest.substr(0, length);
    }
    rest.remove_prefix(length);
  }
  return text;
}

std::size_t shown_of(std::size_t count, const WriteOrderOptions& options) {
  return options.max_labels == 0 || count <= options.max_labels ? count : options.max_labels;
}

}  // namespace polyad::inline formats::inline orders

namespace polyad {

void write_order(const Context& context, const Order& order,
                 const std::function<void(std::string_view)>& write, const WriteOrderOptions& options) {
  OrderOutput out{context, order, options, write};
  if (options.format == OrderFormat::dot) {
    write_dot(out);
  } else if (options.format == OrderFormat::graphml) {
    write_graphml(out);
  } else {
    write_order_json(out);
  }
  write(out.text);
}

}  // namespace polyad
