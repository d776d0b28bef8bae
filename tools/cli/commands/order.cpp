#include <algorithm>
#include <array>
#include <set>

#include <polyad/miner.hpp>
#include <polyad/text.hpp>
#include <polyad/write_order.hpp>

#include "commands/commands.hpp"
#include "common/messages.hpp"
#include "common/values.hpp"

namespace polyad::cli {
namespace {

constexpr std::array<OutputFormat, 5> order_formats{
    {{"dot", ".dot"}, {"dot", ".gv"}, {"json", ".json"}, {"graphml", ".graphml"}, {"svg", ".svg"}}};

struct Ordering : Request {
  std::string by;
  std::vector<std::string> around;
  WriteOrderOptions look;
};

void declare_order(Options& options, Ordering& request) {
  add_file_argument(options, request);
  Options order = options.section("Order");
  order.text("--by", "D", "The dimension whose components are compared [the first]", request.by);
  order.repeatable("--around", "D=LABEL",
                   "Only the classes that introduce this element, and their neighbours", request.around);
  Options search = add_selection_options(options, true, request);
  add_top_option(search, request);
  add_target_option(search, "introducers", request);
  Options output = add_output_options(options, "dot, json, graphml or svg", request);
  output.flag("--count", "Print the numbers of classes and of covers alone", request.count);
  output.value("--labels", "WHICH", "What a node shows: introduced, or full for whole concepts [introduced]",
               [&](const std::string& which) {
                 if (which != "introduced" && which != "full")
                   throw usage_error("--labels takes introduced or full, not {}", quote(which));
                 request.look.full_components = which == "full";
               });
  output.value("--max-labels", "N", "Cut a longer list in a node; 0 cuts none [8]", request.look.max_labels,
               whole_number);
  output.flag("--force", "Draw an SVG of any size", request.look.force);
  add_reading_options(options, request.read);
}

std::vector<Element> find_centres(const Ordering& request, const Context& context, const Query& query) {
  std::vector<Element> centres;
  for (const std::string& choice : request.around) {
    centres.push_back(element_named(context, choice));
    if (query.chooses(centres.back())) continue;
    throw usage_error("--dimension and --element leave out the introducers of {0}; add --element {0}",
                      quote(choice));
  }
  return centres;
}

/// By a search that stores no results and stops at the limit, since the whole one may take hours.
bool surely_has_too_many_classes(const Miner& miner, Query query, const OrderOptions& wanted,
                                 const Control& control) {
  if (query.top > 0) return false;
  if (!wanted.around.empty()) query = {.elements = wanted.around, .constraints = query.constraints};
  std::set<Ids> components;
  Batches batches = miner.batches(query, control);
  for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next()) {
    for (const Concept& found : batch) {
      components.insert(found.components[wanted.dimension]);
      if (components.size() > max_classes_drawn) return true;
    }
  }
  return false;
}

Order find_order(const Ordering& request, const Miner& miner, const Query& query,
                 const OrderOptions& wanted) {
  constexpr std::size_t many_results = 1'000'000;
  Control control = request.control;
  if (!request.quiet) control.progress = progress_bar();
  const Result result = miner.collect(query, control);
  show_status("");
  if (result.concepts.size() > many_results && wanted.around.empty()) {
    say_note(request,
             "ordering {} results, which can take hours if most have a class of their own; "
             "--around, --min-size and --top are faster",
             result.concepts.size());
  }
  Order order = order_of(miner.context(), result.concepts, wanted, control);
  if (order.classes.empty())
    say_line(wanted.around.empty()
                 ? "warning: the selection leaves no result, so the order is empty"
                 : "warning: --min-size, another constraint or --top leaves no introducer for --around");
  return order;
}

Status run_order(const Ordering& request) {
  if (request.count &&
      std::ranges::count(order_formats, format_extension(request.output), &OutputFormat::extension) > 0)
    throw usage_error(
        "--count writes two numbers, and {} is the name of a whole order; give -o a name such as counts.txt",
        request.output);
  const std::string_view format = request.count && request.format.empty()
                                      ? "dot"
                                      : order_formats.at(choose_format(request, order_formats)).name;
  refuse_overwriting({request.file}, {request.output});
  const Reading reading = read_input(request);
  const Context& context = reading.context;
  const Query query = query_of(request, context);
  const OrderOptions wanted{request.by.empty() ? 0 : dimension_named(context, request.by),
                            find_centres(request, context, query)};
  WriteOrderOptions look = request.look;
  look.highlighted = wanted.around;
  if (format == "json") look.format = OrderFormat::json;
  if (format == "graphml") look.format = OrderFormat::graphml;
  if (format == "svg" && !request.count) look.format = OrderFormat::svg;
  Output output(request);
  const Miner miner(context);

  if (look.format == OrderFormat::svg && !look.force &&
      surely_has_too_many_classes(miner, query, wanted, request.control)) {
    throw usage_error(
        "more than {} classes are too many to draw; keep fewer with {}--min-size or --top, or "
        "pass --force and wait",
        max_classes_drawn, request.around.empty() ? "--around D=LABEL, " : "");
  }
  const Order order = find_order(request, miner, query, wanted);
  if (request.count) {
    output.write(fmt::format("{} {}\n", order.classes.size(), order.covers.size()));
  } else {
    if (look.format == OrderFormat::dot && !look.force && is_too_large_to_draw(order))
      say_note(request,
               "{} classes and {} covers are too many to draw; keep fewer with --around, --min-size or --top",
               order.classes.size(), order.covers.size());
    write_order(context, order, output.writer(), look);
  }
  output.commit();
  return Status::complete;
}

}  // namespace

Command order_command() {
  return {"order", "Order the introducers on one dimension, as a Hasse diagram",
          "polyad order rights.csv --by user --around user=alice -o alice.svg",
          with_settings(declare_order, run_order)};
}

}  // namespace polyad::cli
