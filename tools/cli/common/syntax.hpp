// What one command takes on its command line. The parser, the help and the man page all read it.
#pragma once

#include <string_view>
#include <vector>

#include "options/tables.hpp"

namespace polyad::cli {

namespace kinds = options::kinds;
using options::Option;
using options::options_of;
using options::Table;
using options::Use;

struct Section {
  std::string_view heading;
  Table options;
};

struct Syntax {
  /// Adds to the section with this heading, or opens one.
  void add(std::string_view heading, Table table);
  /// Throws std::logic_error if the command has no such option.
  Option& option(std::string_view name);

  /// The arguments by position, which are all required. Their placeholders name them.
  Table arguments;
  std::vector<Section> sections;
};

}  // namespace polyad::cli
