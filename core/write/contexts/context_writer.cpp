#include "write/contexts/context_writer.hpp"

#include <algorithm>

#include "context/labels.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace polyad {

void ContextWriter::put_tuples(FunctionRef<void(std::size_t, std::string&)> append) {
  constexpr std::size_t block_bytes = std::size_t{1} << 18U;
  std::size_t tuple_bytes = 0;
  for (const Dimension& dimension : context_.dimensions()) {
    const auto longest = std::ranges::max_element(dimension.labels(), {}, &std::string::size);
    tuple_bytes += 8 + (dimension.is_numbered() ? 0 : longest->size());
  }
  const std::size_t block = 1 + (block_bytes / tuple_bytes);
  std::vector<std::string> blocks(8 * for_each_.threads());
  flush();
  for (std::size_t start = 0; start < context_.tuple_count(); start += block * blocks.size()) {
    const std::size_t count = std::min(block * blocks.size(), context_.tuple_count() - start);
    for_each_.in_blocks(count, block, [&](std::size_t first, std::size_t end) {
      std::string out = std::move(blocks[first / block]);
      out.clear();
      for (std::size_t t = first; t < end; ++t) append(start + t, out);
      blocks[first / block] = std::move(out);
    });
    for (std::size_t k = 0; k * block < count; ++k) {
      call.check();
      write(blocks[k]);
    }
  }
}

EscapedLabels ContextWriter::escaped(const Dimension& dimension,
                                     FunctionRef<std::string(const std::string&)> escape,
                                     std::string_view number_quote) const {
  std::size_t count = 0;
  const auto checked = [&](const std::string& label) {
    call.poll(count++);
    return escape(label);
  };
  return {dimension, checked, number_quote};
}

void ContextWriter::warn_of_loss(std::string_view what) {
  report_.warnings.push_back(fmt::format("{} cannot hold {}; json can", name_of(options_.format), what));
}

void ContextWriter::refuse(std::string_view what, std::string_view way_out) const {
  throw wrong_parameter("the format {} cannot hold {}; {}", name_of(options_.format), what, way_out);
}

WriteReport ContextWriter::finish() && {
  flush();
  return std::move(report_);
}

void ContextWriter::require_two_dimensions() const {
  if (context_.arity() != 2)
    refuse(counted(context_.arity(), "dimension"), "pick two with `columns`, or write json, tuples or tns");
}

void ContextWriter::require_a_tuple() const {
  if (context_.tuple_count() == 0 && !options_.only_tuples) refuse("a context with no tuple");
}

void ContextWriter::warn_of_unused_elements() {
  for (std::size_t j = 0; j < context_.arity(); ++j) warn_of_unused_elements(j);
}

void ContextWriter::warn_of_unused_elements(std::size_t dimension) {
  const Dimension& elements = context_.dimension(dimension);
  std::vector<bool> used(elements.size());
  std::size_t unused = elements.size();
  for (std::size_t t = 0; t < context_.tuple_count(); ++t) {
    call.poll(t);
    unused -= used[context_.tuple(t)[dimension]] ? 0 : 1;
    used[context_.tuple(t)[dimension]] = true;
  }
  if (unused == 0 || options_.only_tuples) return;
  const auto first = static_cast<Id>(std::ranges::find(used, false) - used.begin());
  warn_of_loss(fmt::format("an element that is in no tuple, so dimension {} loses {}, such as {}",
                           quote(elements.name()), counted(unused, "element"), quote(elements.label(first))));
}

void ContextWriter::warn_of_lost_labels(std::size_t dimension, Id first) {
  const Dimension& elements = context_.dimension(dimension);
  if (counts_from(elements, first)) return;
  warn_of_loss(
      fmt::format("the labels of dimension {}, so they become numbers in their order, from {} for {}",
                  quote(elements.name()), first, quote(elements.label(0))));
}

Dimension ContextWriter::without(std::size_t dimension, std::string_view characters, bool trimmed) {
  const Dimension& elements = context_.dimension(dimension);
  std::vector<std::string> labels(elements.labels().begin(), elements.labels().end());
  for (std::size_t id = 0; id < labels.size(); ++id) {
    call.poll(id);
    std::string& label = labels[id];
    std::ranges::replace_if(label, [&](char c) { return characters.find(c) != std::string_view::npos; }, ' ');
    if (trimmed) label = std::string(trim(label));
    if (label.empty()) label = "(empty)";
  }
  if (std::ranges::equal(labels, elements.labels())) return elements;
  make_distinct(labels);
  const auto [now, before] = std::ranges::mismatch(labels, elements.labels());
  warn_of_loss(fmt::format("every label of dimension {}, so {} becomes {}", quote(elements.name()),
                           quote(*before), quote(*now)));
  return {elements.name(), std::move(labels)};
}

}  // namespace polyad
