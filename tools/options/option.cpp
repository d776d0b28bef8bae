#include "options/option.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace polyad::options {
namespace {

void append_elements(const Context& context, const ElementNames& names, std::vector<Element>& elements) {
  if (const auto* const text = std::get_if<std::string>(&names)) {
    elements.push_back(element_named(context, *text));
    return;
  }
  auto [dimension, whole, labels] = std::get<LabelsOfDimension>(names);
  if (whole && context.dimension(dimension_named(context, dimension)).find(*whole)) labels = {*whole};
  for (const std::string& label : labels) elements.push_back(element_named(context, dimension, label));
}

}  // namespace

std::string Option::flag() const {
  std::string text = "--" + std::string(name);
  std::ranges::replace(text, '_', '-');
  return text;
}

Option& option_named(Table& table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Option::name);
  if (found == table.end()) throw std::logic_error("no option is declared as " + std::string(name));
  return *found;
}

Table only(Table table, std::initializer_list<std::string_view> names) {
  Table kept;
  for (const std::string_view name : names) kept.push_back(std::move(option_named(table, name)));
  return kept;
}

Table without(Table table, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names)
    table.erase(table.begin() + (&option_named(table, name) - table.data()));
  return table;
}

std::function<void(std::string)> Names::dimension(std::size_t& into) {
  return [this, &into](const std::string& name) {
    pending_.emplace_back([&into, name](const Context& context) { into = dimension_named(context, name); });
  };
}

std::function<void(Texts)> Names::dimensions(std::vector<std::size_t>& into) {
  return [this, &into](const Texts& names) {
    pending_.emplace_back([&into, names](const Context& context) {
      for (const std::string& name : names) into.push_back(dimension_named(context, name));
    });
  };
}

std::function<void(std::vector<ElementNames>)> Names::elements(std::vector<Element>& into) {
  return [this, &into](const std::vector<ElementNames>& list) {
    pending_.emplace_back([&into, list](const Context& context) {
      for (const ElementNames& names : list) append_elements(context, names, into);
    });
  };
}

void Names::look_up(const Context& context) {
  for (const auto& set : std::exchange(pending_, {})) set(context);
}

}  // namespace polyad::options
