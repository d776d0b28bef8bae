#include <utility>

#include <polyad/error.hpp>

#include "support/text.hpp"

namespace polyad {
namespace {

std::string first_parameter(std::string_view message) {
  std::string first;
  reword(message, [&](std::string_view parameter, std::string_view /*value*/) {
    if (first.empty()) first = parameter;
    return "";
  });
  return first;
}

}  // namespace

InputError::InputError(const std::string& message, Kind kind)
    : std::runtime_error(message), kind_(kind), parameter_(first_parameter(message)) {}

InputError::InputError(std::string file, std::uint64_t line, const std::string& cause, Kind kind)
    : std::runtime_error(located(file, line, cause)),
      kind_(kind),
      file_(std::move(file)),
      line_(line),
      parameter_(first_parameter(cause)) {}

std::string reword(std::string_view message, const Wording& wording) {
  std::string text;
  while (true) {
    const std::size_t open = message.find('`');
    const std::size_t close = message.find('`', open + 1);
    if (close == std::string_view::npos) return text.append(message);

    std::string_view value = message.substr(open + 1, close - open - 1);
    const std::string_view name = take_until(value, '=');
    const bool is_name =
        !name.empty() && std::ranges::all_of(name, [](char c) { return c == '_' || (c >= 'a' && c <= 'z'); });
    const auto words = is_name ? wording(name, value) : std::nullopt;
    text.append(message.substr(0, words ? open : close)).append(words.value_or(""));
    message.remove_prefix(words ? close + 1 : close);
  }
}

}  // namespace polyad
