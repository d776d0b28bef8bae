#include "common/options.hpp"

#include <CLI/CLI.hpp>

#include "common/messages.hpp"
#include "common/output.hpp"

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
// that ends so gets a NUL after it, which no argument has of its own.
std::string shielded(std::string argument) {
  if (argument.ends_with(']') || argument.ends_with('}') || argument.ends_with("%%")) argument += '\0';
  return argument;
}

std::string unshielded(std::string argument) {
  if (argument.ends_with('\0')) argument.pop_back();
  return argument;
}

CLI::Option* add_list(CLI::App& command, const std::string& name, const std::string& help,
                      const std::function<void(const std::string&)>& take) {
  return command.add_option_function<std::vector<std::string>>(
      name,
      [take](const std::vector<std::string>& values) {
        for (const std::string& value : values) take(unshielded(value));
      },
      help);
}

/// Last first, as CLI11 takes them. `help COMMAND` becomes `COMMAND --help`.
std::vector<std::string> arguments_from(int argc, const char* const* argv) {
  std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
  if (!arguments.empty() && arguments.front() == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  }
  std::ranges::transform(arguments, arguments.begin(), shielded);
  return {arguments.rbegin(), arguments.rend()};
}

}  // namespace

void Options::argument(const std::string& name, const std::string& help, std::string& into) {
  command_
      .add_option_function<std::string>(
          name, [&into](const std::string& text) { into = unshielded(text); }, help)
      ->required()
      ->type_name("");
}

void Options::arguments(const std::string& name, const std::string& help, std::vector<std::string>& into) {
  add_list(command_, name, help, [&into](const std::string& text) { into.push_back(text); })
      ->required()
      ->type_name("");
}

void Options::flag(const std::string& name, const std::string& help, const std::function<void()>& set) {
  command_.add_flag_callback(name, set, help)->group(heading_);
}

void Options::value(const std::string& name, const std::string& type, const std::string& help,
                    const std::function<void(const std::string&)>& take) {
  // CLI11 takes the next argument for the value, even if it is an option.
  const auto take_unless_option = [=, &command = command_](const std::string& text) {
    const std::string word = text.substr(0, text.find('='));
    if (word.size() > 1 && word.starts_with('-') && command.get_option_no_throw(word) != nullptr)
      throw usage_error("{} needs its {} before the option {}", name, type, word);
    take(unshielded(text));
  };
  command_.add_option_function<std::string>(name, take_unless_option, help)->type_name(type)->group(heading_);
}

void Options::text(const std::string& name, const std::string& type, const std::string& help,
                   std::string& into) {
  value(name, type, help, [name, &into](const std::string& text) {
    if (text.empty()) throw usage_error("{} needs a value that is not empty", name);
    into = text;
  });
}

void Options::repeatable(const std::string& name, const std::string& type, const std::string& help,
                         const std::function<void(const std::string&)>& take) {
  add_list(command_, name, help, take)->type_name(type)->allow_extra_args(false)->group(heading_);
}

void Options::several(const std::string& name, const std::string& type, const std::string& help,
                      std::vector<std::string>& into) {
  add_list(command_, name, help, [&into](const std::string& text) { into.push_back(text); })
      ->type_name(type)
      ->group(heading_);
}

void Options::required(const std::string& name) { command_.get_option(name)->required(); }

void Options::exclusive(const std::string& first, const std::string& second) {
  command_.get_option(first)->excludes(command_.get_option(second));
}

std::string_view version() { return POLYAD_VERSION; }

Action parse_arguments(const Program& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", fmt::format("{} {}", program.name, version()));
  app.require_subcommand(0, 1)->footer(all_examples(program));
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  std::vector<Action> actions;
  for (const Command& command : program.commands) {
    CLI::App& parser = *app.add_subcommand(command.name, command.summary);
    parser.group("Commands")->footer(fmt::format("Example:\n  {}", command.example));
    Options options(parser);
    actions.push_back(command.declare(options));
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
    return [text = text.str()] {
      Output("").write(text);
      return Status::complete;
    };
  } catch (const CLI::ExtrasError&) {
    const auto given = app.get_subcommands();
    const std::string extra = quote(unshielded(app.remaining(true).front()));
    if (given.empty()) throw usage_error("{} is not a command; {}", extra, name_a_command(program));
    throw usage_error("{} takes no {}; {}", given.front()->get_name(), extra, help());
  } catch (const CLI::ParseError& error) {
    refuse_repeated_options(app);
    throw usage_error("{}; {}", error.what(), help());
  }
  for (std::size_t k = 0; k < actions.size(); ++k) {
    if (!app.got_subcommand(program.commands[k].name)) continue;
    std::vector<std::string> flags{"--min-size", "--dimension", "--containing", "--top", "--min-support"};
    std::erase_if(flags, [&](const std::string& flag) {
      return app.get_subcommands().front()->get_option_no_throw(flag) == nullptr;
    });
    advise_options(flags);
    return actions[k];
  }
  // With no command there is nothing to do, which a script should notice.
  return [text = app.help()] {
    Output("").write(text);
    return Status::bad_input;
  };
}

}  // namespace polyad::cli
