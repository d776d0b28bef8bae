// The n-ordered set: concepts, with one quasi-order for each dimension.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

#include <polyad/write.hpp>

namespace polyad {

/// The paper's quasi-order on one dimension: `less` if a's component lies strictly inside b's, `equivalent`
/// if they are equal, and `unordered` if neither holds the other.
std::partial_ordering compare(const Concept& a, const Concept& b, std::size_t dimension);

/// The concepts that are equivalent on the order's dimension. For n = 2 there is one.
struct OrderClass {
  Ids component{};
  /// Ascending positions in the order's list.
  std::vector<std::size_t> concepts{};

  friend bool operator==(const OrderClass&, const OrderClass&) = default;
};

/// Two classes, by their positions. The upper's component holds the lower's, and no other lies between.
struct OrderEdge {
  std::uint32_t lower = 0;
  std::uint32_t upper = 0;

  friend auto operator<=>(const OrderEdge&, const OrderEdge&) = default;
};

/// The quasi-order on one dimension, as a Hasse diagram.
struct Order {
  std::size_t dimension = 0;
  ConceptList concepts{};
  /// By the size of their components, and then as lists, so a class comes after all that are below it.
  std::vector<OrderClass> classes{};
  /// Sorted.
  std::vector<OrderEdge> covers{};
};

struct OrderOptions {
  std::size_t dimension = 0;
  /// Only the classes with a concept that introduces one of these elements, those up to `depth` covers above
  /// or below them, and the covers among all those. Empty for the whole order.
  std::vector<Element> around{};
  std::size_t depth = 1;
};

/// The quasi-order on one dimension, of any list of the context's concepts. For n = 2 and the introducers, it
/// is the AOC-poset. Throws InputError if there is no such dimension.
Order order_of(const Context& context, const ConceptList& concepts, const OrderOptions& options = {},
               const Control& control = {});

/// In each format a class's id is its position in the order, and an edge leads from the lower to the upper.
/// `svg` is drawn by Graphviz's dot, from the PATH.
enum class OrderFormat : std::uint8_t { dot, json, graphml, svg };

/// As result_format_for.
OrderFormat order_format_for(const std::filesystem::path& file, std::string_view format = {});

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
