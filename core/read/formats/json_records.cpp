// JSON Lines or a list of records, as a table: each key is a column, and each record a row. A record may be a
// list too. A field that is a list of labels gives a tuple for each.
#include <algorithm>

#include "read/formats/readers.hpp"
#include "read/shaping/columns.hpp"
#include "read/shaping/value_table.hpp"
#include "read/source/json_walk.hpp"

namespace polyad {
namespace {

class RecordReader {
 public:
  RecordReader(const Source& source, const ReadOptions& options) : source_(source), options_(options) {}

  ContextBuilder read() && {
    const bool has_lines = options_.format == ContextFormat::jsonl || has_jsonl_signature(source_);
    walk_json(source_, [&](const JsonEvent& event) { visit(event); }, has_lines);
    if ((keys_.find("concept") && keys_.find("introduces")) ||
        (keys_.find("premise") && keys_.find("conclusion") && keys_.find("lift")))
      source_.fail(0, "is a result of polyad; name the context instead");
    if (options_.format == ContextFormat::baskets) return std::move(*this).as_baskets();
    table_.names = keys_.labels();
    for (std::size_t k = 0; k < table_.names.size(); ++k) {
      if (table_.names[k] == std::to_string(k + 1)) table_.names[k].clear();
    }
    if (!has_keys_) take_header();
    const ColumnSelection selection = select_columns(source_, options_, table_.names);
    for (const SelectedColumn& column : selection) {
      if (const std::size_t line = fields_[column.place].nested_line; line > 0)
        throw Doubt(source_, line,
                    fmt::format("the field {} is not flat", quote(keys_.labels()[column.place])),
                    {{"leave out such fields", ignoring(selection, &Field::nested_line)}}, "flatten it");
    }
    if (options_.scale || (options_.above && options_.value.empty()) || !options_.key.empty()) {
      scale(source_, options_, std::move(table_), builder_);
    } else {
      make_tuples(selection);
    }
    return std::move(builder_);
  }

 private:
  static constexpr Id unseen = UINT32_MAX;

  struct Field {
    /// The last record that has the field, from 1.
    std::size_t record = 0;
    std::size_t nested_line = 0;
    /// The number of records that have a value for the field.
    std::size_t filled = 0;
  };

  [[nodiscard]] ReadOptions ignoring(const ColumnSelection& selection, const auto& is_unfit) const {
    ReadOptions options{.ignore = options_.ignore};
    for (const SelectedColumn& column : selection) {
      if (std::invoke(is_unfit, fields_[column.place]))
        options.ignore.push_back(as_option(table_.names[column.place], column.place));
    }
    return options;
  }

  /// The first of a list of lists may name the columns, as it does in the values of a sheet.
  void take_header() {
    std::size_t end = 0;
    std::size_t names = 0;
    for (; end < builder_.tuples.size() && builder_.tuples[end] == 0; end += 2)
      names += is_column_name(table_.text_of(builder_.tuples[end + 1]));
    if (!options_.header && names > 1 && column_names_in(options_).empty())
      doubt_header(source_, table_.lines.front());
    if (!options_.header.value_or(!column_names_in(options_).empty())) return;
    for (std::size_t at = 1; at < end; at += 2)
      table_.names[table_.column_of(builder_.tuples[at])] = table_.text_of(builder_.tuples[at]);
    builder_.tuples.erase(builder_.tuples.begin(),
                          builder_.tuples.begin() + static_cast<std::ptrdiff_t>(end));
    for (std::size_t at = 0; at < builder_.tuples.size(); at += 2) --builder_.tuples[at];
    table_.lines.erase(table_.lines.begin());
    for (Field& field : fields_) --field.filled;
  }

  void visit(const JsonEvent& event) {
    using enum JsonEvent::Kind;
    const std::size_t depth = event.path.size();
    if (depth == 0 && event.kind == object) refuse_baskets();
    if (depth == 0 || event.kind == end) return;
    if (depth == 1) {
      start_record(event);
      return;
    }
    if (depth == 2) start_field(event);
    const bool is_nested = event.kind == object ||
                           (event.kind == list && (depth > 2 || options_.format == ContextFormat::baskets));
    if (is_nested && fields_[column_].nested_line == 0) fields_[column_].nested_line = table_.lines.back();
    // A list begins with an empty value, which shows that the field is there even if it has no item.
    const bool is_value =
        event.kind == list || (!event.text.empty() && (event.kind == text || event.text != "null"));
    if (!is_value) return;
    builder_.add_pair(table_.lines.size() - 1, table_.intern(column_, checked_text(source_, event)));
    fields_[column_].filled += depth == 2;
  }

  void start_record(const JsonEvent& event) {
    has_keys_ = event.kind == JsonEvent::Kind::object;
    if (!has_keys_ && event.kind != JsonEvent::Kind::list)
      refuse_json(source_, event, R"(is no record; write one as in {"user": "ann", "item": "pen"})");
    const std::size_t line = table_.lines.empty() ? 1 : table_.lines.back();
    table_.lines.push_back(line + count_lines(source_.text().substr(offset_, event.offset - offset_)));
    offset_ = event.offset;
  }

  void start_field(const JsonEvent& event) {
    const auto& [key, index] = event.path[1];
    if (key.size() > max_label_bytes) source_.refuse_label(key, table_.lines.back());
    // Most records have the same keys in the same order.
    const bool is_in_place = has_keys_ && index < keys_.size() && keys_.labels()[index] == key;
    column_ =
        is_in_place ? static_cast<Id>(index) : keys_.intern(has_keys_ ? key : std::to_string(index + 1));
    fields_.resize(keys_.size());
    if (std::exchange(fields_[column_].record, table_.lines.size()) == table_.lines.size())
      refuse_json(source_, event, "is given twice; keep one");
  }

  [[noreturn]] void refuse_baskets() const {
    source_.fail<Source::Kind::parameter>(0, "is JSON, but no list of lists of items; leave out `format`");
  }

  ContextBuilder as_baskets() && {
    if (has_keys_ || std::ranges::any_of(fields_, &Field::nested_line)) refuse_baskets();
    std::vector<LabelTable> items(1);
    for (std::size_t at = 1; at < builder_.tuples.size(); at += 2) {
      source_.call().poll(at / 2);
      builder_.tuples[at] = items.front().intern(table_.text_of(builder_.tuples[at]));
    }
    builder_.declare_numbered(source_, table_.lines.size());
    builder_.gather(source_, std::move(items));
    return std::move(builder_);
  }

  void check_width(const ColumnSelection& selection) const {
    check_arity(source_, options_, selection);
    if (selection.size() < min_arity)
      source_.fail(0, "its records have {}, but a context needs two", counted(selection.size(), "field"));
    if (selection.size() > max_arity + !options_.value.empty() && options_.columns.empty())
      throw Doubt(source_, 0,
                  fmt::format("its records have {} fields, but a context has at most {}", selection.size(),
                              max_arity),
                  {has_keys_ ? Way{"read a table of values", {.scale = true}} : as_baskets_way()},
                  "pick some with `columns`", Source::Kind::too_large);
  }

  static Way as_baskets_way() {
    return {"read each list as a basket of items", {.format = ContextFormat::baskets}};
  }

  [[noreturn]] void refuse_gap(std::size_t row, std::size_t place, const ColumnSelection& selection) const {
    const std::size_t records = table_.lines.size();
    Ways ways{
        has_keys_ ? Way{"leave out the fields with gaps",
                        ignoring(selection, [&](const Field& field) { return field.filled < records; })}
                  : as_baskets_way(),
        {fmt::format("leave out such records (at least {} of {})", records - fields_[place].filled, records),
         {.skip_incomplete = true}}};
    throw Doubt(source_, table_.lines[row],
                fmt::format("record {} has no value for {}", row + 1, quote(keys_.labels()[place])),
                std::move(ways), "give it one");
  }

  void make_tuples(const ColumnSelection& selection) {
    check_width(selection);
    const std::size_t arity = selection.size();
    std::vector<std::size_t> dimension_of(table_.names.size(), arity);
    std::vector<std::string> names;
    for (const SelectedColumn& column : selection) {
      dimension_of[column.place] = names.size();
      names.push_back(table_.names[column.place]);
    }

    const RawVector<Id> cells = std::exchange(builder_.tuples, {});
    labels_.resize(arity);
    label_of_.assign(table_.values.size(), unseen);
    std::vector<Ids> sets(arity + 1);
    for (std::size_t row = 0, at = 0; row < table_.lines.size(); ++row) {
      source_.call().poll(row);
      for (Ids& set : sets) set.clear();
      for (; at < cells.size() && cells[at] == row; at += 2)
        sets[dimension_of[table_.column_of(cells[at + 1])]].push_back(cells[at + 1]);
      add_record(row, std::span(sets).first(arity), selection);
    }
    if (skipped_ > 0)
      builder_.warn(source_, 0, "records with an empty or a missing field are left out ({} in all)",
                    skipped_);
    if (builder_.tuples.empty())
      source_.fail(0, "has no complete record; pick the filled fields with `columns`");
    builder_.gather(source_, std::move(labels_), names);
    builder_.selection = selection;
  }

  /// `sets` has the values for each dimension.
  void add_record(std::size_t row, std::span<Ids> sets, const ColumnSelection& selection) {
    for (std::size_t j = 0; j < sets.size(); ++j) {
      if (!sets[j].empty() || !selection[j].separator.empty()) continue;
      if (!options_.skip_incomplete) refuse_gap(row, selection[j].place, selection);
      ++skipped_;
      return;
    }
    std::uint64_t product = 1;
    for (std::size_t j = 0; j < sets.size(); ++j) {
      std::erase_if(sets[j], [&](Id value) { return table_.text_of(value).empty(); });
      for (Id& value : sets[j]) {
        if (label_of_[value] == unseen) label_of_[value] = labels_[j].intern(table_.text_of(value));
        value = label_of_[value];
      }
      product = std::min(product * sets[j].size(), 2 * max_tuples);
    }
    if ((builder_.tuples.size() / sets.size()) + product > max_expansion + source_.text().size())
      source_.fail<Source::Kind::too_large>(
          table_.lines[row],
          "the lists up to here expand to more than {} tuples, which is the limit; give a record for each",
          max_expansion);
    builder_.add_product(sets, source_.call());
  }

  const Source& source_;
  const ReadOptions& options_;
  ValueTable table_;
  LabelTable keys_;
  std::vector<Field> fields_;
  // These three describe the record and the field that are being read.
  bool has_keys_ = true;
  std::size_t offset_ = 0;
  Id column_ = 0;

  std::vector<LabelTable> labels_;
  /// The id of each value among the labels of its dimension.
  Ids label_of_;
  std::size_t skipped_ = 0;
  ContextBuilder builder_;
};

}  // namespace

// A record on the first line is whole there, and the next line begins another.
bool has_jsonl_signature(const Source& source) {
  LineReader lines(source);
  const std::string_view first = lines.next_filled().value_or("");
  const bool is_named_so = source.extension() == ".jsonl" || source.extension() == ".ndjson";
  const auto second = lines.next_filled();
  const auto has = [&](char open, char close) {
    return first.starts_with(open) && first.ends_with(close) &&
           (second ? second->starts_with(open) : is_named_so && !first.starts_with("[{"));
  };
  return (is_named_so && first.starts_with('{')) ||
         ((is_named_so || has_json_signature(source)) && (has('{', '}') || has('[', ']')));
}

ContextBuilder read_records(const Source& source, const ReadOptions& options) {
  return RecordReader(source, options).read();
}

}  // namespace polyad
