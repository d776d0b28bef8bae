#include <algorithm>

#include <polyad/study.hpp>

#include "commands/commands.hpp"
#include "common/messages.hpp"
#include "common/values.hpp"
#include "support/text.hpp"

namespace polyad::cli {
namespace {

struct Studying : Request {
  std::vector<std::string> models;
  Grid grid;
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

/// An option whose value is a list with commas.
template <class Item>
void add_list(Options& section, const std::string& name, const std::string& type, const std::string& help,
              std::vector<Item>& into, const auto& parse) {
  section.value(name, type, help, [&into, parse](const std::string& list) {
    into.clear();
    for (const std::string& item : split_at_commas(list)) into.push_back(parse(item));
  });
}

void add_ranges(Options& section, const std::string& name, const std::string& help, auto& into) {
  section.value(name, "N,A:B,...", help, [name, &into](const std::string& list) {
    const std::vector<std::uint64_t> numbers = whole_ranges(name, list);
    into.assign(numbers.begin(), numbers.end());
  });
}

void declare_study(Options& options, Studying& request) {
  Grid& grid = request.grid;
  Study& study = request.study;
  options.text("-o,--output", "DIR",
               "The folder for runs.csv, the tables and the plots; runs that it holds are kept",
               request.output);
  options.required("--output");
  options.flag("--plots-only", "Make no run, and sum up and plot what the folder holds", request.plots_only);
  add_quiet_option(options, request);

  Options contexts =
      options.section("Contexts (every combination; A:B, A:B:STEP and A:B:xFACTOR are ranges)");
  add_list(contexts, "--model", "M,...", "Those of generate; shuffle is of each --input [uniform]",
           request.models, std::identity());
  add_ranges(contexts, "--arity", "The numbers of dimensions [3]", grid.arities);
  add_ranges(contexts, "--side", "The sizes of every dimension", grid.sides);
  contexts.text("--shape", "AxBxC,...", "Other shapes; but N1,...,Nn with --input is the shape of a tns file",
                request.shapes);
  contexts.value("--density", "P,A:B,...", "As for generate", grid.densities, decimal_ranges);
  add_ranges(contexts, "--tuples", "As for generate", grid.tuples);
  contexts.value("--precision", "B,A:B,...", "For dirichlet, as for generate", grid.precisions,
                 decimal_ranges);
  add_ranges(contexts, "--boxes", "For planted, as for generate", grid.boxes);
  contexts.value("--box-shape", "AxBxC,...", "For planted, as for generate", grid.box_shapes, shapes_from);
  contexts.value("--dropout", "P,A:B,...", "For planted, as for generate", grid.dropouts, decimal_ranges);
  add_ranges(contexts, "--seeds", "For the random models [1]", grid.seeds);
  contexts.several("--input", "FILE", "Your own contexts", request.inputs);

  Options runs = options.section("Runs");
  runs.flag("--timed", "Run one at a time, and plot the times", study.timed);
  const auto timing = [&study](auto parse) {
    return [&study, parse](const std::string& text) {
      study.timed = true;
      return parse(text);
    };
  };
  add_list(runs, "--algorithm", "NAME,...", "fast, paper, or fast,paper; implies --timed [fast]",
           study.algorithms, timing(algorithm_from));
  add_list(runs, "--threads", "N,...", "Implies --timed [1]", study.threads, timing(threads_from));
  runs.value("--time-limit", "TIME", "For each count, which then stays as a lower bound", study.time_limit,
             seconds_from);
  add_memory_option(runs, request);
  add_progress_option(runs, request);
  runs.flag("--estimate", "Enter an estimate where a count runs out of time [of 10s]", study.estimate);
  runs.flag("--no-concepts", "Count the introducers alone", [&] { study.count_concepts = false; });
  runs.value("--shard", "K/N", "Make the K-th of N parts of the runs; all can share the folder",
             [&](const std::string& text) { study.shard = shard_from(text); });
  add_reading_options(options, request.read, false);
}

std::vector<Recipe> recipes_from(const Studying& request, Grid grid) {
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
  Request reading = static_cast<const Request&>(request);
  Grid grid = request.grid;
  if (!request.shapes.empty()) grid.shapes = shapes_from("--shape", request.shapes);
  if (!request.inputs.empty() && !grid.shapes.empty() &&
      request.shapes.find_first_not_of("0123456789,") == std::string::npos)
    reading.read.shape = std::exchange(grid.shapes, {}).front();
  study.recipes = recipes_from(request, grid);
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

Status run_and_plot(const Studying& request) {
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
