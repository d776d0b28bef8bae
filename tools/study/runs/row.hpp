#pragma once

#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include <polyad/query.hpp>

#include "study/paper_bound.hpp"
#include "support/text.hpp"

namespace polyad::study {

/// The columns of runs.csv. A release may add columns, but removes none.
inline constexpr std::string_view run_columns =
    "model,input,arity,shape,density,seed,tuples,algorithm,threads,timed,"
    "introducers,status,concepts,concepts_status,seconds,slice_concepts,search_nodes,extension_work,"
    "bound_log2,work_bound_log2,measured_bound_log2,measured_work_bound_log2,largest_slice,"
    "time_limit,concepts_time_limit,recipe,fingerprint,version,kernel,machine,"
    "side,cpu_seconds,peak_memory_bytes,load,busy,"
    "introducers_low,introducers_high,confidence,concepts_low,concepts_high,concepts_confidence";

/// The names of the columns that hold one of a run's two counts.
struct CountColumns {
  Target target;
  /// The paper's bound on this count.
  double (*bound_log2)(const Shape&);
  std::string_view count, status, time_limit;
  /// The columns for the range and the confidence of an estimate.
  std::string_view low, high, confidence;
};
inline constexpr CountColumns introducer_columns{
    Target::introducers, most_slice_concepts_log2, "introducers",      "status",
    "time_limit",        "introducers_low",        "introducers_high", "confidence"};
inline constexpr CountColumns concept_columns{Target::concepts,  most_concepts_log2,    "concepts",
                                              "concepts_status", "concepts_time_limit", "concepts_low",
                                              "concepts_high",   "concepts_confidence"};

/// A line of a table, as text by column, so that the columns of a user or of a later release are carried
/// along. Most rows stand for runs.
class Row {
 public:
  [[nodiscard]] std::string operator[](std::string_view column) const {
    const auto found = cells_.find(column);
    return found == cells_.end() ? "" : found->second;
  }
  /// Gives NaN if the cell is empty.
  [[nodiscard]] double number(std::string_view column) const {
    return parse_number((*this)[column]).value_or(std::numeric_limits<double>::quiet_NaN());
  }

  void set(std::string_view column, const auto& value) {
    cells_[std::string(column)] = fmt::to_string(value);
  }
  /// Writes nine digits, or all the whole digits if there are more. A value that is not finite leaves the
  /// cell empty.
  void set(std::string_view column, double value);

  [[nodiscard]] bool is_timed() const { return (*this)["timed"] == "yes"; }
  [[nodiscard]] bool is_complete() const { return (*this)["status"] == "complete"; }
  [[nodiscard]] bool has_all_concepts() const { return (*this)["concepts_status"] == "complete"; }

  [[nodiscard]] Shape shape() const;
  /// The model's options in the recipe, as in "boxes 5 dropout 0.1".
  [[nodiscard]] std::string options() const;

  /// A key that all runs on one context share.
  [[nodiscard]] std::string context_key() const { return (*this)["input"] + '\n' + (*this)["recipe"]; }
  /// A key that all attempts at one run share.
  [[nodiscard]] std::string run_key() const {
    return fmt::format("{}\n{}\n{}", context_key(), (*this)["algorithm"],
                       is_timed() ? (*this)["threads"] : "");
  }

 private:
  std::map<std::string, std::string, std::less<>> cells_;
};

using Columns = std::vector<std::string>;

/// Splits a header at its commas.
Columns columns_in(std::string_view header);
std::string csv_line(const Columns& columns, const Row& row);
/// The rows as CSV, under a header.
std::string csv_table(const Columns& columns, std::span<const Row> rows);

}  // namespace polyad::study
