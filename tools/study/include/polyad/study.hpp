// Many runs, kept in one folder: a row of runs.csv for each, and plots of them all.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <polyad/generate.hpp>
#include <polyad/parameters.hpp>

namespace polyad {

inline constexpr std::size_t max_study_runs = 100'000;

/// Contexts with equal sides. The last three lists are for the random models.
struct Grid {
  std::vector<Model> models{Model::uniform};
  std::vector<std::size_t> arities{3};
  std::vector<std::size_t> sides{};
  /// With neither densities nor tuples, each model has its usual density.
  std::vector<double> densities{};
  std::vector<std::uint64_t> tuples{};
  std::vector<std::uint64_t> seeds{1};
};

/// Every combination. Throws InputError if there are too many.
std::vector<Recipe> recipes_of(const Grid& grid);

struct StudyInput {
  std::string name;
  Context context;
};

struct Study {
  std::vector<Recipe> recipes{};
  std::vector<StudyInput> inputs{};
  /// Each input is also shuffled, once with each of these.
  std::vector<std::uint64_t> shuffle_seeds{};

  /// Timed runs go one at a time, with each of the algorithms at each of the thread counts. Otherwise each
  /// context has one run, and the small ones go side by side.
  bool timed = false;
  std::vector<Algorithm> algorithms{Algorithm::fast};
  std::vector<std::size_t> threads{1};

  bool count_concepts = true;
  /// For each count.
  std::optional<Seconds> time_limit{};
  /// Recorded in each row, with the machine.
  std::string version{};
  /// Called as each context begins, one call at a time, with the runs that are done and the runs in all.
  std::function<void(std::string_view context, std::size_t done, std::size_t runs)> progress{};
};

struct StudyReport {
  std::size_t runs = 0;
  /// Those of the runs that the folder held already, and those with a count that is only a lower bound.
  std::size_t resumed = 0;
  std::size_t timed_out = 0;
};

/// Makes the runs that the folder lacks, and saves each as it ends. A count that ran out of time is made
/// again if it now has more. Throws InputError before the first run if a recipe is wrong, if the folder is in
/// use, or if it knows another context by an input's name.
StudyReport run_study(const std::filesystem::path& folder, const Study& study, const Control& control = {});

struct PlotReport {
  /// The SVG files that were drawn.
  std::vector<std::filesystem::path> plots{};
  /// Why others were not, such as that gnuplot is missing.
  std::vector<std::string> warnings{};
};

/// Writes a gnuplot script and its data for each plot that the folder's runs allow, and runs gnuplot on it. A
/// script that has been edited is neither replaced nor run.
PlotReport plot_study(const std::filesystem::path& folder, const Control& control = {});

}  // namespace polyad
