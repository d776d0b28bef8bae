#include "common/ordering.hpp"

#include "common/output.hpp"

namespace polyad::cli {

void add_order_options(Options& options, Ordering& request) {
  add_file_argument(options, request);
  Options order = options.section("Order");
  order.text("--by", "D", "The dimension whose components are compared [the first]", request.by);
  order.repeatable("--around", "D=LABEL",
                   "Only the classes that introduce this element, and their neighbours", request.around);
  order.value("--depth", "K", "With --around, go so many covers up and down [1]", request.depth,
              whole_number);
  Options search = add_selection_options(options, true, request);
  add_top_option(search, request);
  add_target_option(search, "introducers", request);
  add_run_options(options, request, "Stop after this long, with status 3 and no output");
}

void add_look_options(Options& section, const std::string& usual_labels, Ordering& request) {
  request.look.full_components = usual_labels == "full";
  section.value("--labels", "WHICH",
                "What a node shows: introduced, or full for whole concepts [" + usual_labels + "]",
                [&](const std::string& which) {
                  if (which != "introduced" && which != "full")
                    throw usage_error("--labels takes introduced or full, not {}", quote(which));
                  request.look.full_components = which == "full";
                });
  section.value("--max-labels", "N", "Cut a longer list; 0 cuts none [8]", request.look.max_labels,
                whole_number);
}

OrderOptions order_options_of(const Ordering& request, const Context& context, const Query& query) {
  if (request.depth && request.around.empty())
    throw usage_error("--depth counts from an element; name one with --around D=LABEL");
  OrderOptions options{.dimension = request.by.empty() ? 0 : dimension_named(context, request.by),
                       .depth = request.depth.value_or(1)};
  for (const std::string& choice : request.around) {
    options.around.push_back(element_named(context, choice));
    if (query.chooses(options.around.back())) continue;
    throw usage_error("--dimension and --element leave out the introducers of {0}; add --element {0}",
                      quote(choice));
  }
  return options;
}

Status run_whole_or_not(const Request& request,
                        const std::function<void(const Context&, const Control&)>& work) {
  Control control = request.control;
  control.all_or_nothing = true;
  work(read_input(request, ReadingLimits::time).context, control);
  return Status::complete;
}

}  // namespace polyad::cli
