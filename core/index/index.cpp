#include "index/index.hpp"

#include <atomic>

#include "context/tuple_store.hpp"
#include "support/resources.hpp"

namespace polyad {
namespace {

// A dimension's fibres and signatures share a budget of bytes for each tuple. That holds a large context of
// three dimensions to 50 bytes a tuple in all. A small one gets the fastest layout, out of the allowances.
constexpr double megabyte = 1e6;

bool has_room_for_dense_fibres(const Context& context, std::size_t dimension, double words_per_tuple) {
  const auto tuples = static_cast<double>(context.tuple_count());
  const double words = dense_fibre_words(context, dimension);
  return words <= words_per_tuple * tuples && words * sizeof(Word) <= (4.5 * tuples) + (32 * megabyte);
}

unsigned room_for_signatures(const Context& context, const Fibres& fibres, unsigned widest) {
  const auto tuples = static_cast<double>(context.tuple_count() + 1);
  const double bytes = (7.5 * tuples) + (12 * megabyte) - static_cast<double>(fibres.bytes());
  return std::min(widest, static_cast<unsigned>(std::clamp(8 * bytes / tuples, 24.0, double{word_bits})));
}

/// Adds the lines to the fibres and to the signatures. Returns whether one has all the elements of its
/// dimension.
bool add_lines(const Lines& lines, Fibres& fibres, TupleAnnotations& annotations, const ForEach& for_each) {
  std::atomic<bool> has_full_line = false;
  for_each(lines.blocks(), [&](std::size_t index) {
    const LineBlock block = lines.block(index);
    const RawVector<Id> elements = lines.elements_of(block);
    fibres.add(lines, block, elements);
    sign_lines(block, elements, lines.dimension(), annotations);
    const Id size = lines.context().dimension(lines.dimension()).size();
    for (std::size_t line = 0; line < block.size() && elements.size() >= size; ++line) {
      if (block.length(line) == size) has_full_line = true;
    }
  });
  fibres.finish(lines.context(), for_each.call());
  return has_full_line;
}

}  // namespace

Index::Index(const Context& context, const IndexTuning& tuning, const ForEach& for_each) try {
  const std::size_t arity = context.arity();
  const auto tuples = static_cast<double>(context.tuple_count());
  // These bytes are for the ids, the orders and the annotations, which take less only if the dimensions are
  // very short.
  auto bytes_per_tuple = static_cast<double>((12 * arity) - 4);
  require_memory("", tuples, bytes_per_tuple, bytes_to_search_a_tuple(arity));
  double steps = 0;
  const auto step = [&] { for_each.call().set_share(++steps / static_cast<double>(4 * arity)); };

  // A stable sort by the least significant dimension makes it the most significant. So, going down from the
  // last, the slices of dimension i + 1 come out with dimension i the least significant: fibre by fibre.
  // That brings the first dimension back to the order in which the context holds the tuples.
  slices_.reserve(arity);
  for (std::size_t i = arity; i-- > 0; step())
    slices_.emplace_back(context, i, slices_.empty() ? TupleSpan(context) : slices_.back().order(), for_each);
  std::ranges::reverse(slices_);

  std::vector<Lines> lines;
  lines.reserve(arity);
  PerDimension<unsigned> signature_bits{};
  for (std::size_t i = 0; i < arity; ++i, step()) {
    lines.emplace_back(context, i, fibre_order(i), for_each);
    const bool is_dense = has_room_for_dense_fibres(context, i, tuning.dense_words_per_tuple);
    fibres_[i] = is_dense ? make_dense_fibres(lines[i], for_each)
                          : make_sparse_fibres(lines[i], tuning.narrows_ids, for_each);
    signature_bits[i] = room_for_signatures(context, *fibres_[i], tuning.widest_signature);
    bytes_per_tuple += static_cast<double>(fibres_[i]->bytes()) / (tuples + 1);
  }
  require_memory("", tuples, bytes_per_tuple, bytes_per_tuple);
  annotations_ = TupleAnnotations(context, signature_bits, for_each);
  for (std::size_t i = 0; i < arity; ++i, step())
    has_full_fibre_[i] =
        add_lines(lines[i], *fibres_[i], annotations_, for_each) || context.dimension(i).size() == 1;
  for (std::size_t i = 0; i < arity; ++i, step()) {
    for_each(lines[i].blocks(), [&](std::size_t index) {
      annotate_lines(lines[i], lines[i].block(index), fibres_, annotations_);
    });
  }
} catch (const std::bad_alloc&) {
  // Unless the context takes much of the memory, something else is to blame.
  const double bytes = bytes_to_search_a_tuple(context.arity());
  require_memory("", static_cast<double>(context.tuple_count()), 2 * bytes, bytes);
}

}  // namespace polyad
