// Each value has a range of attributes: one in a nominal scale or a bin, and all up to its own in an ordinal
// scale. The cells then become the tuples in one pass.
#include <algorithm>
#include <numeric>

#include "context/labels.hpp"
#include "read/shaping/columns.hpp"
#include "read/shaping/levels.hpp"
#include "read/shaping/recode.hpp"
#include "read/shaping/value_cells.hpp"
#include "read/source/cells.hpp"
#include "read/source/doubt.hpp"

namespace polyad {
namespace {

using Type = ValueTable::Type;

/// With more values than this, a numeric column was hardly meant to give an attribute for each.
constexpr std::size_t many_values = 20;

class Scaler {
 public:
  Scaler(const Source& source, const ReadOptions& options, ValueTable table, ContextBuilder& builder)
      : source_(source), options_(options), table_(std::move(table)), builder_(builder) {}

  void run() {
    const auto keys = find_columns(source_, "key", options_.key, table_.names);
    ordinal_ = find_columns(source_, "ordinal", options_.ordinal, table_.names);
    const ColumnSelection selection = select_columns(source_, options_, table_.names);
    name_columns();
    declare_objects(keys);
    normalise_cells(source_, selection, table_, builder_);
    std::vector<std::size_t> columns = join_columns(source_, selection, table_, builder_);
    if (options_.columns.empty())
      std::erase_if(columns, [&](std::size_t k) { return std::ranges::count(keys, k) > 0; });

    const std::vector<Ids> values = count_values();
    recoding_.ranges.resize(table_.values.size());
    for (const std::size_t column : columns)
      scale_column(column, sort_levels(table_, values[column], has_commas_, source_.for_each()));
    if (attributes_.empty())
      source_.fail(0, "has no value to scale; a table of values needs a column beside its key");
    recoding_.targets.resize(attributes_.size());
    std::iota(recoding_.targets.begin(), recoding_.targets.end(), 0);
    recode(source_, builder_, 2, 1, recoding_, "cut the ordinal columns with `bins`");
    builder_.declare(source_, "attribute", std::move(attributes_));
    builder_.selection = {{0}, {1}};
  }

 private:
  void name_columns() {
    for (std::size_t k = 0; k < table_.names.size(); ++k) {
      if (table_.names[k].empty()) table_.names[k] = std::to_string(k + 1);
    }
    if (const auto repeated = make_distinct(table_.names))
      builder_.warn(source_, 0, "more than one column is named {}; the later ones get a number",
                    quote(*repeated));
  }

  void declare_objects(std::span<const std::size_t> keys) {
    if (keys.empty()) {
      builder_.declare_numbered(source_, table_.lines.size());
      return;
    }
    std::vector<std::string> objects = joined_values(table_, builder_.tuples, keys, true);
    if (const auto unnamed = std::ranges::find(objects, ""); unnamed != objects.end())
      source_.fail(table_.lines[unnamed - objects.begin()],
                   "row {} has no name in {}; give it one, or leave out `key`", unnamed - objects.begin() + 1,
                   quote(joined_name(table_, keys)));
    builder_.declare(source_, "object", std::move(objects), joined_name(table_, keys));
  }

  /// Returns the values of each column that are in use.
  std::vector<Ids> count_values() {
    rows_.resize(table_.values.size());
    for (std::size_t at = 1; at < builder_.tuples.size(); at += 2) ++rows_[builder_.tuples[at]];
    std::vector<Ids> values(table_.names.size());
    for (Id value = 0; value < rows_.size(); ++value) {
      source_.call().poll(value);
      if (rows_[value] == 0 || table_.is_missing(value)) continue;
      values[table_.column_of(value)].push_back(value);
      has_commas_ = has_commas_ || (table_.declared.empty() && has_decimal_comma(table_.text_of(value)));
    }
    return values;
  }

  void scale_column(std::size_t column, const Levels& levels) {
    source_.call().check();
    const Type type = table_.type_of(column);
    const bool is_ordinal = std::ranges::count(ordinal_, column) > 0;
    const bool is_numeric = !levels.odd_value && (type == Type::numeric || type == Type::undeclared);
    if (is_ordinal && levels.odd_value && type != Type::nominal)
      source_.fail(table_.line_of(*levels.odd_value, builder_.tuples),
                   "{} is no number, so `ordinal` cannot order {}; {}",
                   quote(table_.text_of(*levels.odd_value)), quote(table_.names[column]), write_numbers);

    const bool has_names = !is_ordinal && warn_of_names(column, levels);
    check_numbers(column, levels);
    std::vector<std::size_t> cuts = distinct_ranks(levels.sorted);
    const bool is_binned = is_numeric && options_.bins && cuts.size() > *options_.bins;
    if (is_binned) cuts = quantiles(levels.sorted, cuts, rows_, *options_.bins);
    if (is_ordinal) {
      add_scale(levels, cuts, true,
                [&](auto low, auto) { return fmt::format("{}>={}", table_.names[column], low); });
    } else if (options_.above && !levels.odd_value && type != Type::text) {
      add_threshold(column, levels, *options_.above);
    } else if (is_binned) {
      add_scale(levels, cuts, false,
                [&](auto low, auto high) { return name_of_bin(column, levels, low, high); });
    } else {
      // Unless the file declares them numbers, `7` and `007` are two values.
      if (type != Type::numeric) {
        cuts.resize(levels.sorted.size());
        std::iota(cuts.begin(), cuts.end(), 0);
      }
      add_scale(levels, cuts, false,
                [&](auto value, auto) { return fmt::format("{}={}", table_.names[column], value); });
      if (!has_names && is_numeric && !options_.bins && cuts.size() > many_values &&
          !std::exchange(has_advised_bins_, true))
        builder_.warn(source_, 0,
                      "each of the {} numbers in {} is an attribute; to cut such columns, pass `bins=4`",
                      cuts.size(), quote(table_.names[column]));
    }
  }

  /// Adds an attribute for the levels from each cut to the next. Its name comes from the values at the two
  /// cuts.
  void add_scale(const Levels& levels, std::span<const std::size_t> cuts, bool is_ordinal,
                 const auto& name_of) {
    const std::size_t first = attributes_.size();
    const auto text_at = [&](std::size_t k) {
      return k < cuts.size() ? table_.text_of(levels.sorted[cuts[k]].value) : "";
    };
    for (std::size_t k = 0; k < cuts.size(); ++k) {
      source_.call().poll(k);
      attributes_.emplace_back(source_.checked(name_of(text_at(k), text_at(k + 1)), 0));
      const std::size_t end = k + 1 < cuts.size() ? cuts[k + 1] : levels.sorted.size();
      for (std::size_t at = cuts[k]; at < end; ++at)
        recoding_.ranges[levels.sorted[at].value] = {is_ordinal ? first : first + k, first + k + 1};
    }
  }

  [[nodiscard]] std::string name_of_bin(std::size_t column, const Levels& levels, std::string_view low,
                                        std::string_view high) const {
    const std::string& name = table_.names[column];
    if (high.empty()) return fmt::format("{}>={}", name, low);
    if (low == table_.text_of(levels.sorted.front().value)) return fmt::format("{}<{}", name, high);
    return fmt::format("{}<={}<{}", low, name, high);
  }

  void add_threshold(std::size_t column, const Levels& levels, double threshold) {
    attributes_.push_back(fmt::format("{}>{}", table_.names[column], threshold));
    for (const Level& level : levels.sorted) {
      const double number = parse_number(table_.text_of(level.value)).value_or(level.rank);
      const bool is_above = (table_.type_of(column) == Type::nominal ? number : level.rank) > threshold;
      if (is_above) recoding_.ranges[level.value] = {attributes_.size() - 1, attributes_.size()};
    }
  }

  /// Warns of a first column with a word or a rising number of its own in each row, and returns whether it
  /// did.
  bool warn_of_names(std::size_t column, const Levels& levels) {
    const bool are_own = column == 0 && options_.key.empty() && levels.sorted.size() > 2 &&
                         levels.sorted.size() == table_.lines.size();
    const auto is_id = [&](const Level& level) {
      return parse_whole_number(table_.text_of(level.value)).has_value();
    };
    if (!are_own || !(levels.odd_value || (std::ranges::is_sorted(levels.sorted, {}, &Level::value) &&
                                           std::ranges::all_of(levels.sorted, is_id))))
      return false;
    builder_.warn(source_, 0,
                  "each row gets an attribute of its own from {}; to name the objects by it, pass `key={}`",
                  quote(table_.names[column]), as_option(table_.names[column], column));
    return true;
  }

  /// One odd value must not keep a column of numbers from being cut.
  void check_numbers(std::size_t column, const Levels& levels) const {
    if (!levels.odd_value || !table_.declared.empty() || (!options_.above && !options_.bins)) return;
    const auto has_number = [&](const Level& level) {
      const std::string_view text = table_.text_of(level.value);
      return parse_amount(text) || is_number_with_commas(text);
    };
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(levels.sorted, has_number));
    if (2 * numbers <= levels.sorted.size() || numbers <= options_.bins.value_or(0)) return;
    std::vector<std::string> ignored = options_.ignore;
    ignored.push_back(as_option(table_.names[column], column));
    throw Doubt(source_, table_.line_of(*levels.odd_value, builder_.tuples),
                fmt::format("{} is no number, so {} cannot be cut", quote(table_.text_of(*levels.odd_value)),
                            quote(table_.names[column])),
                {{"leave out " + quote(table_.names[column]), {.ignore = ignored}}},
                std::string(write_numbers));
  }

  static constexpr std::string_view write_numbers =
      "write numbers with no unit and no mark for thousands, and a missing one as NA";

  const Source& source_;
  const ReadOptions& options_;
  ValueTable table_;
  ContextBuilder& builder_;
  std::vector<std::size_t> ordinal_;
  /// The number of rows that have each value.
  Ids rows_;
  std::vector<std::string> attributes_;
  Recoding recoding_;
  bool has_commas_ = false;
  bool has_advised_bins_ = false;
};

}  // namespace

void scale(const Source& source, const ReadOptions& options, ValueTable table, ContextBuilder& builder) {
  if (table.lines.empty()) source.fail(0, "has no row of values");
  Scaler(source, options, std::move(table), builder).run();
}

}  // namespace polyad
