#pragma once

#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "support/text.hpp"

namespace polyad::study {

/// The columns of runs.csv. They are only ever added to.
inline constexpr std::string_view run_columns =
    "model,input,arity,shape,density,seed,tuples,algorithm,threads,timed,"
    "introducers,status,concepts,concepts_status,seconds,slice_concepts,search_nodes,extension_work,"
    "bound_log2,work_bound_log2,measured_bound_log2,measured_work_bound_log2,largest_slice,"
    "time_limit,concepts_time_limit,recipe,fingerprint,version,kernel,machine";

/// One run, as text by column, so that the columns of a user or of a later release are carried along.
class Row {
 public:
  [[nodiscard]] std::string operator[](std::string_view column) const {
    const auto found = cells_.find(column);
    return found == cells_.end() ? "" : found->second;
  }
  /// NaN if the cell is empty.
  [[nodiscard]] double number(std::string_view column) const {
    return parse_number((*this)[column]).value_or(std::numeric_limits<double>::quiet_NaN());
  }

  void set(std::string_view column, const auto& value) {
    cells_[std::string(column)] = fmt::to_string(value);
  }
  /// To nine digits. A value that is not finite leaves the cell empty.
  void set(std::string_view column, double value) {
    set(column, std::isfinite(value) ? fmt::format("{:.9g}", value) : "");
  }

  [[nodiscard]] bool is_timed() const { return (*this)["timed"] == "yes"; }
  [[nodiscard]] bool is_complete() const { return (*this)["status"] == "complete"; }
  [[nodiscard]] bool has_all_concepts() const { return (*this)["concepts_status"] == "complete"; }

  /// The same for all runs on one context.
  [[nodiscard]] std::string context_key() const { return (*this)["input"] + '\n' + (*this)["recipe"]; }
  /// The same for all attempts at one run.
  [[nodiscard]] std::string run_key() const {
    return fmt::format("{}\n{}\n{}", context_key(), (*this)["algorithm"],
                       is_timed() ? (*this)["threads"] : "");
  }

 private:
  std::map<std::string, std::string, std::less<>> cells_;
};

}  // namespace polyad::study
