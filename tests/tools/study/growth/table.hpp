#pragma once

#include <deque>
#include <string>
#include <utility>

#include "study/growth/series.hpp"

namespace polyad::tests {

/// Makes the rows of runs from pairs of a column and its cell.
class RunTable {
 public:
  void add(std::initializer_list<std::pair<const char*, std::string>> cells) {
    study::Row& row = rows_.emplace_back();
    for (const auto& [column, cell] : cells) row.set(column, cell);
    runs_.push_back(&row);
  }
  [[nodiscard]] const study::Runs& runs() const { return runs_; }

 private:
  std::deque<study::Row> rows_;
  study::Runs runs_;
};

}  // namespace polyad::tests
