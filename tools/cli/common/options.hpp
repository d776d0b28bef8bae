#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/command.hpp"

namespace CLI {
class App;
}

namespace polyad::cli {

/// Declares the options of one command, under one heading of its help. Nothing else sees CLI11, which is slow
/// to compile.
class Options {
 public:
  explicit Options(CLI::App& command, std::string heading = "Options")
      : command_(command), heading_(std::move(heading)) {}

  [[nodiscard]] Options section(std::string heading) const { return Options(command_, std::move(heading)); }

  /// Arguments by position, which are required.
  void argument(const std::string& name, const std::string& help, std::string& into);
  void arguments(const std::string& name, const std::string& help, std::vector<std::string>& into);

  void flag(const std::string& name, const std::string& help, const std::function<void()>& set);
  void flag(const std::string& name, const std::string& help, bool& into) {
    flag(name, help, [&into] { into = true; });
  }
  /// `take` throws InputError if the value is wrong.
  void value(const std::string& name, const std::string& type, const std::string& help,
             const std::function<void(const std::string&)>& take);
  /// One whose value `parse` gives, from the option's name and its text.
  template <class Value>
  void value(const std::string& name, const std::string& type, const std::string& help, auto& into,
             Value (*parse)(std::string_view, std::string_view)) {
    value(name, type, help, [=, &into](const std::string& text) { into = parse(name, text); });
  }
  void text(const std::string& name, const std::string& type, const std::string& help, std::string& into);
  /// One value each time it is given.
  void repeatable(const std::string& name, const std::string& type, const std::string& help,
                  const std::function<void(const std::string&)>& take);
  void repeatable(const std::string& name, const std::string& type, const std::string& help,
                  std::vector<std::string>& into) {
    repeatable(name, type, help, [&into](const std::string& text) { into.push_back(text); });
  }
  /// All the values up to the next option.
  void several(const std::string& name, const std::string& type, const std::string& help,
               std::vector<std::string>& into);

  /// For options that are declared already.
  void required(const std::string& name);
  void exclusive(const std::string& first, const std::string& second);

 private:
  CLI::App& command_;
  std::string heading_;
};

struct Program {
  std::string name;
  std::string summary;
  std::vector<Command> commands;
};

/// The command that the arguments name, ready to run, or one that prints the help or the version that they
/// ask for. Throws InputError.
Action parse_arguments(const Program& program, int argc, const char* const* argv);

}  // namespace polyad::cli
