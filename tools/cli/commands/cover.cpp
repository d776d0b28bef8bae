#include <cmath>
#include <optional>

#include <nlohmann/json.hpp>

#include <polyad/miner.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct Covering : ResultRequest {
  CoverQuery cover;
  std::string rest;
  std::string stats;
};

FileUse files_of(const Covering& request) {
  FileUse files = cli::files_of(request);
  files.outputs.insert(files.outputs.end(), {request.rest, request.stats});
  return files;
}

void declare_cover(Syntax& syntax, Covering& request) {
  add_file_argument(syntax, request);
  syntax.add("Search", options_of(request.cover));
  add_listing_options(syntax, request, {"raw_labels", "stream", "temp_dir"});
  syntax.add("Output", {Option("rest", kinds::text, request.rest, "FILE",
                               "Write the tuples that stay uncovered, as a context"),
                        Option("stats", kinds::text, request.stats, "FILE",
                               "Write the size, its lower bound, time and memory as JSON")});
  add_run_options(syntax, request, "Take the best cover after this long, unless one is proven before [10s]");
  add_reading_options(syntax, request.read);
}

std::string cover_stats(const Context& context, const ConceptCover& cover, Seconds time) {
  const nlohmann::ordered_json stats{{"complete", true},
                                     {"results", cover.concepts.size()},
                                     {"lower_bound", cover.lower_bound},
                                     {"optimal", cover.optimal},
                                     {"tuples", context.tuple_count()},
                                     {"covered_tuples", context.tuple_count() - cover.rest.tuple_count()},
                                     {"seconds", time.count()},
                                     {"peak_memory_bytes", peak_memory_bytes()}};
  return stats.dump() + '\n';
}

void say_how_good(const Covering& request, const Context& context, const ConceptCover& cover) {
  const std::size_t size = cover.concepts.size();
  const std::size_t all = context.tuple_count();
  const std::size_t covered = all - cover.rest.tuple_count();
  const double share = covered == all ? 1 : static_cast<double>(covered) / static_cast<double>(all);
  const std::string outcome =
      fmt::format("{} {} {} of {} ({:g}%)", counted(size, "concept"), size == 1 ? "covers" : "cover", covered,
                  counted(all, "tuple"), std::floor(1e4 * share) / 100);
  const bool is_short = share < request.cover.coverage - 1e-12;
  if (cover.optimal) {
    say_note(request, "{}; that is proven best", outcome);
  } else {
    std::string bound =
        fmt::format("so {} is only an upper bound (the lower bound is {})", size, cover.lower_bound);
    if (is_short) bound = "so more tuples may be in a concept of these sizes";
    if (size == request.cover.top) bound = "so as many may cover more";
    say("warning: {}; that is not proven best, {}; a higher --time-limit{} may do better", outcome, bound,
        request.control.memory_limit > 0 ? " or --memory-limit" : "");
  }
  if (request.cover.coverage < 1 && is_short)
    say("warning: that is short of the --coverage, because of {}",
        size == request.cover.top ? "--top" : "--min-size");
}

WriteOptions options_for_rest(const Request& for_rest) try {
  WriteOptions options = context_write_options(for_rest, ContextFormat::tuples);
  options.only_tuples = true;
  return options;
} catch (const InputError&) {
  throw usage_error(
      "{}: the extension of --rest names its format; use .csv, .tsv, .json, .tns, .cxt or .pctx",
      for_rest.output);
}

Status run_cover(Covering& request) {
  const Listing listing = listing_for(request);
  Request for_rest = request;
  for_rest.output = request.rest;
  for_rest.format.clear();
  const WriteOptions rest_options = options_for_rest(for_rest);

  const Context context = read_input(request, ReadingLimits::none).context;
  // A format that cannot hold the context has to fail before the search.
  static_cast<void>(Formatter(context, listing.format, listing.raw_labels, listing.max_labels));
  if (!request.rest.empty())
    write_context(
        {{context.dimensions().begin(), context.dimensions().end()}, {}}, [](std::string_view) {},
        rest_options);
  Output output(request);
  std::optional<Output> rest;
  std::optional<Output> stats;
  if (!request.rest.empty()) rest.emplace(for_rest);
  if (!request.stats.empty()) stats.emplace(request.stats);

  const ConceptCover cover = Miner(context).cover(request.cover, timed_from_its_call(request));
  show_status("");

  if (request.count) {
    output.write(fmt::format("{}\n", cover.concepts.size()));
  } else {
    write_cover(context, cover, listing, output.writer(), {.note = request.control.note});
  }
  if (stats) stats->write(cover_stats(context, cover, request.control.elapsed()));
  if (rest) output_context(for_rest, cover.rest, rest_options, *rest, {.threads = request.control.threads});
  output.commit();
  if (stats) stats->commit();
  if (!request.count) say_legend(request, context, Target::concepts, cover.concepts.size());
  say_how_good(request, context, cover);
  return Status::complete;
}

}  // namespace

Command cover_command() {
  return {"cover", "Find the fewest concepts that cover all tuples, or a share of them",
          "polyad cover rights.csv --coverage 95% --format summary --rest exceptions.csv",
          with_settings(declare_cover, run_cover)};
}

}  // namespace polyad::cli
