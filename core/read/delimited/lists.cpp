// The kinds of file whose rows or cells are lists of items, and the lists of edges.
#include <algorithm>
#include <map>

#include "read/delimited/plans.hpp"
#include "read/shaping/recode.hpp"
#include "read/source/cells.hpp"

namespace polyad {
namespace {

/// Lists seen as sets of items. The item 0 is an empty cell.
struct Sets {
  std::size_t count = 0;
  std::size_t items = 0;
  /// How many sets have each length.
  std::map<std::size_t, std::size_t> lengths;
  /// The last place of each item, and the number of its last set.
  std::map<Id, std::pair<std::size_t, std::size_t>> last_uses;
  bool has_moving_item = false;
  bool has_repeat = false;
  bool has_gap = false;

  Sets() = default;
  explicit Sets(const Profile& file) {
    for (const SampleRow* const row : file.body) add(row->cells);
  }

  void add(std::span<const Id> list) {
    std::size_t length = 0;
    for (std::size_t k = 0; k < list.size(); ++k) {
      if (list[k] == 0) continue;
      has_gap |= length++ > 0 && list[k - 1] == 0;
      const auto [use, is_new] = last_uses.try_emplace(list[k], k, count);
      has_moving_item |= use->second.first != k;
      has_repeat |= !is_new && use->second.second == count;
      use->second = {k, count};
    }
    ++count;
    ++lengths[length];
    items += length;
  }
};

/// Baskets of one length have their words in any column. Numbers have to rise too, and to be five or more,
/// since a short tuple of ids often rises by chance. FIMI's items may keep to their columns, but they use up
/// most of the numbers below the largest.
bool are_even_baskets(const Profile& file, const Columns& columns) {
  const auto are_apart = [](const ColumnProfile& a, const ColumnProfile& b) {
    return !a.shares_a_value_with(b);
  };
  const bool are_mixed = std::ranges::adjacent_find(columns, are_apart) == columns.end();
  if (!std::ranges::all_of(columns, &ColumnProfile::holds_ids))
    return are_mixed && columns.size() > 2 && file.height() >= 8 &&
           std::ranges::none_of(columns, &ColumnProfile::numbers) && !Sets(file).has_repeat;
  const auto falls = [&](Id a, Id b) { return b != 0 && file.traits(a).id >= file.traits(b).id; };
  const auto rises = [&](const SampleRow* row) {
    return std::ranges::adjacent_find(row->cells, falls) == row->cells.end();
  };
  const std::vector<Traits>& values = file.sample->traits;
  const bool are_dense = std::ranges::max(values, {}, &Traits::id).id < 2 * values.size();
  if (columns.size() > max_arity) return !Sets(file).has_repeat;
  return columns.size() > 4 && file.height() > 2 && (are_mixed || are_dense) &&
         std::ranges::all_of(file.body, rises);
}

void offer_baskets(const Layout& layout, const Columns& columns, bool has_failed, Ways& ways) {
  const Profile& file = layout.profile;
  const Sets sets = has_failed ? Sets(file) : Sets();
  const bool are_uneven =
      sets.lengths.size() > 1 && !sets.has_gap && (sets.has_moving_item || !layout.has_header());
  if (2 * std::ranges::count_if(columns, &ColumnProfile::holds_marks) > std::ssize(columns) ||
      (!are_uneven && !are_even_baskets(file, columns)))
    return;
  const bool is_fimi = layout.syntax.delimiter == " " && layout.start.number() == 0 &&
                       !has_dialect_option(layout.options) &&
                       std::ranges::all_of(columns, &ColumnProfile::holds_ids);
  ways.push_back({"read each row as a basket of items",
                  {.format = is_fimi ? ContextFormat::fimi : ContextFormat::baskets}});

  const ColumnProfile& first = columns.front();
  const auto is_own = [&](Id name) { return file.traits(name).uses == 1; };
  if (!are_uneven || first.cells < file.height() || !std::ranges::all_of(first.values, is_own)) return;
  // A few baskets may each begin with an item of their own, but hardly with `u1`, `u2` and so on.
  const auto is_numbered = [&](Id name) { return is_digit(file.text(name).back()) && !file.traits(name).id; };
  const bool is_likelier =
      layout.index_columns() == 0 && (file.height() >= 10 || std::ranges::all_of(first.values, is_numbered));
  ways.insert(ways.end() - (is_likelier ? 1 : 0),
              {"read each row as a name and its items", {.format = ContextFormat::lists}});
}

/// Names such as `Lee, Ann` have their parts in fixed places. The items of lists move, and come again.
bool holds_lists(const Profile& file, const ColumnProfile& column, std::string_view separator) {
  const std::size_t long_lists = std::ranges::count_if(column.values, [&](Id value) {
    return file.text(value).find(separator) != std::string::npos && !is_number_with_commas(file.text(value));
  });
  if (long_lists < 2 || 4 * long_lists < column.values.size()) return false;
  LabelTable items;
  Sets sets;
  for (const Id value : column.values) {
    Ids list;
    add_items(file.text(value), separator,
              [&](std::string_view item) { list.push_back(items.intern(item) + 1); });
    sets.add(list);
  }
  return sets.lengths.size() > 1 && sets.has_moving_item && 3 * sets.last_uses.size() <= 2 * sets.items;
}

void offer_splits(const Layout& layout, const Columns& columns, Ways& ways) {
  ReadOptions options;
  for (const ColumnProfile& column : columns) {
    for (const char* const separator : {"|", ";", ","}) {
      if (options.split.size() == max_arity || !holds_lists(layout.profile, column, separator)) continue;
      // Baskets in quotes make a single column, which becomes the second dimension.
      options.split.push_back({columns.size() == 1 ? "2" : layout.name_of(column), separator});
      break;
    }
  }
  if (columns.size() == 1) options.format = ContextFormat::baskets;
  if (columns.size() == 1 && !layout.header && is_column_name(layout.first_row.front()))
    options.header = true;
  if (!options.split.empty()) ways.push_back({"read the items of the lists in its cells", options});
}

// Below a header, the last number is more often an amount that is meant as a label.
void offer_weights(const Layout& layout, const Columns& columns, Ways& ways) {
  const ColumnProfile& last = columns.back();
  const auto nodes = std::span(columns).first(columns.size() - 1);
  const bool is_graph = nodes.size() == 2 && nodes[0].shares_a_value_with(nodes[1]);
  const bool is_weight =
      layout.has_header()
          ? is_graph && to_lower(last.name) == "weight"
          : !last.holds_ids() && (is_graph || std::ranges::all_of(nodes, &ColumnProfile::holds_ids));
  if (nodes.size() < 2 || !last.holds_numbers() || !is_weight) return;
  ways.push_back({"leave out the weights in the last column", {.columns = layout.naming(nodes)}});
  ways.push_back({"keep the rows whose weight is above 0", {.value = layout.name_of(last), .above = 0}});
}

/// NetworkX ends each edge with a dictionary.
bool is_edge_with_data(std::string_view line) {
  take_word(line);
  take_word(line);
  return trim(line).starts_with('{') && line.ends_with('}');
}

/// Whether the line is like `ann: tea, jam`.
bool is_name_before_list(std::string_view line) {
  return line.find_first_of(":,;|\t ") == line.rfind(':') &&
         (line.ends_with(':') || line.find(": ") != std::string_view::npos);
}

}  // namespace

bool are_baskets(const Profile& file) {
  const Sets sets(file);
  const auto is_usual = [&](const auto& length) { return 5 * length.second > 4 * sets.count; };
  return sets.has_moving_item && !sets.has_gap && std::ranges::none_of(sets.lengths, is_usual);
}

void offer_lists(const Layout& layout, bool has_failed, Ways& ways) {
  const auto rows = layout.profile.rows;
  const bool is_spaced = layout.syntax.delimiter == " ";
  if (std::ranges::all_of(rows, is_edge_with_data, &SampleRow::text)) {
    ways = {{"read each line as an edge, without its data",
             {.delimiter = is_spaced ? "" : " ", .columns = {"1", "2"}}}};
  } else if (!has_dialect_option(layout.options) &&
             std::ranges::all_of(rows, is_name_before_list, &SampleRow::text)) {
    const bool has_commas =
        std::ranges::any_of(rows, [](auto& row) { return row.text.find(',') < row.text.size(); });
    ways = {{"read each line as a name and its items",
             {.delimiter = ":", .header = false, .split = {{"2", has_commas ? "," : " "}}}}};
  } else {
    const Columns columns = layout.columns();
    offer_splits(layout, columns, ways);
    offer_baskets(layout, columns, has_failed, ways);
    if (!has_failed) offer_weights(layout, columns, ways);
  }
}

}  // namespace polyad
