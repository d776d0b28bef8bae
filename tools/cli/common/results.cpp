#include "common/messages.hpp"
#include "common/output.hpp"

namespace polyad::cli {

void publish(const Summary& summary, Output& output, const FileUse& in_use) {
  if (summary.complete) {
    output.commit_whole(in_use);
  } else if (summary.stopped_by != Stop::request) {
    output.commit(summary.stopped_by == Stop::time_limit ? partial_suffix : "");
  }
}

std::string_view cause_of_stop(const Summary& summary) {
  if (summary.stopped_by == Stop::limit) return "--limit";
  return summary.stopped_by == Stop::time_limit ? "--time-limit" : "a signal";
}

std::string why_incomplete(const Request& request, const Summary& summary, const Output& output,
                           std::string_view how_far) {
  const std::string text = fmt::format("incomplete: stopped by {}", cause_of_stop(summary));
  if (summary.stopped_by == Stop::request)
    return output.is_regular_file() ? fmt::format("{}; {} is left as it was", text, request.output) : text;
  const bool is_partial = summary.stopped_by == Stop::time_limit && output.is_regular_file();
  return fmt::format("{}{}{}", text, how_far,
                     is_partial ? fmt::format("; see {}.partial", request.output) : "");
}

void add_listing_options(Syntax& syntax, ResultRequest& request,
                         std::initializer_list<std::string_view> left_out) {
  add_output_options(syntax, "text|jsonl|csv|peeler|summary", request);
  syntax.add("Output", {options::count_option(request.count)});
  syntax.add("Output", without(options_of(request.listing), left_out));
}

Listing listing_for(const ResultRequest& request) {
  Listing listing = request.listing;
  listing.format = result_format_for(request.name_for_format(), request.format);
  listing.raw_labels |= request.read.raw_labels;
  return listing;
}

Write writer_to(Output& output, const Listing& listing) {
  return [&output, is_sorted = !listing.stream](std::string_view text) {
    if (is_sorted && output.may_be_watched()) show_status("");
    output.write(text);
  };
}

std::function<void(const Progress&)> listing_progress_for(const ResultRequest& request,
                                                          const Output& output) {
  const auto& show = request.control.progress;
  if (request.logs_progress || !show) return show;
  if (request.listing.stream && output.is_terminal()) return {};
  return [=, &output](const Progress& progress) {
    if (progress.stage != Stage::write || !output.may_be_watched()) show(progress);
  };
}

void say_legend(const ResultRequest& request, const Context& context, Target target, std::uint64_t results) {
  if (result_format_for(request.name_for_format(), request.format) != ResultFormat::text) return;
  std::vector<std::string> names;
  for (const Dimension& dimension : context.dimensions()) names.push_back('{' + dimension.name() + '}');
  say_note(request, "{}, each as {}; * marks what it introduces",
           counted(results, target == Target::concepts ? "concept" : "introducer"), fmt::join(names, " × "));
}

}  // namespace polyad::cli
