#include <algorithm>
#include <optional>
#include <utility>

#include <fmt/ranges.h>

#include <polyad/analyse.hpp>

#include "commands/commands.hpp"
#include "common/output.hpp"
#include "support/escape.hpp"
#include "support/text.hpp"

namespace polyad::cli {
namespace {

struct Reducing : Request {
  std::string report;
};

void declare_reduce(Options& options, Reducing& request) {
  add_file_argument(options, request);
  Options output = add_output_options(options, "json, tuples, cxt, tns, table, fimi or peeler", request);
  output.text("--report", "FILE", "Write each dropped element, and why, as JSON Lines", request.report);
  add_threads_option(output, request);
  add_reading_options(options, request.read);
}

std::vector<std::string> parts_of(const Dimension& dimension, const Reducible& run) {
  std::vector<std::string> labels;
  labels.reserve(run.intersection_of.size());
  for (const Id id : run.intersection_of) labels.push_back(dimension.label(id));
  return labels;
}

std::string in_words(const Dimension& dimension, const Reducible& run) {
  constexpr Id most_named = 5;
  std::vector<std::string> named;
  named.reserve(most_named);
  for (Id k = 0; k < std::min(run.count, most_named); ++k) named.push_back(dimension.label(run.first.id + k));
  const std::string others =
      run.count > most_named ? fmt::format(" and {} more", run.count - most_named) : "";
  const std::vector<std::string> parts = parts_of(dimension, run);
  std::string reason = "related to everything";
  if (!parts.empty())
    reason = (parts.size() == 1 ? "the same as " : "the intersection of ") + quote_some(parts);
  return fmt::format("dropped {}{} of dimension {}: {}", quote_some(named), others, quote(dimension.name()),
                     reason);
}

std::string shape_text(const Context& context) {
  std::vector<Id> sizes;
  for (const Dimension& dimension : context.dimensions()) sizes.push_back(dimension.size());
  return fmt::format("{}", fmt::join(sizes, " × "));
}

void say_what_is_dropped(const Reducing& request, const Context& context, const Reduction& reduction) {
  constexpr std::size_t most_lines = 50;
  std::uint64_t unnamed = 0;
  for (std::size_t k = 0; k < reduction.dropped.size(); ++k) {
    const Reducible& run = reduction.dropped[k];
    if (k < most_lines) {
      say_note(request, in_words(context.dimension(run.first.dimension), run));
    } else {
      unnamed += run.count;
    }
  }
  if (unnamed > 0) say_note(request, fmt::format("dropped {} more; --report FILE names them all", unnamed));
  say_note(request, reduction.dropped.empty()
                        ? "no element is reducible"
                        : fmt::format("reduced {} to {}", shape_text(context), shape_of(reduction.context)));
}

void write_report(const Context& context, const Reduction& reduction, Output& report) {
  constexpr std::size_t block = std::size_t{256} << 10U;
  std::string text;
  for (const Reducible& run : reduction.dropped) {
    const Dimension& dimension = context.dimension(run.first.dimension);
    std::vector<std::string> parts = parts_of(dimension, run);
    for (std::string& part : parts) part = json_string(part);
    const std::string head = fmt::format(R"({{"dimension":{},"element":)", json_string(dimension.name()));
    const std::string tail = fmt::format(",\"intersection_of\":[{}]}}\n", fmt::join(parts, ","));
    for (Id id = run.first.id; id < run.first.id + run.count; ++id) {
      text.append(head).append(json_string(dimension.label(id))).append(tail);
      if (text.size() >= block) report.write(std::exchange(text, {}));
    }
  }
  report.write(text);
}

Status run_reduce(const Reducing& request) {
  const WriteOptions options = context_write_options(request);
  refuse_overwriting({request.file}, {request.output, request.report});
  const Reading reading = read_input(request);
  Output output(request.output);
  std::optional<Output> report;
  if (!request.report.empty()) report.emplace(request.report);

  const Reduction reduction = reduce(reading.context, request.parameters.threads);
  if (report) write_report(reading.context, reduction, *report);
  say_what_is_dropped(request, reading.context, reduction);
  output_context(request, reduction.context, options, output);
  if (report) report->commit();
  return Status::complete;
}

}  // namespace

Command reduce_command() {
  return {"reduce", "Drop the duplicate and the reducible elements", "polyad reduce zoo.cxt -o reduced.cxt",
          with_settings(declare_reduce, run_reduce)};
}

}  // namespace polyad::cli
