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

/// The concepts that are equivalent on the order's dimension. For n = 2 a class has one concept.
struct OrderClass {
  Ids component{};
  /// The positions of the concepts in the order's list, which ascend.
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
  /// The classes are sorted by the size of their components, and then by the components as lists, so a class
  /// comes after all that are below it.
  std::vector<OrderClass> classes{};
  /// The covers are sorted by their lower classes, and then by their upper ones.
  std::vector<OrderEdge> covers{};
};

struct OrderOptions {
  std::size_t dimension = 0;
  /// Keeps only the classes with a concept that introduces one of these elements, those up to `depth` covers
  /// above or below them, and the covers among all those. If it is empty, the order is whole.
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

/// Gives the format with this name, or else the one that the file's extension stands for, or else `dot`.
OrderFormat order_format_for(const std::filesystem::path& file, std::string_view format = {});

struct WriteOrderOptions {
  OrderFormat format = OrderFormat::dot;
  /// Draws an SVG of any size.
  bool force = false;

  // The other options are about the nodes of a picture. JSON and the data of GraphML leave nothing out.

  /// Shows each concept whole, and not only what it introduces.
  bool full_components = false;
  /// A longer list of labels, or of concepts, is cut with a count. 0 cuts nothing.
  std::size_t max_labels = 8;
  /// The classes that introduce one of these elements stand out.
  std::vector<Element> highlighted{};
};

inline constexpr std::size_t max_classes_drawn = 300;

/// Whether a picture of the order could not be read, and its layout would take from seconds to days.
bool is_too_large_to_draw(const Order& order);

/// Passes the text to `write`, in blocks. The order's concepts are of this context. For an SVG, throws
/// InputError if the order is too large to draw, and std::runtime_error if Graphviz is missing or fails.
void write_order(const Context& context, const Order& order, const Write& write,
                 const WriteOrderOptions& options = {}, const Control& control = {});

}  // namespace polyad
