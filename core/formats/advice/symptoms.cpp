#include "formats/advice/symptoms.hpp"

#include <algorithm>
#include <array>

#include "formats/advice/kinds.hpp"

namespace polyad::inline formats::inline advice {
namespace {

using enum Outcome;

struct Symptom {
  std::string (*advice)(const Profile&);
  std::array<Outcome, 4> outcomes;
  /// Another kind that such a file may well be.
  std::string (*second)(const Profile&) = nullptr;
};

// The more particular ones come first.
// clang-format off
constexpr std::array symptoms{
    Symptom{edges_with_data,     {list, refused_list}},
    Symptom{long_delimiter,      {list, refused_list}},
    Symptom{several_header_rows, {list, refused_list, refused_table, table}},
    Symptom{ids_among_numbers,   {refused_table, table}},
    Symptom{table_of_marks,      {list, refused_list, refused_table}, table_of_values},
    Symptom{table_of_numbers,    {list, refused_list, refused_table}, table_of_values},
    Symptom{names_before_lists,  {list, refused_list, refused_table}},
    Symptom{lists_in_cells,      {list, refused_list}, table_of_values},
    Symptom{lines_of_items,      {list, refused_list, refused_table}},
    Symptom{table_of_values,     {list, refused_list, refused_table}},
    Symptom{weighted_edges,      {list}},
    Symptom{list_of_tuples,      {refused_table}},
};
// clang-format on

}  // namespace

std::string diagnose(const CsvDialect& dialect, const ReadOptions& options, Outcome outcome) {
  const Profile file(dialect, options, outcome);
  for (const Symptom& symptom : symptoms) {
    if (file.columns.empty() || std::ranges::count(symptom.outcomes, outcome) == 0) continue;
    const std::string advice = symptom.advice(file);
    if (advice.empty()) continue;
    const std::string second = symptom.second != nullptr ? symptom.second(file) : "";
    return fmt::format("{}{}{}", advice, second.empty() ? "" : "; ", second);
  }
  return "";
}

}  // namespace polyad::inline formats::inline advice
