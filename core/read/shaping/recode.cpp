#include "read/shaping/recode.hpp"

#include <numeric>

#include "support/resources.hpp"

namespace polyad {
namespace {

bool strip(std::string_view& text, char open, char close) {
  const bool is_enclosed = text.size() >= 2 && text.front() == open && text.back() == close;
  if (is_enclosed) text = text.substr(1, text.size() - 2);
  return is_enclosed;
}

/// Removes the brackets around a list. In `[a],[b]` they belong to the items, and so they do in `(none)`.
bool strip_brackets(std::string_view& list) {
  if (list.empty() || list.find(list.back()) + 1 < list.size()) return false;
  if (list.find(',') != std::string_view::npos && list.ends_with(')')) {
    if (list.starts_with("c(")) list.remove_prefix(1);
    return strip(list, '(', ')');
  }
  return strip(list, '[', ']') || strip(list, '{', '}');
}

}  // namespace

void recode(const Source& source, ContextBuilder& builder, std::size_t arity, std::size_t j,
            const Recoding& recoding, std::string_view way_out) {
  constexpr std::size_t block = 16384;
  const std::span<const Id> old = builder.tuples;
  const std::size_t count = old.size() / arity;
  std::vector<std::size_t> starts((count / block) + 2);
  source.for_each().in_blocks(count, block, [&](std::size_t first, std::size_t end) {
    std::size_t made = 0;
    for (std::size_t t = first; t < end; ++t) {
      const Recoding::Range range = recoding.ranges[old[(t * arity) + j]];
      made += range.end - range.first;
    }
    starts[(first / block) + 1] = made;
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  if (starts.back() > max_tuples)
    source.fail<Source::Kind::too_large>(0, "would give {} tuples, and the limit is {}; {}", starts.back(),
                                         max_tuples, way_out);
  require_memory(source.name(), static_cast<double>(starts.back()), static_cast<double>(sizeof(Id) * arity),
                 bytes_to_search_a_tuple(arity));

  // Where no tuple becomes two, each block is rewritten in place, and then moves up to the one before it.
  const bool is_in_place =
      std::ranges::all_of(recoding.ranges, [](auto range) { return range.end - range.first < 2; });
  RawVector<Id> tuples = is_in_place ? std::move(builder.tuples) : RawVector<Id>(starts.back() * arity);
  source.for_each().in_blocks(count, block, [&](std::size_t first, std::size_t end) {
    Id* out = tuples.data() + ((is_in_place ? first : starts[first / block]) * arity);
    for (const Id* tuple = &old[first * arity]; tuple != old.data() + (end * arity); tuple += arity) {
      const Recoding::Range range = recoding.ranges[tuple[j]];
      for (std::size_t k = range.first; k < range.end; ++k, out += arity) {
        for (std::size_t i = 0; i < arity && out != tuple; ++i) out[i] = tuple[i];
        out[j] = recoding.targets[k];
      }
    }
  });
  for (std::size_t k = 0; is_in_place && k * block < count; ++k) {
    if (starts[k] < k * block)
      std::copy_n(&tuples[k * block * arity], (starts[k + 1] - starts[k]) * arity,
                  &tuples[starts[k] * arity]);
  }
  tuples.resize(starts.back() * arity);
  builder.tuples = std::move(tuples);
}

void relabel(const Source& source, ContextBuilder& builder, std::size_t j,
             FunctionRef<void(std::string_view, AddLabel)> rule) {
  Dimension& dimension = builder.dimensions[j];
  LabelTable labels;
  Recoding recoding;
  for (Id id = 0; id < dimension.size(); ++id) {
    source.call().poll(id);
    const std::size_t first = recoding.targets.size();
    rule(dimension.label(id),
         [&](std::string_view label) { recoding.targets.push_back(labels.intern(label)); });
    recoding.ranges.push_back({first, recoding.targets.size()});
  }
  Ids ranks;
  dimension = std::move(labels).into_dimension(dimension.name(), ranks, source.for_each());
  for (Id& target : recoding.targets) target = ranks[target];
  recode(source, builder, builder.dimensions.size(), j, recoding);
}

void add_items(std::string_view list, std::string_view separator, AddLabel add) {
  const bool has_brackets = trim(separator) == "," && strip_brackets(list);
  while (!list.empty()) {
    list = trim(list);
    const bool is_quoted = has_brackets && (list.starts_with('\'') || list.starts_with('"'));
    const std::size_t end = list.find(separator, is_quoted ? list.find(list.front(), 1) : 0);
    std::string_view item = trim(list.substr(0, end));
    if (is_quoted) strip(item, item.front(), item.front());
    if (!item.empty()) add(item);
    list.remove_prefix(end == std::string_view::npos ? list.size() : end + separator.size());
  }
}

void rename_elements(const Source& source, ContextBuilder& builder, std::size_t j,
                     std::vector<std::string> labels) {
  const Dimension& dimension = builder.dimensions[j];
  for (Id id = 0; id < labels.size(); ++id) {
    if (labels[id].empty()) labels[id] = dimension.label(id);
  }
  builder.declare(source, "element", std::move(labels), dimension.name());
  builder.dimensions[j] = std::move(builder.dimensions.back());
  builder.dimensions.pop_back();
}

}  // namespace polyad
