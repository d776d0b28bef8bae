#include "common/ordering.hpp"

namespace polyad::cli {

void add_order_options(Syntax& syntax, Request& request, OrderOptions& order) {
  add_file_argument(syntax, request);
  syntax.add("Order", options_of(order, request.names));
  syntax.add("Search", without(options_of(request.query, request.names), {"shard"}));
  add_run_options(syntax, request);
}

Context read_for_order(Request& request, const OrderOptions& order) {
  request.control.all_or_nothing = true;
  Context context = read_input(request, ReadingLimits::time).context;
  for (const Element element : order.around) {
    if (request.query.chooses(element)) continue;
    const Dimension& dimension = context.dimension(element.dimension);
    throw usage_error("--dimension and --element leave out the introducers of {0}; add --element {0}",
                      quote(dimension.name() + '=' + dimension.label(element.id)));
  }
  return context;
}

}  // namespace polyad::cli
