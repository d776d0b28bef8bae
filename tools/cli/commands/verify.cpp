#include <polyad/miner.hpp>

#include "commands/commands.hpp"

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

void declare_verify(Syntax& syntax, Verifying& request) {
  add_file_argument(syntax, request);
  syntax.arguments.push_back(
      argument(request.results, "RESULTS", "Its results in JSON Lines, or - for standard input"));
  syntax.add("Checks", options_of(request.checks));
  syntax.add("Checks", only(options_of(request.control), {"algorithm"}));
  syntax.add("Checks", {quiet_option(request)});
  syntax.add("Search", without(options_of(request.query, request.names), {"of", "shard"}));
  add_run_options(syntax, request);
  add_reading_options(syntax, request.read);
}

std::string place_of(const Verifying& request, const Fault& fault) {
  const std::string name = request.results == "-" ? "standard input" : printable(request.results);
  return fault.line > 0 ? fmt::format("{}:{}", name, fault.line) : name;
}

Status run_verify(Verifying& request) {
  if (request.file == "-" && request.results == "-")
    throw usage_error("the context and the results cannot both be standard input; name a file for one");
  const Reading reading = read_input(request, ReadingLimits::time);
  const VerifyOptions& checks = request.checks;
  if (checks.all_concepts == true) request.query.target = Target::concepts;
  const Verdict verdict =
      Miner(reading.context).verify(request.results, request.query, checks, request.control);
  show_status("");
  if (verdict.all_concepts && !checks.all_concepts.has_value())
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
  // Missing results come after all other faults.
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
