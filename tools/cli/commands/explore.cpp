#include <array>
#include <filesystem>

#include <polyad/explore.hpp>

#include "commands/commands.hpp"
#include "common/ordering.hpp"

namespace polyad::cli {
namespace {

struct Exploring : Request {
  PageOptions page;
};

void declare_explore(Syntax& syntax, Exploring& request) {
  add_order_options(syntax, request, request.page.order);
  add_output_options(syntax, "html", request);
  syntax.add("Output", without(options_of(request.page), {"title"}));
  add_reading_options(syntax, request.read);
}

Status run_explore(Exploring& request) {
  choose_format(request.output, request.format,
                std::to_array<OutputFormat>({{"html", ".html"}, {"html", ".htm"}}));
  const Context context = read_for_order(request, request.page.order);
  if (request.file != "-") request.page.title = std::filesystem::path(request.file).filename().string();
  Output output(request);
  if (output.is_terminal())
    throw usage_error("a page is not for a terminal; name a file, as in -o page.html");
  const std::size_t concepts =
      write_page(Miner(context), request.query, output.writer(), request.page, request.control);
  show_status("");
  output.commit();
  if (concepts == 0) say("warning: the selection leaves no result, so the page is empty");
  if (output.is_regular_file())
    say_note(request, "{} has {}; open it in a browser", request.output,
             counted(concepts, request.query.target == Target::concepts ? "concept" : "introducer"));
  return Status::complete;
}

}  // namespace

Command explore_command() {
  return {"explore", "Write a web page in which to search and browse the introducers",
          "polyad explore rights.csv -o rights.html", with_settings(declare_explore, run_explore)};
}

}  // namespace polyad::cli
