#include "commands/mine_options.hpp"

#include <fmt/format.h>

#include <polyad/error.hpp>
#include <polyad/text.hpp>

#include "common/values.hpp"

namespace polyad::cli {
namespace {

Shard shard_from(std::string_view text) {
  const std::size_t slash = text.find('/');
  const auto number = parse_whole_number(text.substr(0, slash));
  const auto count =
      slash != std::string_view::npos ? parse_whole_number(text.substr(slash + 1)) : std::nullopt;
  if (number && count && *number >= 1 && *number <= *count && *count <= max_shards)
    return {static_cast<std::uint32_t>(*number - 1), static_cast<std::uint32_t>(*count)};
  throw InputError(fmt::format("--shard takes K/N, such as 3/8, with K from 1 to N and N up to {}, not {}",
                               max_shards, quote(text)));
}

void add_long_run_options(Options& options, Mining& request) {
  Control& control = request.control;
  Options section = options.section("Long runs");
  section.value("--limit", "N", "Stop after N results, with status 3",
                [&](const std::string& text) { control.limit = whole_number("--limit", text); });
  section.value("--time-limit", "TIME", "Stop the search after this long, such as 90s or 2h, with status 3",
                [&](const std::string& text) { control.time_limit = seconds_from("--time-limit", text); });
  section.text("--job", "DIR", "Keep results and progress here; the same command resumes", request.job);
  section.value("--shard", "K/N", "Do the K-th of N parts of the work",
                [&](const std::string& text) { request.query.shard = shard_from(text); });
  section.flag("--progress", "Print progress as plain lines [a bar, on a terminal]",
               [&] { request.logs_progress = true; });
}

}  // namespace

void declare_mining(Options& options, Mining& request) {
  const bool has_slices = request.target == Target::introducers;
  add_file_argument(options, request);
  Options search = add_selection_options(options, has_slices, request);
  add_top_option(search, request);
  add_algorithm_option(search, "fast, or paper for Algorithms 1 and 2 as printed [fast]", request);
  Options output = add_result_options(options, request);
  output.text("--stats", "FILE", "Write counts, time and memory as JSON", request.stats);
  if (has_slices) output.text("--per-slice", "FILE", "Write each slice's counts as CSV", request.per_slice);
  add_long_run_options(options, request);
  add_reading_options(options, request.read);

  for (const char* const other : {"--stream", "--shard", "--job"}) options.exclusive("--top", other);
  if (has_slices) options.exclusive("--per-slice", "--job");
  if (request.executor != nullptr) options.required("--job");
}

}  // namespace polyad::cli
