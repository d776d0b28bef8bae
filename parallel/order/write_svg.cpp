#include <algorithm>
#include <stdexcept>

#include "io/process.hpp"
#include "order/writers.hpp"
#include "support/error.hpp"

namespace polyad {

bool is_too_large_to_draw(const Order& order) {
  constexpr std::size_t most_covers = 1500;
  constexpr std::size_t most_segments = 8000;
  if (order.classes.size() > max_classes_drawn || order.covers.size() > most_covers) return true;
  // dot cuts an edge at each level that it passes, and has to place every piece.
  std::vector<std::size_t> level(order.classes.size());
  for (const auto [lower, upper] : order.covers) level[upper] = std::max(level[upper], level[lower] + 1);
  std::size_t segments = 0;
  for (const auto [lower, upper] : order.covers) segments += level[upper] - level[lower];
  return segments > most_segments;
}

void write_svg(OrderOutput& out) {
  if (!out.options.force && is_too_large_to_draw(out.order)) {
    throw past_limit(
        "{} classes and {} covers are too many to draw; keep fewer with `around`, "
        "`min_size` or `top`, or pass `force` and wait",
        out.order.classes.size(), out.order.covers.size());
  }
  std::string graph;
  WriteOrderOptions as_dot = out.options;
  as_dot.format = OrderFormat::dot;
  write_order(
      out.context, out.order, [&](std::string_view text) { graph += text; }, as_dot, out.call.for_step());

  auto dot = run_program({"dot", {"-Tsvg"}, graph}, out.call);
  if (!dot)
    throw std::runtime_error(
        "SVG needs Graphviz, and no 'dot' on the PATH can be run; install it (apt install graphviz), or "
        "write the format dot and draw that elsewhere");
  // dot does not notice a full disk.
  if (!dot->has_succeeded || !dot->out.ends_with("</svg>\n")) {
    const std::string said = dot->err.substr(0, dot->err.find('\n'));
    throw std::runtime_error(
        fmt::format("Graphviz's dot {}; the format dot has what it was given",
                    said.empty() ? "drew no whole picture" : "failed with " + quote(said)));
  }
  out.text = std::move(dot->out);
}

}  // namespace polyad
