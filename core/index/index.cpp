#include "index/index.hpp"

namespace polyad::inline index {
namespace {

void sign(const Lines& lines, std::size_t line, std::size_t dimension, TupleAnnotations& annotations) {
  const auto elements = lines.elements(line);
  const auto tuples = lines.tuples_from(line);
  Word once = 0;
  Word twice = 0;
  for (const Id y : elements) {
    twice |= once & bit(y);
    once |= bit(y);
  }
  for (std::size_t k = 0; k < elements.size(); ++k) {
    annotations.prefetch_ahead(tuples, k);
    annotations.set_signature(tuples[k], dimension, (once & ~bit(elements[k])) | twice);
  }
}

bool has_full_line(const Lines& lines, std::size_t elements) {
  for (std::size_t line = 0; line < lines.size(); ++line) {
    if (lines.elements(line).size() == elements) return true;
  }
  return elements == 1;
}

}  // namespace

Index::Index(const Context& context, double dense_words_per_tuple, const ForEach& for_each)
    : annotations_(context, for_each) {
  // A stable sort by the least significant dimension makes it the most significant. So, going down from the
  // last, the slices of dimension i + 1 come out with dimension i the least significant: fibre by fibre.
  // That brings the first dimension back to the order in which the context holds the tuples.
  const Terminator& terminator = for_each.terminator();
  TupleOrder stored = stored_order(context);
  slices_.reserve(context.arity());
  for (std::size_t i = context.arity(); i-- > 1;)
    slices_.emplace_back(
        context, i, sorted_by(context, i, slices_.empty() ? stored : slices_.back().order(), terminator));
  slices_.emplace_back(context, 0, std::move(stored));
  std::ranges::reverse(slices_);

  std::vector<Lines> lines(context.arity());
  for_each(context.arity(), [&](std::size_t i) {
    lines[i] = Lines(context, i, slices_[(i + 1) % context.arity()].order(), terminator);
    has_full_fibre_[i] = has_full_line(lines[i], context.dimension(i).size());
    const bool dense =
        dense_fibre_words(context, i) <= dense_words_per_tuple * static_cast<double>(context.tuple_count());
    fibres_[i] = dense ? make_dense_fibres(context, i, terminator)
                       : make_sparse_fibres(context, i, lines[i], terminator);
  });
  for (std::size_t i = 0; i < context.arity(); ++i) {
    for_each.in_blocks(lines[i].size(), [&](std::size_t first, std::size_t end) {
      for (std::size_t line = first; line < end; ++line) sign(lines[i], line, i, annotations_);
    });
  }
  for (std::size_t i = 0; i < context.arity(); ++i)
    annotate_lines(context, fibres_, lines[i], i, annotations_, for_each);
}

}  // namespace polyad::inline index
