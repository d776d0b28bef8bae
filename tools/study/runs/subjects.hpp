#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <polyad/study.hpp>

#include "study/runs/row.hpp"

namespace polyad::study {

/// A context of a study, which is made only when a run needs it.
struct Subject {
  std::string name;
  /// The columns that tell this context from the others.
  Row identity;
  std::function<std::shared_ptr<const Context>(const Control&)> make;
  /// The number of tuples that the context is expected to have.
  double tuples = 0;
  /// The memory that `make` needs for those tuples. An input is in memory already.
  std::uint64_t bytes = 0;
};

/// The study has to outlive its subjects. Throws InputError if a recipe is wrong.
std::vector<Subject> subjects_of(const Study& study);

}  // namespace polyad::study
