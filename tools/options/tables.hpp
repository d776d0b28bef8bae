// The options of each struct of the library. To add an option, give its struct a member, and declare it in
// tables.cpp.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <polyad/polyad.hpp>

#include "options/option.hpp"

namespace polyad::options {

Table options_of(Control& control);

// The options for reading are in three tables, which are three sections of the help.

Table reading_options(ReadOptions& read);
Table table_options(ReadOptions& read);
Table shaping_options(ReadOptions& read);

Table options_of(Query& query, Names& names);
Table options_of(CoverQuery& query);
Table options_of(RuleQuery& query);
Table options_of(Flattening& flattening, Names& names);
Table options_of(OrderOptions& order, Names& names);
Table options_of(VerifyOptions& checks);
Table options_of(Job& job);

Table options_of(Listing& listing);
Table options_of(WriteOrderOptions& look);
/// The page's `order` has a table of its own.
Table options_of(PageOptions& page);

Table options_of(Recipe& recipe);
Table options_of(ShuffleOptions& shuffle);
Table options_of(WorstSearch& search);
Table options_of(Grid& grid);
Table options_of(Study& study);

// The library's messages also name these options, whose values a client has to turn into arguments.

Option format_option(std::string& format, std::string_view choices = {});
Option count_option(bool& count, std::string_view help = "Print the number of results alone");
Option from_option(std::string& file);

/// All the tables above, each with a name. They are for looking options up, and not for setting them.
const std::vector<std::pair<std::string_view, Table>>& all_tables();
/// The option that a message of the library means by a parameter, or null if there is none.
const Option* option_for(std::string_view parameter);

}  // namespace polyad::options
