#include <polyad/rules.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct RuleMining : Request {
  Flattening flattening;
  RuleQuery rules;
};

void declare_rules(Syntax& syntax, RuleMining& request) {
  add_file_argument(syntax, request);
  syntax.add("Rules", options_of(request.flattening, request.names));
  syntax.add("Rules", options_of(request.rules));
  add_output_options(syntax, "text|jsonl|csv", request);
  syntax.add("Output", {options::count_option(request.count, "Print the number of rules alone")});
  add_run_options(syntax, request);
  syntax.add("Long runs", only(options_of(request.control), {"limit"}));
  add_reading_options(syntax, request.read);
}

FileUse files_of(const RuleMining& request) {
  FileUse files = cli::files_of(request);
  if (request.control.time_limit) files.fallbacks = {partial_file_of(request.output)};
  return files;
}

Summary find_rules(const RuleMining& request, const Context& context, RuleFormat format, Output& output) try {
  Control control = request.control;
  control.stop = &stop_on_signals();
  const PreparedContext prepared(context, request.flattening, control);
  if (request.count) return prepared.count_rules(request.rules, control);
  show_status("");
  if (!request.logs_progress && output.may_be_watched()) control.progress = nullptr;
  return prepared.write_rules(request.rules, format, output.writer(), control);
} catch (const Stopped& stopped) {
  return {.complete = false, .stopped_by = stopped.reason()};
}

Status run_rules(RuleMining& request) {
  const RuleFormat format = rule_format_for(request.name_for_format(), request.format);
  const RuleQuery& query = request.rules;
  const Context context = read_input(request, ReadingLimits::time).context;
  Output output(request);
  const Summary summary = find_rules(request, context, format, output);
  show_status("");
  if (request.count) output.write(fmt::format("{}\n", summary.results));
  publish(summary, output, files_of(request));

  if (!summary.complete) {
    say_line(why_incomplete(request, summary, output, " after " + counted(summary.results, "rule")));
    return Status::stopped;
  }
  if (query.wants_exceptions && query.kind != RuleKind::associations)
    say_note(request, "only the rules of --kind associations have exceptions");
  if (query.kind == RuleKind::associations && !request.count)
    say_note(request, "these rules all have exceptions; --kind implications gives those of confidence 1");
  if (!request.count) {
    const Dimension& objects = context.dimension(request.flattening.objects);
    say_note(request, "{}, for the {} of dimension {} (--objects)", counted(summary.results, "rule"),
             counted(objects.size(), "object"), quote(objects.name()));
  }
  return Status::complete;
}

}  // namespace

Command rules_command() {
  return {"rules", "List the implications or the association rules between attributes",
          "polyad rules products.csv --min-support 5% --min-confidence 0.9 --exceptions",
          with_settings(declare_rules, run_rules)};
}

}  // namespace polyad::cli
