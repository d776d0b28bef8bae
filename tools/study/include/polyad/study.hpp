// Many runs, kept in one folder: a row of runs.csv for each, and tables, fits and plots of them all.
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
#include <polyad/query.hpp>

namespace polyad {

inline constexpr std::size_t max_study_runs = 100'000;

/// Lists of the values that the contexts of a study take.
struct Grid {
  std::vector<Model> models{Model::uniform};

  /// The shapes are the cubes of each arity and side, and those that `shapes` lists.
  std::vector<std::size_t> arities{3};
  std::vector<std::size_t> sides{};
  std::vector<std::vector<std::size_t>> shapes{};

  /// Densities and tuples are for the random models. With neither, each model has its usual density.
  std::vector<double> densities{};
  std::vector<std::uint64_t> tuples{};

  /// Each of these lists varies a field of a Recipe, in the one model that has that field.
  std::vector<double> precisions{};
  std::vector<std::size_t> boxes{};
  std::vector<std::vector<std::size_t>> box_shapes{};
  std::vector<double> dropouts{};

  /// Each recipe of a random model is repeated with each of the seeds.
  std::vector<std::uint64_t> seeds{1};
};

/// Gives a recipe for every combination of the grid's values. Throws InputError if there are too many.
std::vector<Recipe> recipes_of(const Grid& grid);

struct StudyInput {
  std::string name;
  Context context;
};

struct Study {
  std::vector<Recipe> recipes{};
  std::vector<StudyInput> inputs{};
  /// Each input is also shuffled, once with each of these seeds.
  std::vector<std::uint64_t> shuffle_seeds{};

  /// Timed runs go one at a time, with each of the algorithms at each of the thread counts. Otherwise each
  /// context has one run, and the small ones go side by side.
  bool timed = false;
  std::vector<Algorithm> algorithms{Algorithm::fast};
  std::vector<std::size_t> threads{1};

  bool count_concepts = true;
  /// The limit on each count. The time limit of the Control is on the study as a whole.
  std::optional<Seconds> time_limit{};
  /// Whether a count that runs out of time gets an estimate with its range. `time_limit` is then 10 seconds
  /// by default.
  bool estimate = false;

  /// The part of the runs to make. The shards of a study may work in its folder at the same time.
  Shard shard{};
  /// The version of the program, which each row records with the machine.
  std::string version{};
  /// It is called as each context begins, one call at a time, with the runs that are done and the runs in
  /// all.
  std::function<void(std::string_view context, std::size_t done, std::size_t runs)> progress{};
};

struct StudyReport {
  std::size_t runs = 0;
  /// The runs that the folder held already.
  std::size_t resumed = 0;
  /// The runs with a count that is only a lower bound.
  std::size_t timed_out = 0;
  /// The runs with a count that is an estimate.
  std::size_t estimated = 0;
  /// The runs that were timed while other work kept the machine busy.
  std::size_t busy = 0;
  /// The runs of other shards that the folder still lacks.
  std::size_t missing = 0;
};

/// Makes the runs that the folder lacks, and saves each as it ends. A count that ran out of time is made
/// again if it now has more. Throws InputError before the first run if a recipe is wrong, if the folder is in
/// use, or if it knows another context by an input's name. A run that outgrows the memory limit throws
/// MemoryExceeded, and the runs before it stay saved.
StudyReport run_study(const std::filesystem::path& folder, const Study& study, const Control& control = {});

struct PlotReport {
  /// The SVG files that were drawn. Each has a PDF beside it.
  std::vector<std::filesystem::path> plots{};
  /// The reasons why other plots were not drawn, such as that gnuplot is missing.
  std::vector<std::string> warnings{};
  /// The rows of fits.csv.
  std::size_t fits = 0;
  /// The fits whose data cannot tell the laws apart.
  std::size_t undecided_fits = 0;
};

/// Writes summary.csv, .md and .tex, fits.csv, and a gnuplot script and its data for each plot that the
/// folder's runs allow, and runs gnuplot on it. A script that has been edited is neither replaced nor run.
PlotReport plot_study(const std::filesystem::path& folder, const Control& control = {});

/// The files in a folder that `run_study` and `plot_study` may replace.
std::vector<std::filesystem::path> study_files(const std::filesystem::path& folder);

// A search for the context of a small shape that has the most of something.

/// The most elements outside the largest dimension. The search has a bit for every set of them.
inline constexpr std::size_t max_worst_elements = 21;
/// The most elements in the largest dimension.
inline constexpr std::size_t max_worst_side = 64;

/// What a context can be the worst for. All three include the concepts with an empty component.
enum class Objective : std::uint8_t {
  introducers,
  concepts,
  /// The sum of |T(C_x)| over all elements x.
  slice_concepts,
};

struct WorstSearch {
  /// An empty shape stands for the shape of `from`.
  std::vector<std::size_t> shape{};
  Objective objective = Objective::introducers;
  std::uint64_t seed = 1;
  /// How many contexts to count. A seed then gives the same find at any number of threads.
  std::optional<std::uint64_t> steps{};
  /// A context to go on from, with no side longer than the shape's. Its labels are not kept.
  std::optional<Context> from{};
};

/// What is known of the b for which the greatest count at side s grows as b^s.
struct KnownBases {
  double low = 0;
  double high = 0;
};

struct Worst {
  /// The best context that was found. Its dimensions and elements are numbered from 1.
  Context context;
  /// The context's count of the objective, which a Miner has confirmed.
  std::uint64_t count = 0;
  /// The count to the power 1/s, where s is the mean side.
  double base = 0;
  KnownBases known_bases{};
  /// The paper's bound on the count of any context of the shape.
  double bound = 0;
  std::uint64_t steps = 0;
  Stop stopped_by = Stop::none;
};

/// Searches until its steps are made, or until the control's flag or time limit ends it, and then returns the
/// best so far. With neither steps nor a time limit it takes 30 seconds. The `results` of the progress are
/// the best count. Throws InputError if the shape is wrong or too large, and MemoryExceeded before the search
/// if the tables of its threads would pass the memory limit.
Worst find_worst(const WorstSearch& search, const Control& control = {});

}  // namespace polyad
