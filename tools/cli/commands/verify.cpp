
#include <polyad/miner.hpp>

#include "commands/commands.hpp"
#include "common/messages.hpp"
#include "common/values.hpp"
#include "support/text.hpp"

namespace polyad::cli {
namespace {

struct Verifying : Request {
  std::string results;
  VerifyOptions checks;
};

FileUse files_of(const Verifying& request) {
  FileUse files = cli::files_of(request);
  files.inputs.emplace_back(request.results);
  return files;
}

void declare_verify(Options& options, Verifying& request) {
  add_file_argument(options, request);
  options.argument("RESULTS", "Its results in JSON Lines, or - for standard input", request.results);
  Options checks = options.section("Checks");
  checks.flag("--complete", "Also search the context for results that are missing", request.checks.complete);
  add_algorithm_option(checks, "That search: fast, or paper for one with none of its code [fast]", request);
  checks.value("--max-faults", "N", "Describe the first N faults, and count the rest [20]",
               request.checks.max_faults, positive_number);
  add_quiet_option(checks, request);
  Options search = add_selection_options(options, true, request);
  add_top_option(search, request);
  add_target_option(search, "concepts if a record introduces nothing", request);
  add_run_options(options, request);
  add_reading_options(options, request.read);
}

std::string place_of(const Verifying& request, const Fault& fault) {
  const std::string name = request.results == "-" ? "standard input" : printable(request.results);
  return fault.line > 0 ? fmt::format("{}:{}", name, fault.line) : name;
}

Status run_verify(const Verifying& request) {
  if (request.file == "-" && request.results == "-")
    throw usage_error("the context and the results cannot both be standard input; name a file for one");
  const Reading reading = read_input(request, ReadingLimits::time);
  VerifyOptions checks = request.checks;
  if (request.target) checks.all_concepts = request.target == Target::concepts;
  const Verdict verdict =
      Miner(reading.context)
          .verify(request.results, query_of(request, reading.context), checks, request.control);
  show_status("");
  if (verdict.all_concepts && !request.target)
    say_note(request, "some records introduce nothing, so all are checked as concepts (--of)");

  Output output("");
  if (verdict.fault_count == 0) {
    output.write(fmt::format("{}, no fault{}\n",
                             counted(verdict.records, verdict.all_concepts ? "concept" : "introducer"),
                             checks.complete ? ", none missing" : ""));
    return Status::complete;
  }
  for (const Fault& fault : verdict.faults)
    output.write(fmt::format("{}: {}\n", place_of(request, fault), with_options(fault.message)));
  const Fault& first = verdict.faults.front();
  // Missing results come last.
  if (first.kind == Fault::Kind::missing) {
    say("no record has a fault, but the file lacks {}; if its run had --min-size, another constraint, "
        "--dimension, "
        "--element or --top, pass the same",
        counted(verdict.fault_count, "result"));
    return Status::failed;
  }
  say("{} in {}; the first is {}: {}", counted(verdict.fault_count, "fault"),
      counted(verdict.records, "record"), place_of(request, first), first.message);
  return Status::failed;
}

}  // namespace

Command verify_command() {
  return {"verify", "Check a result against the definitions",
          "polyad verify tags.csv result.jsonl --complete", with_settings(declare_verify, run_verify)};
}

}  // namespace polyad::cli
