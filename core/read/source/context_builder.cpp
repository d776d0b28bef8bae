#include "read/source/context_builder.hpp"

#include <algorithm>

#include <boost/container/small_vector.hpp>

#include "context/labels.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

std::string name_of_next(const Source& source, const ContextBuilder& builder, std::string_view name,
                         std::size_t size) {
  const std::size_t number = builder.dimensions.size() + 1;
  if (size > max_elements)
    source.fail<Source::Kind::too_large>(
        0, "dimension {} has {} elements, and the limit is {}; split the file", number, size, max_elements);
  return name.empty() ? std::to_string(number) : to_nfc(name);
}

}  // namespace

void ContextBuilder::add_product(std::span<const Ids> sets, const Call& call) {
  if (std::ranges::any_of(sets, &Ids::empty)) return;
  boost::container::small_vector<std::size_t, max_arity> at(sets.size());
  for (std::size_t turning = sets.size(), count = tuples.size() / sets.size(); turning > 0; ++count) {
    call.poll(count);
    for (std::size_t j = 0; j < sets.size(); ++j) tuples.push_back(sets[j][at[j]]);
    for (turning = sets.size(); turning > 0 && ++at[turning - 1] == sets[turning - 1].size(); --turning)
      at[turning - 1] = 0;
  }
}

void ContextBuilder::declare(const Source& source, std::string_view kind, std::vector<std::string> labels,
                             std::string name) {
  name = name_of_next(source, *this, name, labels.size());
  source.for_each().in_blocks(labels.size(), [&](std::size_t first, std::size_t end) {
    for (std::string& label : std::span(labels).subspan(first, end - first)) {
      if (!all_ascii(label)) label = to_nfc(label);
    }
  });
  if (const auto repeated = make_distinct(labels))
    warn(source, 0, "more than one {} is named {}; the later ones get a number, as in {}", kind,
         quote(*repeated), quote(*repeated + " (2)"));
  source.call().check();
  dimensions.emplace_back(std::move(name), std::move(labels));
}

void ContextBuilder::declare_numbered(const Source& source, std::size_t size, std::string_view name) {
  dimensions.push_back(Dimension::numbered(name_of_next(source, *this, name, size), size));
}

void ContextBuilder::gather(const Source& source, std::vector<LabelTable> columns,
                            std::span<const std::string> names) {
  const std::size_t first = dimensions.size();
  const std::size_t arity = first + columns.size();
  std::vector<Ids> ranks(arity);
  for (std::size_t k = 0; k < columns.size(); ++k) {
    std::string name = name_of_next(source, *this, names.empty() ? "" : names[k], columns[k].labels().size());
    dimensions.push_back(
        std::move(columns[k]).into_dimension(std::move(name), ranks[first + k], source.for_each()));
  }
  source.for_each().in_blocks(tuples.size() / arity, 8192, [&](std::size_t start, std::size_t end) {
    for (std::size_t j = first; j < arity; ++j) {
      for (std::size_t at = (start * arity) + j; at < end * arity; at += arity)
        tuples[at] = ranks[j][tuples[at]];
    }
  });
}

std::vector<std::string> names_of(std::span<const Dimension> dimensions) {
  std::vector<std::string> names(dimensions.size());
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (dimensions[j].name() != std::to_string(j + 1)) names[j] = dimensions[j].name();
  }
  return names;
}

RawVector<Id> concatenated(std::initializer_list<std::span<const Id>> parts, std::size_t room,
                           const ForEach& for_each) {
  RawVector<Id> all;
  all.reserve(room);
  for (const std::span<const Id> part : parts) {
    const std::size_t start = all.size();
    all.resize(start + part.size());
    for_each.in_blocks(part.size(), 65536, [&](std::size_t first, std::size_t end) {
      std::ranges::copy(part.subspan(first, end - first), &all[start + first]);
    });
  }
  return all;
}

void refuse_tuple_count(const Source& source) {
  source.fail<Source::Kind::too_large>(0, "has more than {} tuples, which is the limit; split the file",
                                       max_tuples);
}

std::size_t pick_context(const Source& source, std::span<const std::string> names, std::string_view wanted) {
  if (names.empty()) source.fail(0, "holds no context; check that it was saved whole");
  if (wanted.empty() && names.size() > 1)
    source.fail<Source::Kind::parameter>(0, "holds {} contexts; pick one with `context`: {}", names.size(),
                                         quote_some(names));
  if (wanted.empty()) return 0;
  const std::string name = to_nfc(wanted);
  const auto found = std::ranges::find(names, name, to_nfc);
  if (found == names.end())
    source.fail<Source::Kind::parameter>(0, "has no context {}; give `context` one of {}", quote(wanted),
                                         quote_some(names));
  if (std::ranges::count(names, name, to_nfc) > 1)
    source.fail(0, "has more than one context {}; rename the others", quote(wanted));
  return static_cast<std::size_t>(found - names.begin());
}

}  // namespace polyad
