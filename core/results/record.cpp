#include "results/record.hpp"

namespace polyad {

RecordCodec::RecordCodec(const Context& context) : arity_(context.arity()) {
  const Id largest = std::ranges::max_element(context.dimensions(), {}, &Dimension::size)->size();
  width_bits_ = (largest > UINT8_MAX ? 1 : 0) + (largest > UINT16_MAX ? 1 : 0);
}

void RecordCodec::unpack(Record record, Concept& into) const {
  into.components.resize(arity_);
  into.introduces.resize(arity_);
  with_width([&](auto width) {
    std::size_t k = 0;
    for (std::size_t j = 0; j < arity_; ++j, ++k) {
      into.components[j].clear();
      into.introduces[j].clear();
      for (; record.symbol<width>(k) != 0; ++k) {
        const Id id = record.symbol<width>(k) - 1;
        into.components[j].push_back(id);
        if (record.is_marked(k)) into.introduces[j].push_back(id);
      }
    }
  });
}

void RecordCodec::merge_marks(char* record, Record other) const {
  for (std::size_t b = sizeof(Record::Length) + other.key().size(); b < size_of(other); ++b)
    record[b] = static_cast<char>(record[b] | other.bytes()[b]);
}

}  // namespace polyad
