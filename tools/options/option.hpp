// The declaration of an option: its name, its kind of value, the member that it sets, and its help. The
// command's parser, its help and its man page, the Python module and the wording of messages all read these
// declarations.
#pragma once

#include <array>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "options/kinds.hpp"

namespace polyad::options {

template <class Value>
struct Setter {
  std::function<void(Value)> set;
};

/// A setter for each type of value that Python can give. An option of any other type has the first
/// alternative.
using AnySetter =
    std::variant<std::monostate, Setter<bool>, Setter<std::uint64_t>, Setter<double>, Setter<Seconds>,
                 Setter<std::string>, Setter<Texts>, Setter<Numbers>, Setter<Size>, Setter<std::vector<Size>>,
                 Setter<std::vector<ElementNames>>, Setter<Separators>, Setter<LookupFiles>>;

/// What only some options have.
struct Traits {
  /// The name by which the library's messages know the option, if they use another one.
  std::string_view field{};
  /// A flag with this help has a twin, --no-NAME, which sets its member to false.
  std::string_view help_if_not{};
  /// The options that a command refuses beside this one.
  std::array<std::string_view, 3> excludes{};
  /// The option without which a command refuses this one.
  std::string_view needs{};
  /// The short form, such as "-o".
  std::string_view letter{};
  bool is_required = false;
  /// The option keeps fewer results, so a command that runs out of time or memory points to it.
  bool narrows = false;
};

/// An option refers to the member that it sets, which must outlive it. Its texts are literals.
struct Option {
  /// `into` is the member, or a function that takes the value.
  template <class Value, class Into>
  Option(std::string_view its_name, const Kind<Value>& its_kind, Into&& into,
         std::string_view its_placeholder, std::string_view its_help, const Traits& its_traits = {})
      : name(its_name),
        kind(its_kind.name),
        use(its_kind.use),
        placeholder(its_placeholder),
        help(its_help),
        traits(its_traits) {
    const auto set = setter_for<Value>(std::forward<Into>(into));
    take_text = [set, parse = its_kind.parse](std::string_view text) { set(parse(text)); };
    if constexpr (std::is_constructible_v<AnySetter, Setter<Value>>) setter = Setter<Value>{set};
  }

  /// The name as the command spells it: --skip-lines for skip_lines.
  [[nodiscard]] std::string flag() const;
  [[nodiscard]] std::string negated_flag() const { return "--no-" + flag().substr(2); }

  /// The name is also Python's keyword.
  std::string_view name;
  std::string_view kind;
  Use use;
  /// What stands for the value in the help. Words in lower case, as in "fast|paper", are its choices.
  std::string_view placeholder;
  std::string_view help;
  Traits traits;
  /// Parses a value from the command line, and sets the member. Throws BadValue.
  std::function<void(std::string_view)> take_text;
  AnySetter setter;

 private:
  template <class Value, class Into>
  static auto setter_for(Into&& into) {
    if constexpr (std::is_invocable_v<Into, Value>) {
      return std::forward<Into>(into);
    } else {
      return [&into](Value value) { into = std::move(value); };
    }
  }
};

/// Declares an option whose choices, such as "fast|paper", are the values of an enumeration or a bool in
/// their order.
template <class Member>
Option choice(std::string_view name, Member& into, std::string_view choices, std::string_view help) {
  using Enum = decltype(std::optional(into))::value_type;
  const auto set = [&into, choices](const std::string& word) {
    into = static_cast<Enum>(position_among(choices, word));
  };
  return {name, kinds::text, set, choices, help};
}

/// The options that are given take effect in the order of their table.
using Table = std::vector<Option>;

/// Throws std::logic_error if the table has no such option.
Option& option_named(Table& table, std::string_view name);
Table only(Table table, std::initializer_list<std::string_view> names);
Table without(Table table, std::initializer_list<std::string_view> names);

/// Keeps the names of dimensions and elements until there is a context in which to look them up. Each member
/// function but the last gives the `into` of an option.
class Names {
 public:
  std::function<void(std::string)> dimension(std::size_t& into);
  std::function<void(Texts)> dimensions(std::vector<std::size_t>& into);
  std::function<void(std::vector<ElementNames>)> elements(std::vector<Element>& into);

  /// Sets the members of the options that were given. Throws InputError if the context lacks a name.
  void look_up(const Context& context);

 private:
  std::vector<std::function<void(const Context&)>> pending_;
};

}  // namespace polyad::options
