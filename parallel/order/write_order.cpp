#include <array>

#include "order/writers.hpp"
#include "support/stopwatch.hpp"

namespace polyad {

void OrderOutput::add_classes(FunctionRef<void(std::size_t id)> add) {
  const Stopwatch watch;
  for (std::size_t id = 0; id < order.classes.size(); ++id) {
    add(id);
    call.check();
    if (!call.wants_progress()) continue;
    const auto done = static_cast<double>(id + 1);
    const Seconds elapsed = watch.elapsed();
    call.report({.stage = Stage::write,
                 .results = id + 1,
                 .share = done / static_cast<double>(order.classes.size()),
                 .elapsed = elapsed,
                 .results_per_second = done / elapsed.count()});
  }
}

void OrderOutput::add_covers(std::string_view before, std::string_view between, std::string_view after,
                             std::string_view separator) {
  const auto add_id = [&](Id id) {
    const fmt::format_int digits(id);
    text.append(digits.data(), digits.size());
  };
  for (const OrderEdge& cover : order.covers) {
    if (&cover != order.covers.data()) text += separator;
    text += before;
    add_id(cover.lower);
    text += between;
    add_id(cover.upper);
    put(after);
  }
}

std::size_t shown_of(std::size_t count, const WriteOrderOptions& options) {
  return options.max_labels == 0 || count <= options.max_labels ? count : options.max_labels;
}

void write_order(const Context& context, const Order& order, const Write& write,
                 const WriteOrderOptions& options, const Control& control) {
  OrderOutput out{{write, Call(control)}, context, order, options};
  out.call.check();
  constexpr std::array writers{write_dot, write_order_json, write_graphml, write_svg};
  writers.at(static_cast<std::size_t>(options.format))(out);
  out.flush();
}

// The first four formats are listed in the order of OrderFormat.
OrderFormat order_format_for(const std::filesystem::path& file, std::string_view format) {
  constexpr std::array<OutputFormat, 5> formats{
      {{"dot", ".dot"}, {"json", ".json"}, {"graphml", ".graphml"}, {"svg", ".svg"}, {"dot", ".gv"}}};
  const std::size_t chosen = choose_format(file, format, formats);
  return formats.at(chosen).name == "dot" ? OrderFormat::dot : static_cast<OrderFormat>(chosen);
}

}  // namespace polyad
