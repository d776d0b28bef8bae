// Writes the man page. Its prose is in tools/package/polyad.1.in, and its commands and options come from
// their declarations.
#include <map>

#include <fmt/ranges.h>

#include "common/command.hpp"
#include "common/syntax.hpp"

namespace polyad::cli {
namespace {

constexpr std::string_view man_template =
#include "polyad.1.inc"
    ;

std::string as_roff(std::string_view text) {
  // The empty character in front keeps a leading full stop or apostrophe from starting a request.
  std::string roff = "\\&";
  for (const char c : text) {
    if (c == '-' || c == '\\') roff += '\\';
    roff += c == '\\' ? 'e' : c;
    if (c == '|') roff += "\\:";  // A long list of choices may break here.
  }
  return roff;
}

std::string man_entry(std::string_view term, std::string_view placeholder, std::string_view help) {
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", as_roff(term), as_roff(placeholder), as_roff(help));
}

std::string man_entries(const Table& table) {
  std::string text;
  for (const Option& option : table) {
    const std::string_view letter = option.traits.letter;
    text += man_entry(
        fmt::format("{}{}{}", letter, letter.empty() ? "" : ", ", option.flag()), option.placeholder,
        fmt::format("{}{}", option.help, option.use == Use::repeated ? " (can be repeated)" : ""));
    if (!option.traits.help_if_not.empty())
      text += man_entry(option.negated_flag(), "", option.traits.help_if_not);
  }
  return text;
}

}  // namespace

std::string man_page(const Program& program) {
  std::string text;
  std::map<std::string, std::string_view> first_command_with;
  for (const Command& command : program.commands) {
    Syntax syntax;
    const Action keeps_the_members = command.declare(syntax);
    text += fmt::format(".SS {} {}", program.name, command.name);
    for (const Option& argument : syntax.arguments)
      text += fmt::format(" {}{}", argument.placeholder, argument.use == Use::several ? "..." : "");
    text += fmt::format("\n{}.\n.PP\n.EX\n{}\n.EE\n", as_roff(command.summary), as_roff(command.example));
    for (const Option& argument : syntax.arguments)
      text += man_entry("", argument.placeholder, argument.help);
    for (const auto& [heading, table] : syntax.sections) {
      const auto [entries, is_new] = first_command_with.try_emplace(man_entries(table), command.name);
      text += fmt::format(".PP\n{}:\n", as_roff(heading));
      text += is_new ? entries->first : fmt::format("as for\n.BR {} .\n", entries->second);
    }
  }
  constexpr std::string_view mark = "%COMMANDS%\n";
  return std::string(man_template).replace(man_template.find(mark), mark.size(), text);
}

}  // namespace polyad::cli
