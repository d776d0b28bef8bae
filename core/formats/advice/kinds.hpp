// For each kind of file, the advice for one that looks like it, or nothing. Each piece of advice names all
// the options that it takes.
#pragma once

#include <string>

#include "formats/advice/profile.hpp"

namespace polyad::inline formats::inline advice {

std::string edges_with_data(const Profile& file);
std::string weighted_edges(const Profile& file);
std::string long_delimiter(const Profile& file);
std::string names_before_lists(const Profile& file);
std::string lists_in_cells(const Profile& file);
std::string lines_of_items(const Profile& file);

std::string several_header_rows(const Profile& file);
std::string table_of_marks(const Profile& file);
std::string table_of_numbers(const Profile& file);
std::string table_of_odd_marks(const Profile& file);
std::string ids_among_numbers(const Profile& file);
std::string table_of_values(const Profile& file);
std::string list_of_tuples(const Profile& file);

}  // namespace polyad::inline formats::inline advice
