
#include "results/packed_concepts.hpp"
#include "support/terminator.hpp"

namespace polyad {

std::size_t ConceptList::size() const { return packed_ ? packed_->entries.size() : 0; }

Concept ConceptList::operator[](std::size_t index) const {
  Concept unpacked;
  unpack(index, unpacked);
  return unpacked;
}

void ConceptList::unpack(std::size_t index, Concept& into) const {
  packed_->codec.unpack(packed_->in_turn(index), into);
}

ConceptColumns ConceptList::columns(const Control& control) const {
  const Terminator terminator(control);
  ConceptColumns columns;
  Concept found;
  for (std::size_t k = 0; k < size(); ++k) {
    terminator.poll(k);
    unpack(k, found);
    for (std::size_t j = 0; j < found.components.size(); ++j) {
      for (const Id id : found.components[j]) {
        columns.position.push_back(k);
        columns.dimension.push_back(static_cast<std::uint8_t>(j));
        columns.element.push_back(id);
        columns.introduced.push_back(std::ranges::binary_search(found.introduces[j], id));
      }
    }
  }
  return columns;
}

}  // namespace polyad
