// A list of tuples in CSV and the like, with one tuple in each row.
#include <algorithm>

#include "read/delimited/body.hpp"
#include "read/delimited/plans.hpp"
#include "read/formats/readers.hpp"
#include "read/shaping/columns.hpp"
#include "read/shaping/recode.hpp"
#include "read/source/cells.hpp"

namespace polyad {
namespace {

class TuplesReader {
 public:
  explicit TuplesReader(const Layout& layout)
      : layout_(layout),
        source_(layout.source()),
        options_(layout.options),
        file_(layout.profile),
        names_(layout.column_names()) {}

  ContextBuilder read() && {
    pick_columns();
    labels_.resize(picked_.size());
    const auto parse = [&](BodyRows& rows, TupleBlock& block) { return parse_block(rows, block); };
    Body(layout_, layout_.has_header(), false).read(picked_.size(), labels_, parse, builder_);
    if (builder_.tuples.empty() && skipped_.count > 0)
      source_.fail(0, "has no complete row; pick the filled columns with `columns`");
    if (builder_.tuples.empty())
      source_.fail(0, "has a header but no tuple; if its first row is one, pass `header=false`");
    check_first_row();
    skipped_.warn(source_, builder_, "rows with an empty or a missing cell are left out");
    too_short_.warn(source_, builder_, "a row has the chosen cells, but fewer than the others");
    finish();
    return std::move(builder_);
  }

 private:
  void pick_columns() {
    const SampleRow& first = file_.rows.front();
    width_ = std::max<std::size_t>(file_.width,
                                   layout_.has_header() || options_.skip_incomplete ? first.cells.size() : 1);
    std::vector<bool> usable = usable_columns();
    picked_ = select_columns(source_, options_, names_, usable);
    check_arity(source_, options_, picked_);
    if (picked_.size() < min_arity)
      refuse(0,
             fmt::format("has one column when split at {}, but a context needs two",
                         delimiter_name(layout_.syntax.delimiter)),
             {}, "pass the right `delimiter`");
    if (picked_.size() > max_arity + !options_.value.empty() && options_.columns.empty()) {
      Columns some = layout_.columns();
      some.erase(some.begin(), some.begin() + static_cast<std::ptrdiff_t>(layout_.index_columns()));
      std::ranges::sort(
          some, {}, [&](auto& column) { return std::pair(file_.height() - column.filled, column.place); });
      some.resize(3);
      refuse(0, fmt::format("has {} columns, but a context has at most {}", picked_.size(), max_arity),
             {{"pick some columns, such as these", {.columns = layout_.naming(some)}}}, "",
             Source::Kind::too_large);
    }
    if (layout_.has_header() && first.cells.size() < file_.width && file_.columns[file_.width - 1].filled > 0)
      refuse(first.line,
             fmt::format("the header has {}, but the rows below it have {}",
                         counted(first.cells.size(), "cell"), file_.width),
             {below_line(first.line)}, "name every column");

    last_picked_ = std::ranges::max(picked_, {}, &SelectedColumn::place).place;
    width_ = std::max(width_, last_picked_ + 1);
    for (std::size_t k = index_; k < width_ && options_.columns.empty(); ++k) {
      if (!usable[k] && std::ranges::count(picked_, k, &SelectedColumn::place) == 0) unused_.push_back(k);
    }
    list_ = options_.split.size() == 1 ? 0 : picked_.size();
    while (list_ < picked_.size() && picked_[list_].separator.empty()) ++list_;
  }

  /// Marks all columns but the empty ones and the index of a data frame.
  std::vector<bool> usable_columns() {
    std::vector<bool> usable(std::max(names_.size(), width_));
    if (!options_.columns.empty()) return usable;
    const Columns used = layout_.columns();
    const auto index = std::span(used).first(layout_.index_columns());
    const auto others = std::span(used).subspan(index.size());
    if (!std::ranges::all_of(index, &ColumnProfile::counts_rows))
      refuse(file_.rows.front().line, "the first column has no name, and could be an index or data",
             {{"leave out the first column", {.ignore = layout_.naming(index, options_.ignore)}},
              {"keep the first column", {.columns = layout_.naming(used)}}},
             "");
    if (!index.empty()) {
      index_ = index.back().place + 1;
      builder_.guesses.emplace_back("without its row numbers (`columns`)");
    }
    // A sparse column may begin after the sample, and its user then expects the other rows to be left out.
    const bool may_fill_later = (options_.skip_incomplete && !file_.sample->is_whole) || file_.height() == 0;
    for (const ColumnProfile& column : others) {
      usable[column.place] =
          column.place < width_ && (column.filled > 0 || may_fill_later || !layout_.has_header());
      if (column.place < width_ && !usable[column.place])
        builder_.warn(source_, file_.rows.front().line,
                      "column {}, {}, has no value below this line, and is left out", column.place + 1,
                      quote(column.name));
    }
    return usable;
  }

  BlockParser::Epilogue parse_block(BodyRows& rows, TupleBlock& block) {
    Incident skipped;
    Incident too_short;
    while (rows.next()) {
      const RowReader& row = rows.row();
      check_width(row);
      if (!is_complete(row)) {
        skipped.at(row.line());
        continue;
      }
      if (row.cells().size() < width_ && !options_.columns.empty() && !ends_in_dictionary(row))
        too_short.at(row.line());
      add_tuples(row, block);
      if (row.line() == file_.rows.front().line) first_ids_ = block.tuples.size();
    }
    return [this, skipped, too_short] {
      skipped_ += skipped;
      too_short_ += too_short;
    };
  }

  /// An empty list gives an empty item for now, so that the other labels of its row are kept.
  [[gnu::flatten]] void add_tuples(const RowReader& row, TupleBlock& block) const {
    const std::size_t before = block.labels.size();
    const auto add_tuple = [&](std::string_view item) {
      for (std::size_t j = 0; j < picked_.size(); ++j)
        block.add_label(source_.checked(j == list_ ? item : row.cell(picked_[j].place), row.line()));
    };
    if (list_ < picked_.size())
      add_items(row.cell(picked_[list_].place), picked_[list_].separator, add_tuple);
    if (block.labels.size() == before) add_tuple("");
    if (!options_.value.empty() && !parse_amount(block.labels.back()))
      throw Doubt(source_, row.line(),
                  fmt::format("{} is no plain number, as `value` needs", quote(block.labels.back())), {},
                  "mend it");
  }

  // The dictionary with which NetworkX ends an edge has any number of words.
  [[nodiscard]] bool ends_in_dictionary(const RowReader& row) const {
    return !options_.columns.empty() && row.cell(last_picked_ + 1).starts_with('{') &&
           row.cells().back().ends_with('}');
  }

  void check_width(const RowReader& row) const {
    const auto cells = row.cells();
    if (cells.size() > width_ && !std::ranges::all_of(cells.subspan(width_), &std::string_view::empty) &&
        !ends_in_dictionary(row))
      refuse(row.line(), uneven(row), at_top(row), "put a label that holds the delimiter in quotes");
    for (const std::size_t k : unused_) {
      if (!row.cell(k).empty())
        refuse(row.line(), fmt::format("fills column {}, which is empty above", k + 1),
               {{fmt::format("leave out column {}", k + 1),
                 {.ignore = layout_.naming({&file_.columns[k], 1}, options_.ignore)}}},
               "mend the line");
    }
  }

  [[nodiscard]] bool is_complete(const RowReader& row) const {
    for (const SelectedColumn& column : picked_) {
      if (!row.cell(column.place).empty() || !column.separator.empty()) continue;
      if (!options_.skip_incomplete) refuse_gap(row, column.place);
      return false;
    }
    return true;
  }

  // To leave out rows is offered last, and with their number, since a column that nobody wants may have most
  // of the gaps.
  [[noreturn]] void refuse_gap(const RowReader& row, std::size_t place) const {
    Columns with_gaps;
    for (const SelectedColumn& picked : picked_) {
      const ColumnProfile& column = file_.columns[picked.place];
      if (picked.place == place || (column.filled < file_.height() && picked.separator.empty()))
        with_gaps.push_back(column);
    }
    const auto incomplete = std::ranges::count_if(file_.body, [&](const SampleRow* other) {
      return std::ranges::any_of(with_gaps, [&](auto& column) { return other->cell(column.place) == 0; });
    });
    const bool is_short = place >= row.cells().size();
    Ways ways = at_top(row);
    if (is_settled() || !are_baskets(file_)) {
      if (options_.columns.empty() && (!is_short || incomplete > 1))
        ways.push_back(
            {with_gaps.size() == 1 ? "leave out the column with gaps" : "leave out the columns with gaps",
             {.ignore = layout_.naming(with_gaps, options_.ignore)}});
      const std::string share = fmt::format(" ({} of {}{})", incomplete,
                                            file_.sample->is_whole ? "" : "the first ", file_.height());
      ways.push_back(
          {"leave out the rows with gaps" + (incomplete > 0 ? share : ""), {.skip_incomplete = true}});
    }
    const std::string column = names_[place].empty() ? std::to_string(place + 1) : quote(names_[place]);
    refuse(row.line(), is_short ? uneven(row) : "has no value in column " + column, std::move(ways),
           "fill it in");
  }

  [[nodiscard]] std::string uneven(const RowReader& row) const {
    return fmt::format("has {} when split at {}, but the table has {}", counted(row.cells().size(), "cell"),
                       delimiter_name(layout_.syntax.delimiter), width_);
  }

  [[nodiscard]] Ways at_top(const RowReader& row) const {
    return row.line() == file_.rows.front().line ? Ways{below_line(row.line())} : Ways();
  }

  /// Whether the options say that the file is a list of tuples.
  [[nodiscard]] bool is_settled() const {
    return options_.format || !options_.columns.empty() || !options_.split.empty() || !options_.value.empty();
  }

  /// The other kinds that the file could be come first if it has the items of baskets or columns of marks.
  [[noreturn]] void refuse(std::size_t line, std::string cause, Ways ways, std::string remedy,
                           Source::Kind kind = Source::Kind::malformed) const {
    const Ways others =
        is_settled() && (line > 0 || !options_.columns.empty()) ? Ways() : other_plans(layout_, true);
    const bool is_list = line > 0 && !are_baskets(file_) &&
                         std::ranges::count_if(file_.columns, &ColumnProfile::holds_marks) < 2;
    ways.insert(is_list ? ways.end() : ways.begin(), others.begin(), others.end());
    throw Doubt(source_, line, std::move(cause), std::move(ways), std::move(remedy), kind);
  }

  /// The whole file may tell more of its first row than the sample did.
  void check_first_row() const {
    if (layout_.header) return;
    const std::size_t line = file_.rows.front().line;
    bool is_doubtful = layout_.head == Head::mixed || (layout_.head == Head::open && !first_row_recurs());
    for (std::size_t j = 0; j < picked_.size() && layout_.head == Head::likely_header; ++j)
      is_doubtful |= !names_[picked_[j].place].empty() && labels_[j].find(names_[picked_[j].place]);
    if (is_doubtful) doubt_header(source_, line);
    if (gives_sizes())
      throw Doubt(source_, line, "this row could be a tuple, or give the sizes and the number of rows",
                  {below_line(line), {fmt::format("take line {} as data", line), {.header = false}}});
  }

  /// Labels are numbered as they come, so those of the first row have the lowest ids. A copy of the whole row
  /// could be a repeated header.
  [[nodiscard]] bool first_row_recurs() const {
    const std::size_t arity = picked_.size();
    Ids ends(arity);
    for (std::size_t at = 0; at < first_ids_; ++at)
      ends[at % arity] = std::max(ends[at % arity], builder_.tuples[at] + 1);
    for (std::size_t at = first_ids_; at < builder_.tuples.size(); at += arity) {
      std::size_t shared = 0;
      for (std::size_t j = 0; j < arity; ++j) shared += builder_.tuples[at + j] < ends[j];
      if (shared > 0 && shared < arity) return true;
    }
    return first_ids_ == 0;
  }

  /// Whether the first row has the largest labels and then the number of rows, as `3 4 6` has above six
  /// pairs.
  [[nodiscard]] bool gives_sizes() const {
    const std::size_t rows = (builder_.tuples.size() / picked_.size()) - 1;
    if (options_.skip_lines || is_settled() || layout_.has_header() || rows < 4 ||
        labels_.back().labels().front() != std::to_string(rows))
      return false;
    return std::all_of(labels_.begin(), labels_.end() - 1, [](const LabelTable& column) {
      const auto size = parse_whole_number(column.labels().front());
      return std::ranges::all_of(column.labels(), [&](auto& label) {
        return parse_whole_number(label).value_or(UINT64_MAX) <= size;
      });
    });
  }

  void finish() {
    const auto unguard = [&](std::string& label) { remove_guard(label, options_, builder_); };
    std::vector<std::string> names;
    for (const SelectedColumn& column : picked_) unguard(names.emplace_back(names_[column.place]));
    for (LabelTable& column : labels_) column.rewrite(unguard);
    builder_.gather(source_, std::move(labels_), names);
    if (list_ < picked_.size()) {
      picked_[list_].separator.clear();
      if (builder_.dimensions[list_].find(""))
        relabel(source_, builder_, list_, [](std::string_view item, AddLabel add) {
          if (!item.empty()) add(item);
        });
    }
    builder_.selection = std::move(picked_);
  }

  const Layout& layout_;
  const Source& source_;
  const ReadOptions& options_;
  const Profile& file_;
  std::vector<std::string> names_;
  ContextBuilder builder_;
  ColumnSelection picked_;
  std::vector<LabelTable> labels_;
  std::size_t width_ = 0;
  std::size_t last_picked_ = 0;
  /// The place after the index of a data frame.
  std::size_t index_ = 0;
  /// The columns that are empty in the sample.
  std::vector<std::size_t> unused_;
  /// The place in `picked_` of the only column of lists, which is split as it is read. Several such columns
  /// multiply, and are split once their product can be counted.
  std::size_t list_ = 0;
  /// How many ids the first row gave.
  std::size_t first_ids_ = 0;
  Incident skipped_;
  Incident too_short_;
};

}  // namespace

ContextBuilder read_delimited(const Source& source, const ReadOptions& options) {
  const Layout layout = find_layout(source, options);
  const ContextFormat format = choose_plan(layout);
  const auto read_other = options.scale ? read_values : read_table;
  ContextBuilder builder = format == ContextFormat::tuples ? TuplesReader(layout).read() : read_other(layout);
  builder.format = format;
  return builder;
}

}  // namespace polyad
