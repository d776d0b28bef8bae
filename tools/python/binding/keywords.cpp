// Keywords, by the declarations of the options.
#include <algorithm>
#include <variant>

#include <pybind11/chrono.h>

#include "binding.hpp"

namespace polyad::python {
namespace {

void set_option(std::monostate /*only_the_command_has_it*/, const py::object& /*value*/) {
  throw py::cast_error();
}

template <class Value>
void set_option(const options::Setter<Value>& setter, const py::object& value) {
  setter.set(value.cast<Value>());
}

/// For each struct, the kind and the placeholder of each option that Python can set.
py::dict declared_options() {
  py::dict structs;
  for (const auto& [name, table] : options::all_tables()) {
    const py::object declared = structs.attr("setdefault")(name, py::dict());
    for (const options::Option& option : table) {
      if (!option.kind.empty())
        declared[py::cast(option.name)] = py::make_tuple(option.kind, option.placeholder);
    }
  }
  return structs;
}

/// `wording` gets the keyword for each parameter of the message, and the value that the message gives it.
std::string in_keywords(std::string_view message, const py::function& wording) {
  return reword(message, [&](std::string_view parameter, std::string_view value) {
    const options::Option* const option = options::option_for(parameter);
    return wording(option != nullptr ? option->name : parameter, value).cast<std::string>();
  });
}

}  // namespace

Keywords::Keywords(const py::dict& values) {
  values_.reserve(values.size());
  for (const auto [keyword, value] : values)
    values_.emplace_back(keyword.cast<std::string>(), py::reinterpret_borrow<py::object>(value));
}

void Keywords::apply(const options::Table& table) const {
  constexpr std::size_t longest = 80;
  for (const options::Option& option : table) {
    const auto given = std::ranges::find(values_, option.name,
                                         [](const auto& entry) { return std::string_view(entry.first); });
    if (given == values_.end()) continue;
    try {
      std::visit([&](const auto& setter) { set_option(setter, given->second); }, option.setter);
    } catch (const options::BadValue& error) {
      throw InputError(given->first + ' ' + error.what());
    } catch (const py::cast_error&) {
      const auto value = py::repr(given->second).cast<std::string>();
      throw InputError(given->first + " cannot be " + (value.size() > longest ? quote(value) : value));
    }
  }
}

std::string Keywords::format() const {
  std::string name;
  apply({options::format_option(name)});
  return name;
}

void bind_keywords(py::module_& module) {
  py::class_<Keywords>(module, "Keywords").def(py::init<const py::dict&>());
  py::implicitly_convertible<py::dict, Keywords>();
  module.attr("options") = declared_options();
  module.def("reword", in_keywords);
}

}  // namespace polyad::python
