#include "common/syntax.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <string>

namespace polyad::cli {

void Syntax::add(std::string_view heading, Table table) {
  const auto section = std::ranges::find(sections, heading, &Section::heading);
  if (section == sections.end()) {
    sections.push_back({heading, std::move(table)});
  } else {
    std::ranges::move(table, std::back_inserter(section->options));
  }
}

Option& Syntax::option(std::string_view name) {
  for (Section& section : sections) {
    if (const auto found = std::ranges::find(section.options, name, &Option::name);
        found != section.options.end())
      return *found;
  }
  throw std::logic_error("the command has no option " + std::string(name));
}

}  // namespace polyad::cli
