#include "read/shaping/shape.hpp"

#include <algorithm>
#include <numeric>

#include "context/labels.hpp"
#include "read/shaping/columns.hpp"
#include "read/shaping/recode.hpp"
#include "read/source/amounts.hpp"
#include "read/source/cells.hpp"
#include "support/parallel_sort.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

void keep_dimensions(const Source& source, std::span<const std::size_t> places, ContextBuilder& builder) {
  const std::size_t arity = builder.dimensions.size();
  if (places.size() == arity && std::ranges::is_sorted(places)) return;
  const std::vector<std::string> names = names_of(builder.dimensions);
  std::vector<Dimension> dimensions;
  for (const std::size_t place : places) {
    dimensions.push_back(std::move(builder.dimensions[place]));
    if (names[place].empty()) dimensions.back().rename(std::to_string(dimensions.size()));
  }
  const std::span<const Id> ids = builder.tuples;
  RawVector<Id> tuples(ids.size() / arity * places.size());
  source.for_each().in_blocks(ids.size() / arity, [&](std::size_t first, std::size_t end) {
    for (std::size_t t = first; t < end; ++t) {
      for (std::size_t j = 0; j < places.size(); ++j)
        tuples[(t * places.size()) + j] = ids[(t * arity) + places[j]];
    }
  });
  builder.dimensions = std::move(dimensions);
  builder.tuples = std::move(tuples);
}

ColumnSelection select_dimensions(const Source& source, const ReadOptions& options, ContextBuilder& builder) {
  ReadOptions rest = options;
  if (builder.has_ignored) rest.ignore.clear();
  ColumnSelection selection = select_columns(source, rest, names_of(builder.dimensions));
  check_arity(source, rest, selection);
  std::vector<std::size_t> places(selection.size());
  std::ranges::transform(selection, places.begin(), &SelectedColumn::place);
  keep_dimensions(source, places, builder);
  return selection;
}

/// A context checks its ids, but those of a binary file are looked up here before that.
void check_ids(const Source& source, const ContextBuilder& builder) {
  const std::span<const Id> ids = builder.tuples;
  for (std::size_t at = 0; at < ids.size(); ++at) {
    if (ids[at] >= builder.dimensions[at % builder.dimensions.size()].size())
      source.fail(0, "has an id outside its dimension; write it again");
  }
}

void fold_case(const Source& source, ContextBuilder& builder, std::size_t j) {
  const auto is_folded = [](const std::string& label) { return trim(folded(label)) == label; };
  if (std::ranges::all_of(builder.dimensions[j].labels(), is_folded)) return;
  relabel(source, builder, j, [](std::string_view label, AddLabel add) {
    const std::string form = folded(label);
    add(trim(form).empty() ? label : trim(form));
  });
}

/// The labels as numbers. One with a decimal comma shows what a comma is in the others.
std::vector<double> numbers_of(const Source& source, const Dimension& dimension) {
  const bool has_commas = std::ranges::any_of(dimension.labels(), has_decimal_comma);
  std::vector<double> numbers;
  for (const std::string& label : dimension.labels()) {
    source.call().poll(numbers.size());
    const auto number = has_commas && could_be_thousands(label, '.')
                            ? std::nullopt
                            : (has_commas ? parse_amount : parse_number)(label);
    if (!number)
      source.fail(0,
                  "{} is no plain number, as `value` needs; write it with no unit and no mark for thousands",
                  quote(label));
    numbers.push_back(*number);
  }
  return numbers;
}

/// The last dimension holds the amounts. It goes, and so do the elements that are left with no tuple.
void keep_above(const Source& source, double threshold, ContextBuilder& builder) {
  const std::size_t arity = builder.dimensions.size() - 1;
  const std::vector<double> numbers = numbers_of(source, builder.dimensions.back());
  Amounts amounts;
  for (std::size_t t = 0, at = arity; at < builder.tuples.size(); at += arity + 1)
    amounts.set(t++, numbers[builder.tuples[at]]);
  std::vector<std::size_t> places(arity);
  std::iota(places.begin(), places.end(), 0);
  keep_dimensions(source, places, builder);
  add_up(source, builder, amounts, threshold);
  for (std::size_t j = 0; j < arity; ++j) {
    std::vector<bool> is_used(builder.dimensions[j].size());
    for (std::size_t at = j; at < builder.tuples.size(); at += arity) is_used[builder.tuples[at]] = true;
    Id next = 0;
    if (std::ranges::count(is_used, false) > 0)
      relabel(source, builder, j, [&](std::string_view label, AddLabel add) {
        if (is_used[next++]) add(label);
      });
  }
}

/// Makes one dimension of j and the next, with an element for each pair that is in a tuple.
void join_dimensions(const Source& source, ContextBuilder& builder, std::size_t j) {
  const std::size_t arity = builder.dimensions.size();
  struct Use {
    std::uint64_t pair;
    std::size_t at;
  };
  RawVector<Use> uses(builder.tuples.size() / arity);
  for (std::size_t t = 0, at = j; t < uses.size(); ++t, at += arity)
    uses[t] = {(std::uint64_t{builder.tuples[at]} << 32U) | builder.tuples[at + 1], at};
  parallel_sort(
      uses, [](Use a, Use b) { return std::tie(a.pair, a.at) < std::tie(b.pair, b.at); }, source.for_each());

  std::vector<std::string> labels;
  for (std::size_t k = 0; k < uses.size(); ++k) {
    source.call().poll(k);
    Id* const ids = &builder.tuples[uses[k].at];
    if (k == 0 || uses[k].pair != uses[k - 1].pair)
      labels.emplace_back(source.checked(
          builder.dimensions[j].label(ids[0]) + '+' + builder.dimensions[j + 1].label(ids[1]), 0));
    ids[0] = static_cast<Id>(labels.size() - 1);
  }
  const std::vector<std::string> names = names_of(builder.dimensions);
  const bool is_named = !names[j].empty() && !names[j + 1].empty();
  builder.dimensions[j].rename(is_named ? names[j] + '+' + names[j + 1] : std::to_string(j + 1));
  rename_elements(source, builder, j, std::move(labels));

  std::vector<std::size_t> places(arity - 1);
  for (std::size_t i = 0; i < places.size(); ++i) places[i] = i <= j ? i : i + 1;
  keep_dimensions(source, places, builder);
}

void name_dimensions(const Source& source, std::vector<std::string> names, ContextBuilder& builder) {
  const std::size_t arity = builder.dimensions.size();
  if (!names.empty() && names.size() != arity)
    source.fail<Source::Kind::parameter>(0, "has {} dimensions, but `names` gives {}", arity,
                                         counted(names.size(), "name"));
  names.resize(arity);
  for (std::size_t j = 0; j < arity; ++j)
    names[j] = trim(names[j]).empty() ? builder.dimensions[j].name() : to_nfc(trim(names[j]));
  if (const auto repeated = make_distinct(names))
    builder.warn(source, 0, "more than one dimension is named {}; the later ones get a number",
                 quote(*repeated));
  for (std::size_t j = 0; j < arity; ++j) builder.dimensions[j].rename(names[j]);
}

}  // namespace

void apply_shaping(const Source& source, const ReadOptions& options, ContextBuilder& builder) {
  if (source.binary() && (!options.columns.empty() || !options.split.empty() || options.fold_case))
    check_ids(source, builder);
  const ColumnSelection selection =
      builder.selection ? *builder.selection : select_dimensions(source, options, builder);
  for (std::size_t j = 0; j < selection.size(); ++j) {
    const std::string& separator = selection[j].separator;
    if (!separator.empty() && !builder.dimensions[j].is_numbered())
      relabel(source, builder, j,
              [&](std::string_view list, AddLabel add) { add_items(list, separator, add); });
    if (options.fold_case) fold_case(source, builder, j);
  }
  if (!options.value.empty()) keep_above(source, options.above.value_or(0), builder);
  for (std::size_t j = builder.dimensions.size() - 1; j > 0; --j) {
    if (selection[j].is_joined) join_dimensions(source, builder, j - 1);
  }
  name_dimensions(source, options.names, builder);
}

}  // namespace polyad
