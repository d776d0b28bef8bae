// The part of an order that lies around some elements.
#pragma once

#include <span>

#include "order/class_table.hpp"

namespace polyad {

/// The classes with a concept that introduces one of the elements, in ascending order.
Ids classes_that_introduce(std::span<const Element> elements, const ConceptList& concepts,
                           const ClassTable& classes, const ForEach& for_each);

/// Gives the centres and the classes up to `depth` covers above or below them, in ascending order. It keeps
/// only the covers among those, and numbers their ends by the places in that list.
Ids keep_around(std::span<const Id> centres, std::size_t depth, std::size_t class_count,
                std::vector<OrderEdge>& covers);

}  // namespace polyad
