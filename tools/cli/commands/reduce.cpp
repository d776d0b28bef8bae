#include <algorithm>
#include <optional>

#include <polyad/order.hpp>
#include <polyad/write.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct Reducing : Request {
  std::string report;
};

FileUse files_of(const Reducing& request) {
  FileUse files = cli::files_of(request);
  files.outputs.emplace_back(request.report);
  return files;
}

void declare_reduce(Syntax& syntax, Reducing& request) {
  add_file_argument(syntax, request);
  add_output_options(syntax, context_formats, request);
  syntax.add("Output", {Option("report", kinds::text, request.report, "FILE",
                               "Write each dropped element, and why, as JSON Lines")});
  add_run_options(syntax, request);
  add_reading_options(syntax, request.read);
}

/// Names the first few of `count` elements, and counts the others.
std::string some_labels(const Dimension& dimension, std::size_t count, const auto& id_at) {
  constexpr std::size_t most = 5;
  std::vector<std::string> labels(std::min(count, most));
  for (Id k = 0; k < labels.size(); ++k) labels[k] = quote(dimension.label(id_at(k)));
  return fmt::format("{}{}", fmt::join(labels, ", "),
                     count > most ? fmt::format(" and {} more", count - most) : "");
}

std::string in_words(const Dimension& dimension, const Reducible& run) {
  const Ids& parts = run.intersection_of;
  const std::string kept = some_labels(dimension, parts.size(), [&](Id k) { return parts[k]; });
  const std::string_view relation = parts.size() == 1 ? "the same as " : "the intersection of ";
  return fmt::format("dropped {} of dimension {}: {}{}",
                     some_labels(dimension, run.count, [&](Id k) { return run.first.id + k; }),
                     quote(dimension.name()), parts.empty() ? "related to everything" : relation, kept);
}

void say_what_is_dropped(const Reducing& request, const Context& context, const Reduction& reduction) {
  constexpr std::size_t most_lines = 50;
  std::uint64_t unnamed = 0;
  for (std::size_t k = 0; k < reduction.dropped.size(); ++k) {
    const Reducible& run = reduction.dropped[k];
    if (k < most_lines) {
      say_note(request, "{}", in_words(context.dimension(run.first.dimension), run));
    } else {
      unnamed += run.count;
    }
  }
  if (unnamed > 0) say_note(request, "dropped {} more; --report FILE names them all", unnamed);
  if (reduction.dropped.empty()) {
    say_note(request, "no element is reducible");
  } else {
    say_note(request, "reduced {} to {}", fmt::join(context.shape(), " × "),
             fmt::join(reduction.context.shape(), " × "));
  }
}

Status run_reduce(Reducing& request) {
  const WriteOptions options = context_write_options(request);
  const Reading reading = read_input(request, ReadingLimits::time);
  Output output(request);
  std::optional<Output> report;
  if (!request.report.empty()) report.emplace(request.report);

  const Reduction reduction = reduce(reading.context, request.control);
  show_status("");
  if (report) write_dropped(reading.context, reduction, report->writer());
  say_what_is_dropped(request, reading.context, reduction);
  output_context(request, reduction.context, options, output, request.control);
  if (report) report->commit();
  return Status::complete;
}

}  // namespace

Command reduce_command() {
  return {"reduce", "Drop the duplicate and the reducible elements", "polyad reduce zoo.cxt -o reduced.cxt",
          with_settings(declare_reduce, run_reduce)};
}

}  // namespace polyad::cli
