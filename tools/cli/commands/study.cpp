#include <algorithm>

#include <polyad/study.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct Studying : Request {
  std::vector<std::string> models;
  Grid grid;
  /// The text of --shape.
  std::string shapes;
  std::vector<std::string> inputs;
  Study study;
  bool plots_only = false;
};

FileUse files_of(const Studying& request) {
  FileUse files{cli::files_of(request).inputs, study_files(request.output)};
  files.inputs.insert(files.inputs.end(), request.inputs.begin(), request.inputs.end());
  return files;
}

void declare_study(Syntax& syntax, Studying& request) {
  syntax.add("Options",
             {Option("output", kinds::text, request.output, "DIR",
                     "The folder for runs.csv, the tables and the plots; runs that it holds are kept",
                     {.letter = "-o", .is_required = true}),
              Option("plots_only", kinds::flag, request.plots_only, "",
                     "Make no run, and sum up and plot what the folder holds"),
              quiet_option(request)});

  constexpr std::string_view contexts =
      "Contexts (every combination; A:B, A:B:STEP and A:B:xFACTOR are ranges)";
  const auto add_input = [&](const std::string& file) { request.inputs.push_back(file); };
  syntax.add(contexts, {Option("model", kinds::names, request.models, "M,...",
                               "Those of generate; shuffle is of each --input [uniform]")});
  syntax.add(contexts, options_of(request.grid));
  syntax.add(contexts, {Option("input", kinds::several_texts, add_input, "FILE", "Your own contexts")});
  auto& take_shapes = syntax.option("shape").take_text;
  take_shapes = [&request, take = take_shapes](std::string_view text) { take(request.shapes = text); };

  // The threads and the time limit of a study are those of each run.
  syntax.add("Runs", options_of(request.study));
  syntax.add("Runs", only(options_of(request.control), {"memory_limit"}));
  syntax.add("Runs", {progress_option(request)});
  add_reading_options(syntax, request.read, false);
}

std::vector<Recipe> recipes_from(const Studying& request) {
  Grid grid = request.grid;
  std::vector<Model> models;
  for (const std::string& name : request.models) {
    if (name != "shuffle") models.push_back(model_named(name));
  }
  const bool wants_grid =
      !models.empty() || !grid.densities.empty() || !grid.tuples.empty() || request.inputs.empty();
  if (grid.sides.empty() && grid.arities != Grid().arities)
    throw usage_error("--arity is for cubes, and needs their --side, as in --side 4,6,8");
  if (wants_grid && grid.sides.empty() && grid.shapes.empty())
    throw usage_error(
        "give the contexts to generate, as in --side 4,6,8 or --shape 30x6x3, or only files with --input");
  if (!models.empty()) grid.models = models;
  return recipes_of(grid);
}

Study study_from(const Studying& request) {
  Study study = request.study;
  study.version = version();
  if (std::ranges::count(request.models, "shuffle") > 0) {
    if (request.inputs.empty()) throw usage_error("shuffle needs contexts; name them with --input");
    study.shuffle_seeds = request.grid.seeds;
  }
  // Beside --input, a shape with commas could be taken for the sizes of a tns file, as other commands take
  // it.
  if (!request.inputs.empty() && !request.shapes.empty() &&
      request.shapes.find_first_not_of("0123456789,") == std::string::npos) {
    const auto& sides = request.grid.shapes.front();
    throw usage_error(
        "in a study, --shape is a shape to generate; to generate it beside --input, write --shape {}; to "
        "give "
        "a tns file these sizes, put the line '# shape {}' at its top",
        fmt::join(sides, "x"), fmt::join(sides, " "));
  }
  study.recipes = recipes_from(request);
  Request reading = static_cast<const Request&>(request);
  for (const std::string& file : request.inputs) {
    reading.file = file;
    study.inputs.push_back({file, read_input(reading, ReadingLimits::none).context});
  }
  return study;
}

StudyReport make_runs(const Studying& request) {
  Study study = study_from(request);
  const Control control{.memory_limit = request.control.memory_limit};
  if (request.quiet && !request.logs_progress) return run_study(request.output, study, control);
  const bool is_terminal = !request.logs_progress && progress_bar();
  Seconds next_line{};
  study.progress = [&](std::string_view context, std::size_t done, std::size_t runs) {
    const std::string line = fmt::format("{} of {} done; now {}", done, counted(runs, "run"), context);
    if (is_terminal) {
      show_status(line);
    } else if (const Seconds now = request.control.elapsed(); now >= next_line) {
      say_line(line);
      next_line = now + Seconds(2);
    }
  };
  return run_study(request.output, study, control);
}

void say_runs(const Studying& request, const StudyReport& runs) {
  say_note(request, "{} in {}{}", counted(runs.runs, "run"),
           (std::filesystem::path(request.output) / "runs.csv").string(),
           runs.resumed > 0 ? fmt::format(", which had {} of them", runs.resumed) : "");
  if (runs.estimated > 0)
    say_note(request, "a count is an estimate in {}, and marked so", counted(runs.estimated, "run"));
  if (runs.busy > 0)
    say("warning: the machine was busy with other work during {}, marked in the column busy; delete such a "
        "row to have it timed again",
        counted(runs.busy, "timed run"));
  if (runs.missing > 0)
    say_note(request, "other shards have yet to make {}; the last to end writes the tables and plots",
             counted(runs.missing, "run"));
}

void sum_up(const Studying& request) {
  const std::filesystem::path folder = request.output;
  const PlotReport report = plot_study(folder);
  say_note(request, "wrote {}, also as .md and .tex, and {} in fits.csv", (folder / "summary.csv").string(),
           counted(report.fits, "fit"));
  if (report.undecided_fits > 0)
    say_note(request,
             "in {} of the fits the data cannot tell the laws apart, as the column also_fits shows; a wider "
             "range of sides may help",
             report.undecided_fits);
  if (!report.plots.empty())
    say_note(request, "drew {} in {}, as SVG and PDF", counted(report.plots.size(), "plot"),
             (folder / "plots").string());
  for (const std::string& warning : report.warnings) say("warning: {}", warning);
}

Status run_and_plot(Studying& request) {
  StudyReport runs;
  if (!request.plots_only) {
    runs = make_runs(request);
    say_runs(request, runs);
  }
  if (runs.missing == 0) sum_up(request);
  if (runs.timed_out == 0) return Status::complete;
  say("incomplete: a count is only a lower bound in {}; a longer --time-limit makes just those again{}",
      counted(runs.timed_out, "run"),
      request.study.estimate ? ", and may allow the estimate that this one did not"
                             : ", and --estimate estimates them");
  return Status::stopped;
}

}  // namespace

Command study_command() {
  return {"study", "Measure growth, gain and the paper's bound over a grid of contexts; fit and plot them",
          "polyad study -o gain --model uniform --arity 3 --side 6,9,12 --density 0.2,0.5,0.8 --seeds 1:5",
          with_settings(declare_study, run_and_plot)};
}

}  // namespace polyad::cli
