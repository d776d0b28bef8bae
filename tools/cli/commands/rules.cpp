#include <algorithm>
#include <array>

#include <polyad/rules.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

struct RuleMining : Request {
  std::string objects = "1";
  std::vector<std::string> given;
  std::optional<RuleKind> kind;
  std::optional<double> min_confidence;
  RuleQuery rules;
};

RuleKind kind_from(std::string_view option, std::string_view text) {
  constexpr std::array<std::string_view, 4> names{"implications", "unary", "exclusions", "associations"};
  const auto* const found = std::ranges::find(names, text);
  if (found == names.end())
    throw usage_error("{} takes one of {}, not {}", option, fmt::join(names, ", "), quote(text));
  return static_cast<RuleKind>(found - names.begin());
}

void declare_rules(Options& options, RuleMining& request) {
  RuleQuery& query = request.rules;
  add_file_argument(options, request);
  Options search = options.section("Rules");
  search.value(
      "--kind", "NAME",
      "implications, unary, exclusions or associations [implications; with --min-confidence, associations]",
      request.kind, kind_from);
  search.text("--objects", "D", "The dimension of the objects; the others make the attributes [the first]",
              request.objects);
  search.repeatable("--given", "D=LABEL", "Only what holds under this condition, whose dimension is left out",
                    request.given);
  search.value("--min-support", "K|SHARE",
               "Only rules that hold for so many objects, or for a share such as 5%",
               [&](const std::string& text) {
                 const auto [sizes, shares] = sizes_from("--min-support", text, 0, 0);
                 if (sizes.size() > 1)
                   throw usage_error("--min-support takes one number, not {}", quote(text));
                 query.min_support = sizes.front();
                 query.min_support_share = shares.front();
               });
  search.value("--min-confidence", "SHARE",
               "Only rules that hold for this share of the objects with the premise", request.min_confidence,
               share_from);
  search.value("--max-premise", "K", "Only rules with at most K attributes in the premise", query.max_premise,
               whole_number);
  Options output = add_output_options(options, "text, jsonl or csv", request);
  output.flag("--exceptions", "List the objects that break each rule", query.wants_exceptions);
  output.flag("--count", "Print the number of rules alone", request.count);
  add_limit_option(add_run_options(options, request), request);
  add_reading_options(options, request.read);
}

FileUse files_of(const RuleMining& request) {
  FileUse files = cli::files_of(request);
  if (request.control.time_limit) files.fallbacks = {partial_file_of(request.output)};
  return files;
}

Summary find_rules(const Request& request, const Context& context, const Flattening& flattening,
                   const RuleQuery& query, RuleFormat format, Output& output) try {
  Control control = request.control;
  control.stop = &stop_on_signals();
  const PreparedContext prepared(context, flattening, control);
  if (request.count) return prepared.count_rules(query, control);
  show_status("");
  if (!request.logs_progress && output.may_be_watched()) control.progress = nullptr;
  return prepared.write_rules(query, format, output.writer(), control);
} catch (const Stopped& stopped) {
  return {.complete = false, .stopped_by = stopped.reason()};
}

Status run_rules(const RuleMining& request) {
  const RuleFormat format = rule_format_for(request.name_for_format(), request.format);
  RuleQuery query = request.rules;
  query.kind =
      request.kind.value_or(request.min_confidence ? RuleKind::associations : RuleKind::implications);
  query.min_confidence = request.min_confidence.value_or(0);

  const Context context = read_input(request, ReadingLimits::time).context;
  Flattening flattening{dimension_named(context, request.objects)};
  for (const std::string& name : request.given) flattening.given.push_back(element_named(context, name));
  Output output(request);
  const Summary summary = find_rules(request, context, flattening, query, format, output);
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
    const Dimension& objects = context.dimension(flattening.objects);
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
