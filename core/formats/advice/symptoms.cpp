#include "formats/advice/symptoms.hpp"

#include <array>

#include "formats/advice/kinds.hpp"

namespace polyad::inline formats::inline advice {
namespace {

using enum Outcome;

constexpr unsigned of(Outcome outcome) { return 1U << static_cast<unsigned>(outcome); }
constexpr unsigned of_a_list = of(list) | of(refused_list);
constexpr unsigned of_either = of_a_list | of(refused_table);

struct Symptom {
  std::string (*advice)(const Profile&);
  unsigned outcomes;
  /// Another kind that such a file may well be.
  std::string (*second)(const Profile&) = nullptr;
};

// The more particular ones come first.
// clang-format off
constexpr std::array symptoms{
    Symptom{edges_with_data,     of_a_list},
    Symptom{long_delimiter,      of_a_list},
    Symptom{several_header_rows, of_either | of(table)},
    Symptom{ids_among_numbers,   of(refused_table) | of(table)},
    Symptom{table_of_marks,      of_either, table_of_values},
    Symptom{table_of_numbers,    of_either, table_of_values},
    Symptom{table_of_odd_marks,  of(list), table_of_values},
    Symptom{names_before_lists,  of_either},
    Symptom{lists_in_cells,      of_a_list, table_of_values},
    Symptom{lines_of_items,      of_either},
    Symptom{table_of_values,     of_either},
    Symptom{weighted_edges,      of(list)},
    Symptom{list_of_tuples,      of(refused_table)},
};
// clang-format on

}  // namespace

std::string diagnose(const CsvDialect& dialect, const ReadOptions& options, Outcome outcome) {
  const Profile file(dialect, options, outcome);
  for (const Symptom& symptom : symptoms) {
    if (file.columns.empty() || (symptom.outcomes & of(outcome)) == 0) continue;
    const std::string advice = symptom.advice(file);
    if (advice.empty()) continue;
    const std::string second = symptom.second != nullptr ? symptom.second(file) : "";
    return fmt::format("{}{}{}", advice, second.empty() ? "" : "; ", second);
  }
  return "";
}

}  // namespace polyad::inline formats::inline advice
