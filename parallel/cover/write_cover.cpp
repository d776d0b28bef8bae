#include <polyad/cover.hpp>

#include "sinks/printer.hpp"
#include "support/error.hpp"
#include "write/listings/formatter.hpp"

namespace polyad {

void write_cover(const Context& context, const ConceptCover& cover, const Listing& listing,
                 const Write& write, const Control& control) {
  const std::size_t size = cover.concepts.size();
  if (cover.new_tuples.size() != size) {
    throw wrong_parameter("`new_tuples` has {} for {}", counted(cover.new_tuples.size(), "number"),
                          counted(size, "concept"));
  }
  const Call call(control);
  const ListingFormatter formatter(context, listing, ExtraField{"new_tuples", cover.new_tuples});
  std::string text(formatter.header());
  const auto flush = [&] {
    call.check();
    if (!text.empty()) write(text);
    text.clear();
  };
  for (std::size_t k = 0; k < size; ++k) {
    formatter.append(cover.concepts, k, k + 1, k + 1, text);
    if (text.size() >= RecordBatch::usual_bytes) flush();
  }
  flush();
  say_guards(context, listing, call);
}

}  // namespace polyad
