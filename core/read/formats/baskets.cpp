// One object a line, with its items between delimiters. In `lists` the first cell names the object.
#include <algorithm>

#include "read/delimited/body.hpp"
#include "read/formats/readers.hpp"
#include "read/shaping/recode.hpp"

namespace polyad {
namespace {

/// Orange writes an amount after an item, as in `tea=2`.
void add_without_amount(std::string_view item, AddLabel add) {
  const std::size_t sign = item.rfind('=');
  const auto amount =
      sign > 0 && sign < item.size() ? parse_number(trim(item.substr(sign + 1))) : std::nullopt;
  if (amount) item = trim(item.substr(0, sign));
  if (amount && item.size() > 2 && item.starts_with('"') && item.ends_with('"'))
    item = item.substr(1, item.size() - 2);
  if (amount != 0 && !item.empty()) add(item);
}

/// The lines that have one name make one object.
void name_objects(const Source& source, const std::vector<std::string>& names, ContextBuilder& builder) {
  LabelTable objects(names.size());
  const Ids ids = objects.intern_all(names);
  Ids ranks;
  builder.dimensions.push_back(std::move(objects).into_dimension("1", ranks, source.for_each()));
  for (std::size_t at = 0; at < builder.tuples.size(); at += 2)
    builder.tuples[at] = ranks[ids[builder.tuples[at]]];
}

ContextBuilder read_items(const Source& source, const ReadOptions& options, bool has_names) {
  const Layout layout = find_layout(source, options, true);
  const ColumnProfile first = layout.columns().front();
  // Below a header, a first column that counts the rows or their items holds no item.
  const Profile& file = layout.profile;
  const auto counts_items = [&](const SampleRow* row) {
    return file.traits(row->cell(first.place)).id == row->filled - 1;
  };
  const bool has_index =
      layout.has_header() && ((is_corner(first.name) && first.counts_rows) ||
                              (file.height() > 2 && std::ranges::all_of(file.body, counts_items)));
  const std::size_t first_item = has_names || has_index ? first.place + 1 : 0;
  std::vector<std::string> names;
  const auto parse = [&](BodyRows& rows, TupleBlock& block) {
    std::vector<std::string> some;
    for (; rows.next(); ++block.objects) {
      const RowReader& row = rows.row();
      if (has_names && some.emplace_back(source.checked(row.cell(first.place), row.line())).empty())
        throw Doubt(source, row.line(), fmt::format("has no name in cell {}", first_item),
                    {{"read the first row as a header", {.header = true}}}, "give the object one");
      for (std::size_t k = 0; k < row.cells().size(); ++k) {
        if (k + 1 == first_item || row.cells()[k].empty()) continue;
        block.tuples.push_back(static_cast<Id>(block.objects));
        block.add_label(source.checked(row.cells()[k], row.line()));
      }
    }
    return [&names, some = std::move(some)]() mutable { std::ranges::move(some, std::back_inserter(names)); };
  };
  ContextBuilder builder{.has_ignored = true};
  std::vector<LabelTable> items(1);
  const std::size_t objects = Body(layout, layout.has_header(), true).read(2, items, parse, builder);
  if (has_index && !has_names) builder.guesses.emplace_back("without the counts in its first column");
  if (builder.tuples.empty()) source.fail(0, "has no line with an item; list them as in bread,milk");

  const auto unguard = [&](std::string& label) { remove_guard(label, options, builder); };
  std::ranges::for_each(names, unguard);
  items.front().rewrite(unguard);
  has_names ? name_objects(source, std::exchange(names, {}), builder)
            : builder.declare_numbered(source, objects);
  builder.gather(source, std::move(items));
  if (source.extension() == ".basket") relabel(source, builder, 1, &add_without_amount);
  return builder;
}

}  // namespace

ContextBuilder read_baskets(const Source& source, const ReadOptions& options) {
  return holds_json(source) ? read_records(source, options) : read_items(source, options, false);
}

ContextBuilder read_lists(const Source& source, const ReadOptions& options) {
  return read_items(source, options, true);
}

}  // namespace polyad
