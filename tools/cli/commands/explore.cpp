#include <array>
#include <filesystem>

#include <polyad/explore.hpp>

#include "commands/commands.hpp"
#include "common/ordering.hpp"

namespace polyad::cli {
namespace {

void declare_explore(Options& options, Ordering& request) {
  add_order_options(options, request);
  Options output = add_output_options(options, "html", request);
  add_look_options(output, "full", request);
  output.flag("--force", "Write a page of any size", request.look.force);
  add_reading_options(options, request.read);
}

void write_the_page(const Ordering& request, const Context& context, const Control& control) {
  const Query query = query_of(request, context);
  const PageOptions options{
      request.file == "-" ? "" : std::filesystem::path(request.file).filename().string(),
      order_options_of(request, context, query), request.look.full_components, request.look.max_labels,
      request.look.force};
  Output output(request);
  if (output.is_terminal())
    throw usage_error("a page is not for a terminal; name a file, as in -o page.html");
  const std::size_t concepts = write_page(Miner(context), query, output.writer(), options, control);
  show_status("");
  output.commit();
  if (concepts == 0) say("warning: the selection leaves no result, so the page is empty");
  if (output.is_regular_file())
    say_note(request, "{} has {}; open it in a browser", request.output,
             counted(concepts, query.target == Target::concepts ? "concept" : "introducer"));
}

Status run_explore(const Ordering& request) {
  choose_format(request.output, request.format,
                std::to_array<OutputFormat>({{"html", ".html"}, {"html", ".htm"}}));
  return run_whole_or_not(request, std::bind_front(write_the_page, std::cref(request)));
}

}  // namespace

Command explore_command() {
  return {"explore", "Write a web page in which to search and browse the introducers",
          "polyad explore rights.csv -o rights.html", with_settings(declare_explore, run_explore)};
}

}  // namespace polyad::cli
