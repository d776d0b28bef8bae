// Parses a command line by the declarations of its command. No other file sees CLI11, which is slow to
// compile.
#include <map>

#include <CLI/CLI.hpp>

#include "common/command.hpp"
#include "common/messages.hpp"
#include "common/output.hpp"
#include "common/syntax.hpp"

namespace polyad::cli {
namespace {

std::string all_examples(const Program& program) {
  std::string text = "Examples:\n";
  for (const Command& command : program.commands) text += fmt::format("  {}\n", command.example);
  return text + fmt::format("\nRun '{} COMMAND --help' for the options of a command.", program.name);
}

std::string name_a_command(const Program& program) {
  std::vector<std::string_view> names;
  names.reserve(program.commands.size());
  for (const Command& command : program.commands) names.emplace_back(command.name);
  return fmt::format("name a command: {}; see '{} --help'", fmt::join(names, ", "), program.name);
}

void refuse_repeated_options(const CLI::App& app) {
  for (const CLI::App* const command : app.get_subcommands()) {
    for (const CLI::Option* const option : command->get_options()) {
      if (option->count() > 1 && option->get_items_expected_max() == 1 && !option->get_allow_extra_args())
        throw usage_error("{} takes {} only once", command->get_name(), option->get_name());
    }
  }
}

// CLI11 reads `[a,b]` as a list and `{}` as an empty one, by rules that change with its version. An argument
// with such an end therefore gets a NUL after it, which no argument has of its own.
std::string shielded(std::string argument) {
  if (argument.ends_with(']') || argument.ends_with('}') || argument.ends_with("%%")) argument += '\0';
  return argument;
}

std::string unshielded(std::string argument) {
  if (argument.ends_with('\0')) argument.pop_back();
  return argument;
}

/// Gives the arguments in reverse, as CLI11 takes them. `help COMMAND` becomes `COMMAND --help`.
std::vector<std::string> arguments_from(int argc, const char* const* argv) {
  std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
  if (!arguments.empty() && arguments.front() == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  std::ranges::transform(arguments, arguments.begin(), shielded);
  return {arguments.rbegin(), arguments.rend()};
}

void take(const Option& option, const std::string& text) try {
  option.take_text(unshielded(text));
} catch (const options::BadValue& error) {
  throw usage_error("{} {}", option.flag(), error.what());
}

CLI::Option* add_value(CLI::App& command, const std::string& names, const Option& option) {
  const std::string help(option.help);
  if (option.use != Use::once) {
    const auto take_each = [option](const std::vector<std::string>& texts) {
      for (const std::string& text : texts) take(option, text);
    };
    return command.add_option_function<std::vector<std::string>>(names, take_each, help)
        ->allow_extra_args(option.use == Use::several);
  }
  // CLI11 takes the next argument for the value, even if it is an option.
  const auto take_unless_option = [&command, option,
                                   is_positional = !names.starts_with('-')](const std::string& text) {
    const std::string word = text.substr(0, text.find('='));
    if (!is_positional && word.size() > 1 && word.starts_with('-') &&
        command.get_option_no_throw(word) != nullptr)
      throw usage_error("{} needs its {} before the option {}", option.flag(), option.placeholder, word);
    take(option, text);
  };
  return command.add_option_function<std::string>(names, take_unless_option, help);
}

void add_option(CLI::App& command, const std::string& heading, const Option& option) {
  const options::Traits& traits = option.traits;
  const std::string names =
      fmt::format("{}{}{}", traits.letter, traits.letter.empty() ? "" : ",", option.flag());
  const auto add_flag = [&](const std::string& flag, const char* value, std::string_view help) {
    return command.add_flag_callback(flag, std::bind_front(option.take_text, value), std::string(help))
        ->group(heading);
  };
  if (option.use != Use::flag) {
    add_value(command, names, option)
        ->type_name(std::string(option.placeholder))
        ->required(traits.is_required)
        ->group(heading);
    return;
  }
  CLI::Option* const flag = add_flag(names, "true", option.help);
  if (!traits.help_if_not.empty())
    flag->excludes(add_flag(option.negated_flag(), "false", traits.help_if_not));
}

void add_syntax(CLI::App& command, const Syntax& syntax) {
  for (const Option& argument : syntax.arguments)
    add_value(command, std::string(argument.placeholder), argument)->required()->type_name("");
  std::map<std::string_view, std::pair<const options::Traits*, CLI::Option*>> added;
  std::vector<std::string> narrowing;
  for (const auto& [heading, table] : syntax.sections) {
    for (const Option& option : table) {
      add_option(command, std::string(heading), option);
      added[option.name] = {&option.traits, command.get_option(option.flag())};
      if (option.traits.narrows) narrowing.push_back(option.flag());
    }
  }
  for (const auto& entry : added) {
    const auto [traits, parser] = entry.second;
    if (!traits->needs.empty()) parser->needs(added.at(traits->needs).second);
    for (const std::string_view other : traits->excludes) {
      if (added.contains(other)) parser->excludes(added.at(other).second);
    }
  }
  advise_options(narrowing);
}

Action printing(std::string text, Status status) {
  return [text = std::move(text), status] {
    Output("").write(text);
    return status;
  };
}

}  // namespace

std::string_view version() { return POLYAD_VERSION; }

Action parse_arguments(const Program& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", fmt::format("{} {}", program.name, version()));
  const CLI::Option* const wants_man_page = app.add_flag("--man")->description("Print the man page, in roff");
  app.require_subcommand(0, 1)->footer(all_examples(program));
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  for (const Command& command : program.commands)
    app.add_subcommand(command.name, command.summary)
        ->group("Commands")
        ->footer(fmt::format("Example:\n  {}", command.example));

  // Only the first command that is named declares its options, which keeps the start short.
  Action action;
  for (int k = 1; k < argc && !action; ++k) {
    const auto named = std::ranges::find(program.commands, std::string_view(argv[k]), &Command::name);
    if (named == program.commands.end()) continue;
    Syntax syntax;
    action = named->declare(syntax);
    add_syntax(*app.get_subcommand(named->name), syntax);
  }
  const auto help = [&] {
    const auto given = app.get_subcommands();
    return fmt::format("see '{} {}--help'", program.name,
                       given.empty() ? "" : given.front()->get_name() + " ");
  };

  try {
    app.parse(arguments_from(argc, argv));
  } catch (const CLI::Success& wish) {
    std::ostringstream text;
    app.exit(wish, text);
    return printing(text.str(), Status::complete);
  } catch (const CLI::ExtrasError&) {
    const auto given = app.get_subcommands();
    const std::string extra = quote(unshielded(app.remaining(true).front()));
    if (given.empty()) throw usage_error("{} is not a command; {}", extra, name_a_command(program));
    throw usage_error("{} takes no {}; {}", given.front()->get_name(), extra, help());
  } catch (const CLI::ParseError& error) {
    refuse_repeated_options(app);
    throw usage_error("{}; {}", error.what(), help());
  }
  if (wants_man_page->count() > 0) return printing(man_page(program), Status::complete);
  // With no command there is nothing to do, which a script should notice.
  return app.get_subcommands().empty() ? printing(app.help(), Status::bad_input) : action;
}

}  // namespace polyad::cli
