#include <array>

#include <polyad/study.hpp>

#include "commands/commands.hpp"
#include "common/progress_text.hpp"

namespace polyad::cli {
namespace {

/// The nouns are in the order of Objective.
constexpr std::array<std::string_view, 3> objective_nouns{"introducer", "concept", "slice concept"};

struct Searching : Request {
  WorstSearch search;

  [[nodiscard]] std::string in_words(std::uint64_t number) const {
    return counted(number, objective_nouns.at(static_cast<std::size_t>(search.objective)));
  }
};

/// A search may go on in the file of --from, since what it writes there is at least as good.
FileUse files_of(const Searching& request) {
  FileUse files = cli::files_of(request);
  files.inputs.erase(files.inputs.begin());
  return files;
}

void declare_worst(Syntax& syntax, Searching& request) {
  syntax.add("Search", options_of(request.search));
  syntax.add("Search", {options::from_option(request.file)});
  add_run_options(syntax, request, "How long to search [30s, unless there are --steps]");
  add_output_options(syntax, context_formats_from_tns, request);
  syntax.option("output").traits.is_required = true;
  add_reading_options(syntax, request.read, false);
}

std::function<void(const Progress&)> show_the_best(const Searching& request) {
  if (request.quiet && !request.logs_progress) return {};
  if (!request.logs_progress && progress_bar()) {
    return [&](const Progress& progress) {
      show_status(fmt::format("{} {}, {} left", bar_of(progress.share), request.in_words(progress.results),
                              as_duration(progress.time_left.value_or(Seconds()).count())));
    };
  }
  return [&, shown = std::uint64_t{0}](const Progress& progress) mutable {
    if (std::exchange(shown, progress.results) != progress.results)
      say("after {}: {}", as_duration(progress.elapsed.count()), request.in_words(progress.results));
  };
}

void say_how_bad(const Searching& request, const Worst& worst) {
  const auto [low, high] = worst.known_bases;
  say_note(request, "the best of {} has {}; by the paper's bound, none has over {:.0f}",
           counted(worst.steps, "step"), request.in_words(worst.count), worst.bound);
  say_note(
      request,
      "the count is {:.4f}^s for the mean side s; as s grows, that base of the worst contexts tends to {}",
      worst.base, low == high ? fmt::format("{:g}", low) : fmt::format("between {:g} and {:g}", low, high));
  if (worst.stopped_by == Stop::time_limit && worst.steps < worst.context.tuple_count())
    say("warning: the search has hardly begun, since a step is slow at this shape; give it a longer "
        "--time-limit");
}

/// A format that cannot hold the arity must fail now, and not after an hour.
void try_the_format(const WriteOptions& options, std::size_t arity) {
  const Context tiny = generate_context({.shape = std::vector<std::size_t>(arity, 1), .density = 1});
  try {
    write_context(tiny, [](std::string_view) {}, options);
  } catch (const InputError&) {
    throw usage_error("{} cannot hold a context of {} dimensions; write tns or json", name_of(options.format),
                      arity);
  }
}

Status run_worst(Searching& request) {
  WorstSearch search = request.search;
  if (search.shape.empty() && request.file.empty())
    throw usage_error("give the shape to search, as in --shape 5,5,5, or an earlier find with --from");
  if (request.output == "-") throw usage_error("standard output is for the count; name a file with -o");
  const WriteOptions options = context_write_options(request, ContextFormat::tns);
  if (!request.file.empty()) search.from = read_input(request, ReadingLimits::none).context;
  Output output(request);
  try_the_format(options, search.from ? search.from->arity() : search.shape.size());

  Control control = timed_from_its_call(request);
  control.stop = &stop_on_signals();
  control.progress = show_the_best(request);
  const Worst worst = find_worst(search, control);
  show_status("");
  // No limit applies to the writing, which would lose the find.
  output_context(request, worst.context, options, output, {.threads = control.threads});
  Output count("");
  count.write(fmt::format("{}\n", worst.count));
  count.commit();
  say_how_bad(request, worst);
  if (worst.stopped_by == Stop::none || (worst.stopped_by == Stop::time_limit && !search.steps))
    return Status::complete;
  say("incomplete: stopped early; {} has the best so far, and --from goes on from it", request.output);
  return Status::stopped;
}

}  // namespace

Command worst_command() {
  return {"worst", "Search for the context of a small shape with the most introducers or concepts",
          "polyad worst --shape 5,5,5 --of concepts --time-limit 10s -o worst.tns",
          with_settings(declare_worst, run_worst)};
}

}  // namespace polyad::cli
