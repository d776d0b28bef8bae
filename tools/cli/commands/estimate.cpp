#include <array>
#include <cmath>

#include <nlohmann/json.hpp>

#include <polyad/miner.hpp>

#include "commands/commands.hpp"
#include "common/progress_text.hpp"

namespace polyad::cli {
namespace {

const char* results_of(const Request& request) {
  return request.query.target == Target::concepts ? "concepts" : "introducers";
}

std::string estimate_text(const Request& request, const Context& context, const Estimate& estimate) {
  std::string text;
  const auto row = [&](std::string_view name, const Guess& guess, std::string (*show)(double)) {
    if (estimate.confidence == Confidence::at_least) {
      text += fmt::format("{:<15} at least {}\n", name, show(guess.low));
    } else {
      text +=
          fmt::format("{:<15} {:<15} {} to {}\n", name, show(guess.value), show(guess.low), show(guess.high));
    }
  };
  if (estimate.confidence == Confidence::exact) {
    text += fmt::format("{:<15} {:<15.0f} exactly\n", results_of(request), estimate.results.value);
  } else {
    row(results_of(request), estimate.results, as_amount);
  }
  row("time to count", estimate.count_seconds, as_duration);
  row("time to list", estimate.seconds, as_duration);
  row("memory to list", estimate.memory_bytes, as_size);
  row("text output", estimate.text_bytes, as_size);
  row("jsonl output", estimate.jsonl_bytes, as_size);
  text += fmt::format("{:<15} {}\n", "threads", estimate.threads);

  if (!estimate.heaviest_slices.empty())
    text += fmt::format("\n{:>6}  {:>14}  heaviest slices\n", "work", "results");
  for (const auto& [element, share, results] : estimate.heaviest_slices) {
    const Dimension& dimension = context.dimension(element.dimension);
    text += fmt::format("{:>5.1f}%  {:>14}  {}\n", 100 * share, as_amount(results),
                        printable(dimension.name() + '=' + dimension.label(element.id)));
  }
  return text;
}

std::string estimate_json(const Request& request, const Context& context, const Estimate& estimate) {
  using Json = nlohmann::ordered_json;
  const auto whole = [](double number) {
    return number < 0x1p63 ? Json(std::llround(number)) : Json(number);
  };
  Json all{{results_of(request), whole(estimate.results.value)},
           {"low", whole(estimate.results.low)},
           {"high", whole(estimate.results.high)},
           {"confidence", name_of(estimate.confidence)},
           {"threads", estimate.threads}};
  const auto add = [&](const std::string& name, const Guess& guess, const auto& number) {
    all[name] = number(guess.value);
    all[name + "_low"] = number(guess.low);
    all[name + "_high"] = number(guess.high);
  };
  add("seconds", estimate.seconds, std::identity());
  add("count_seconds", estimate.count_seconds, std::identity());
  add("memory_bytes", estimate.memory_bytes, whole);
  add("text_bytes", estimate.text_bytes, whole);
  add("jsonl_bytes", estimate.jsonl_bytes, whole);
  Json& slices = all["heaviest_slices"] = Json::array();
  for (const auto& [element, share, results] : estimate.heaviest_slices) {
    const Dimension& dimension = context.dimension(element.dimension);
    slices.push_back({{"dimension", dimension.name()},
                      {"element", dimension.label(element.id)},
                      {"share", share},
                      {"results", whole(results)}});
  }
  return printable(all.dump()) + '\n';
}

void declare_estimate(Syntax& syntax, Request& request) {
  add_file_argument(syntax, request);
  syntax.add("Search", without(options_of(request.query, request.names), {"top", "shard"}));
  add_run_options(syntax, request, "How long to sample [3s]");
  add_output_options(syntax, "text|json", request);
  add_reading_options(syntax, request.read);
}

Status run_estimate(Request& request) {
  const auto write = std::array{estimate_text, estimate_json}.at(
      choose_format(request.output, request.format, text_or_json));
  const Context context = read_input(request, ReadingLimits::none).context;
  const double reading = request.control.elapsed().count();
  Output output(request);

  Estimate estimate = Miner(context).estimate(request.query, timed_from_its_call(request));
  show_status("");
  for (Guess* const time : {&estimate.seconds, &estimate.count_seconds})
    *time = {time->low + reading, time->value + reading, time->high + reading};
  output.write(write(request, context, estimate));
  output.commit();
  if (estimate.confidence == Confidence::unsure || estimate.confidence == Confidence::at_least) {
    say("warning: this estimate is unsure, as {}; the run may be far larger, and a longer --time-limit would "
        "tell more",
        estimate.confidence == Confidence::unsure ? "its samples are few or far apart"
                                                  : "no sample reached the bottom of the search");
  }
  return Status::complete;
}

}  // namespace

Command estimate_command() {
  return {"estimate", "Predict a run's results, time, memory and output",
          "polyad estimate big.tns --min-size 2", with_settings(declare_estimate, run_estimate)};
}

}  // namespace polyad::cli
