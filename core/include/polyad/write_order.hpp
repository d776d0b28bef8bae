#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <polyad/context.hpp>
#include <polyad/order.hpp>
#include <polyad/output_file.hpp>
#include <polyad/parameters.hpp>

namespace polyad {

/// In each format a class's id is its position in the order, and an edge leads from the lower to the upper.
/// `svg` is drawn by Graphviz's dot, from the PATH.
enum class OrderFormat : std::uint8_t { dot, json, graphml, svg };

/// All but the format are about the nodes of a picture. JSON and GraphML's data leave nothing out.
struct WriteOrderOptions {
  OrderFormat format = OrderFormat::dot;
  /// Shows each concept whole, and not only what it introduces.
  bool full_components = false;
  /// A longer list of labels, or of concepts, is cut with a count. 0 cuts nothing.
  std::size_t max_labels = 8;
  /// The classes that introduce one of these stand out.
  std::vector<Element> highlighted{};
  /// Draws an SVG of any size.
  bool force = false;
};

inline constexpr std::size_t max_classes_drawn = 300;

/// Whether a picture of it could not be read, and its layout would take from seconds to days.
bool is_too_large_to_draw(const Order& order);

/// Passes the text to `write`, in blocks. The order's concepts are of this context. For an SVG, throws
/// InputError if the order is too large to draw, and std::runtime_error if Graphviz is missing or fails.
void write_order(const Context& context, const Order& order, const Write& write,
                 const WriteOrderOptions& options = {}, const Control& control = {});

}  // namespace polyad
