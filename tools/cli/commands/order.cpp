#include <algorithm>
#include <array>
#include <set>

#include <polyad/miner.hpp>
#include <polyad/order.hpp>

#include "commands/commands.hpp"
#include "common/ordering.hpp"

namespace polyad::cli {
namespace {

struct Ordering : Request {
  OrderOptions order;
  WriteOrderOptions look;
};

void declare_order(Syntax& syntax, Ordering& request) {
  add_order_options(syntax, request, request.order);
  add_output_options(syntax, "dot|json|graphml|svg", request);
  syntax.add("Output",
             {options::count_option(request.count, "Print the numbers of classes and of covers alone")});
  syntax.add("Output", options_of(request.look));
  add_reading_options(syntax, request.read);
}

/// Decides by a search that stores no results and stops at the limit, since the whole search may take hours.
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

Order find_order(const Ordering& request, const Miner& miner, const Query& query, const OrderOptions& wanted,
                 const Control& control) {
  constexpr std::size_t many_results = 1'000'000;
  const Result result = miner.collect(query, control);
  show_status("");
  if (result.concepts.size() > many_results && wanted.around.empty()) {
    say_note(request,
             "ordering {} results, which can take hours if most have a class of their own; "
             "--around, --min-size and --top are faster",
             result.concepts.size());
  }
  Order order = order_of(miner.context(), result.concepts, wanted, control);
  show_status("");
  if (order.classes.empty())
    say_line(wanted.around.empty()
                 ? "warning: the selection leaves no result, so the order is empty"
                 : "warning: --min-size, another constraint or --top leaves no introducer for --around");
  return order;
}

void write_the_order(const Ordering& request, OrderFormat format, const Context& context) {
  const Query& query = request.query;
  const OrderOptions& wanted = request.order;
  const Control& control = request.control;
  WriteOrderOptions look = request.look;
  look.format = format;
  look.highlighted = wanted.around;
  Output output(request);
  const Miner miner(context);

  if (format == OrderFormat::svg && !request.count && !look.force &&
      surely_has_too_many_classes(miner, query, wanted, control)) {
    throw usage_error(
        "more than {} classes are too many to draw; keep fewer with {}--min-size or --top, or "
        "pass --force and wait; polyad explore makes a page for many more",
        max_classes_drawn, wanted.around.empty() ? "--around D=LABEL, " : "");
  }
  const Order order = find_order(request, miner, query, wanted, control);
  if (request.count) {
    output.write(fmt::format("{} {}\n", order.classes.size(), order.covers.size()));
  } else {
    if (look.format == OrderFormat::dot && !look.force && is_too_large_to_draw(order))
      say_note(request,
               "{} classes and {} covers are too many to draw; keep fewer with --around, --min-size or --top",
               order.classes.size(), order.covers.size());
    write_order(context, order, output.writer(), look, control);
  }
  output.commit();
}

Status run_order(Ordering& request) {
  constexpr std::array<std::string_view, 5> whole_orders{".dot", ".gv", ".json", ".graphml", ".svg"};
  if (request.count && std::ranges::count(whole_orders, format_extension(request.output)) > 0)
    throw usage_error(
        "--count writes two numbers, and {} is the name of a whole order; give -o a name such as counts.txt",
        request.output);
  const OrderFormat format = order_format_for(request.name_for_format(), request.format);
  write_the_order(request, format, read_for_order(request, request.order));
  return Status::complete;
}

}  // namespace

Command order_command() {
  return {"order", "Order the introducers on one dimension, as a Hasse diagram",
          "polyad order rights.csv --by user --around user=alice -o alice.svg",
          with_settings(declare_order, run_order)};
}

}  // namespace polyad::cli
