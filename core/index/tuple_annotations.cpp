#include "index/tuple_annotations.hpp"

#include <bit>

namespace polyad {

static_assert(std::endian::native == std::endian::little, "fields are read through words that overlap");

TupleAnnotations::TupleAnnotations(const Context& context, const PerDimension<unsigned>& signature_bits,
                                   const ForEach& for_each)
    : arity_(context.arity()), dimension_bits_(std::bit_width(arity_ - 1)) {
  std::vector<Field*> fields;
  std::size_t end = 0;
  const auto append = [&](Field& field, std::size_t bits) {
    if ((end % 8) + bits > word_bits) end += 8 - (end % 8);
    fields.push_back(&(field = {.byte = end / 8, .shift = end % 8, .mask = low_bits(bits)}));
    end += bits;
  };
  append(flags_, (2 * arity_) + 3 + dimension_bits_);
  append(growths_, arity_ * dimension_bits_);
  for (std::size_t i = 0; i < arity_; ++i) {
    const Id size = context.dimension(i).size();
    append(signatures_[i], std::clamp(size, 1U, signature_bits[i]));
    if (size <= signature_bits[i]) exact_ |= only(i);
  }

  record_bytes_ = std::max((end + 7) / 8, sizeof(Word));
  for (Field* const field : fields) {
    const std::size_t overhang = field->byte - std::min(field->byte, record_bytes_ - sizeof(Word));
    field->byte -= overhang;
    field->shift += 8 * overhang;
  }
  bytes_ = zeros<std::byte>(context.tuple_count() * record_bytes_, for_each);
}

void TupleAnnotations::gather(TupleSpan tuples, Field first, std::span<Word> firsts, Field second,
                              std::span<Word> seconds) const {
  const std::byte* const records = bytes_.data();
  const std::size_t size = record_bytes_;
  const auto read = [](const std::byte* record, Field field) {
    Word word = 0;
    std::memcpy(&word, record + field.byte, sizeof word);
    return (word >> field.shift) & field.mask;
  };
  for (std::size_t k = 0; k < firsts.size(); ++k) {
    polyad::prefetch_ahead(records, size, tuples, k);
    const std::byte* const record = records + (tuples[k] * size);
    firsts[k] = read(record, first);
    seconds[k] = read(record, second);
  }
}

}  // namespace polyad
