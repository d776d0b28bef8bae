// One tuple a line. The first row is set aside until the others are read, since only they can tell whether it
// is a header.
#include <algorithm>

#include "formats/advice/symptoms.hpp"
#include "formats/contexts/contexts.hpp"
#include "formats/delimited/crosses.hpp"
#include "formats/delimited/odd_rows.hpp"
#include "formats/shaping/columns.hpp"
#include "formats/shaping/recode.hpp"
#include "formats/source/cells.hpp"
#include "support/text.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

using Cells = std::span<const std::string_view>;

/// Something that happened to some rows, to be mentioned once.
struct Incident {
  std::size_t rows = 0;
  std::size_t first_line = 0;

  void operator+=(Incident other) {
    if (other.rows > 0) first_line = rows == 0 ? other.first_line : std::min(first_line, other.first_line);
    rows += other.rows;
  }
  void at(std::size_t line) { *this += {1, line}; }
};

/// What was noticed in some rows.
struct RowNotes {
  Incident skipped;
  Incident too_short;
  Incident multiline;
  Incident comment;
  std::size_t last_line = 0;

  void operator+=(const RowNotes& other) {
    skipped += other.skipped;
    too_short += other.too_short;
    multiline += other.multiline;
    comment += other.comment;
    last_line = std::max(last_line, other.last_line);
  }
};

Incident first_comment(LineReader lines) {
  if (lines.rest().find('#') == std::string_view::npos) return {};
  while (const auto line = lines.next_filled()) {
    if (line->starts_with("# ")) return {1, lines.number()};
  }
  return {};
}

class TuplesReader {
 public:
  TuplesReader(const Source& source, const ReadOptions& options)
      : source_(source),
        options_(options),
        dialect_(find_dialect(source, options, builder_)),
        layout_(dialect_.layout) {}

  ContextBuilder read() && {
    Rows rows = dialect_.rows();
    if (!rows.next())
      source_.fail(0, "has no row with a label; a context needs at least one tuple, such as a,b,c");
    // The first row may be the only one with all its cells, if the user expects others to lack some.
    if (options_.skip_incomplete) layout_.width = std::max(layout_.width, rows.cells().size());
    const std::size_t first_line = rows.line();
    std::vector<std::string> first_row(rows.cells().begin(), rows.cells().end());
    dialect_.check_quotes(rows);
    choose_columns(first_row, first_line);
    if (rows.spans_lines()) notes_.multiline.at(first_line);
    check_width(std::vector<std::string_view>(first_row.begin(), first_row.end()), {first_line, true});
    if (first_row.size() < layout_.width && !options_.skip_incomplete && options_.columns.empty() &&
        options_.split.empty())
      refuse_width({first_line, true}, first_row.size(), way_past({first_line, true}));
    notes_.comment = first_comment(dialect_.start);
    read_in_blocks(rows.lines_below(),
                   {.arity = picked_.size(),
                    .columns = labels_,
                    .parse = [&](TupleBlock& block) { return parse(block); },
                    .whole_rows = dialect_.whole_rows()},
                   builder_);

    std::vector<std::string> names = picked_from(first_row);
    const bool has_header = dialect_.header ? *dialect_.header : judge_header(names, first_line);
    const bool has_symptom = warn_of_other_kinds();
    warn_of_odd_rows(
        {dialect_, options_, body(), has_header ? names : std::vector<std::string>(), picked_.front().place,
         first_line, notes_.last_line, notes_.comment.first_line, has_symptom},
        builder_);
    if (has_header) {
      check_header(first_row, first_line);
    } else {
      Ids first;
      add(std::vector<std::string_view>(first_row.begin(), first_row.end()),
          {first_line, builder_.tuples.empty()}, notes_,
          [&](std::size_t j, std::string_view label) { first.push_back(labels_[j].intern(label)); });
      // Back in its place, a sorted file needs no sort.
      builder_.tuples =
          concatenated({first, builder_.tuples}, first.size() + builder_.tuples.size(), source_.for_each());
      names.assign(names.size(), "");
    }
    finish(std::move(names));
    return std::move(builder_);
  }

 private:
  struct Place {
    std::size_t line;
    bool has_no_tuple_above;
  };

  BlockParser::Epilogue parse(TupleBlock& block) {
    RowNotes notes;
    notes.comment = first_comment(block.lines);
    for (Rows rows(block, layout_.syntax); rows.next(); notes.last_line = rows.line()) {
      const Place place{rows.line(), block.is_first && block.tuples.empty()};
      dialect_.check_quotes(rows);
      if (rows.spans_lines()) notes.multiline.at(place.line);
      check_width(rows.cells(), place);
      add(rows.cells(), place, notes,
          [&](std::size_t /*j*/, std::string_view label) { block.add_label(label); });
    }
    return [this, notes] { notes_ += notes; };
  }

  [[nodiscard]] Body body() const { return {labels_, builder_.tuples, source_.for_each()}; }

  /// Whether the options say that the file is a list of tuples.
  [[nodiscard]] bool is_settled() const {
    return options_.format || !options_.columns.empty() || !options_.split.empty();
  }

  bool warn_of_other_kinds() {
    if (options_.format) return false;
    std::string advice = is_settled() ? "" : diagnose(dialect_, options_, Outcome::list);
    // Without these options, it would have been read as one.
    if (is_settled() && shape_as_table(dialect_).likeness != Likeness::none)
      advice = "if it is a cross table, pass `format=table`";
    if (!advice.empty())
      builder_.warn(source_, 0, "is read as one tuple a line; {}; else pass `format=tuples`", advice);
    return !advice.empty();
  }

  /// Where the file looks like another kind, a way to force it into tuples would give a wrong result.
  template <Source::Kind Cause = Source::Kind::malformed>
  [[noreturn]] void refuse(std::size_t line, std::string_view fault, std::string_view way_out) const {
    const bool is_unfit = line == 0 && options_.columns.empty();
    const std::string advice =
        is_unfit || !is_settled() ? diagnose(dialect_, options_, Outcome::refused_list) : "";
    if (advice.empty()) source_.fail<Cause>(line, "{}; {}", fault, way_out);
    source_.fail<Cause>(line, "{}; {}; else {}", fault, advice, line > 0 ? "mend the line" : way_out);
  }

  /// Empties the cells of the first row that have nothing below them, if they are words among words.
  void drop_bare_names(std::vector<std::string>& first_row, std::size_t line) {
    Rows rows = dialect_.rows();
    if (dialect_.header == false || !options_.columns.empty() || !rows.next() ||
        std::ranges::any_of(first_row, is_figure))
      return;
    const Layout below = layout_with(rows.lines_below(), layout_.syntax);
    // A sparse column may begin after the sample, and its user then expects the other rows to be left out.
    const bool may_fill_later = options_.skip_incomplete && below.rows == Rows::sample_size;
    const bool has_bare_name = below.filled != layout_.filled;
    if (!has_bare_name || may_fill_later || below.agreement < 1 ||
        (!dialect_.header && !guess_header(dialect_.start, layout_.syntax).header))
      return;
    for (std::size_t k = 1; k < first_row.size(); ++k) {
      if (first_row[k].empty() || (k < below.filled.size() && below.filled[k])) continue;
      builder_.warn(source_, line, "column {}, {}, has no value below this line, and is left out", k + 1,
                    quote(first_row[k]));
      first_row[k].clear();
      layout_.filled[k] = false;
    }
  }

  void choose_columns(std::vector<std::string>& first_row, std::size_t line) {
    drop_bare_names(first_row, line);
    std::vector<std::string> names = dialect_.column_names(dialect_.header == true ? 1 : 0);
    std::vector<bool> usable = layout_.filled;
    std::fill(usable.begin() + std::ptrdiff_t(layout_.width), usable.end(), false);
    picked_ = select_columns(source_, options_, names, usable);
    check_arity(source_, options_, picked_);
    for (const SelectedColumn& column : picked_) last_picked_ = std::max(last_picked_, column.place);
    layout_.width = std::max(layout_.width, last_picked_ + 1);
    for (std::size_t k = 0; k < layout_.width && options_.columns.empty(); ++k) {
      if (!layout_.filled[k]) unused_.push_back(k);
    }
    if (picked_.size() < min_arity)
      refuse(0,
             fmt::format("has one column when split at {}, but a context needs two",
                         delimiter_name(layout_.syntax.delimiter)),
             "name the delimiter with `delimiter`");
    if (picked_.size() > max_arity && options_.columns.empty())
      refuse<Source::Kind::too_large>(
          0, fmt::format("has {} columns, but a context has at most {}", picked_.size(), max_arity),
          "pick some with `columns`");
    labels_.resize(picked_.size());
    list_ = static_cast<std::size_t>(
        std::ranges::find_if_not(picked_, &std::string::empty, &SelectedColumn::separator) - picked_.begin());
  }

  [[nodiscard]] std::vector<std::string> picked_from(std::vector<std::string> row) const {
    row.resize(layout_.width);
    std::vector<std::string> picked;
    for (const SelectedColumn& column : picked_) picked.push_back(row[column.place]);
    return picked;
  }

  /// For a row that lacks a cell.
  [[nodiscard]] std::string way_past(Place place) const {
    Rows first = dialect_.rows();
    const bool may_be_title =
        first.next() &&
        (first.line() == place.line || (place.has_no_tuple_above && first.filled_cells() < picked_.size()));
    return fmt::format(
        "fill it in, or pass `skip_incomplete` to leave such rows out{}",
        may_be_title ? fmt::format("; if it is a title, pass `skip_lines={}`", place.line) : "");
  }

  [[noreturn]] void refuse_width(Place place, std::size_t cells, std::string_view way_out) const {
    std::size_t sampled = 0;
    std::size_t as_wide = 0;
    for (Rows rows = dialect_.rows(); rows.next_of_sample(); ++sampled)
      as_wide += rows.cells().size() == layout_.width ? 1 : 0;
    refuse(place.line,
           fmt::format("has {} when split at {}, but {} of the first {} rows {} {}", counted(cells, "cell"),
                       delimiter_name(layout_.syntax.delimiter), as_wide, sampled,
                       as_wide == 1 ? "has" : "have", layout_.width),
           way_out);
  }

  /// The dictionary with which NetworkX ends an edge has any number of words.
  [[nodiscard]] bool ends_in_dictionary(Cells cells) const {
    return !options_.columns.empty() && last_picked_ + 1 < cells.size() &&
           cells[last_picked_ + 1].starts_with('{') && cells.back().ends_with('}');
  }

  void check_width(Cells cells, Place place) const {
    if (cells.size() > layout_.width &&
        !std::ranges::all_of(cells.subspan(layout_.width), &std::string_view::empty) &&
        !ends_in_dictionary(cells)) {
      Rows first = dialect_.rows();
      refuse_width(place, cells.size(),
                   first.next() && first.line() == place.line
                       ? fmt::format("if it is no row of the table, pass `skip_lines={}`; else put a label "
                                     "that holds the delimiter in quotes",
                                     place.line)
                       : "put a label that holds the delimiter in quotes, or pass `delimiter`");
    }
    for (const std::size_t k : unused_) {
      if (k >= cells.size()) break;
      if (cells[k].empty()) continue;
      source_.fail(place.line, "fills column {0}, which is empty above; to leave it out, pass `ignore={0}`",
                   k + 1);
    }
  }

  void add(Cells cells, Place place, RowNotes& notes, const auto& add_label) const {
    const std::size_t line = place.line;
    const auto cell_of = [&](const SelectedColumn& column) {
      return column.place < cells.size() ? cells[column.place] : "";
    };
    const auto gap = std::ranges::find_if(picked_, [&](const SelectedColumn& column) {
      return cell_of(column).empty() && column.separator.empty();
    });
    if (gap == picked_.end()) {
      if (cells.size() < layout_.width && !options_.columns.empty() && !ends_in_dictionary(cells))
        notes.too_short.at(line);
      std::size_t added = 0;
      const auto add_tuple = [&](std::string_view item) {
        for (std::size_t j = 0; j < picked_.size(); ++j)
          add_label(j, source_.checked(j == list_ ? item : cell_of(picked_[j]), line));
        ++added;
      };
      if (list_ < picked_.size()) add_items(cell_of(picked_[list_]), picked_[list_].separator, add_tuple);
      if (added == 0) add_tuple("");
    } else if (options_.skip_incomplete) {
      notes.skipped.at(line);
    } else if (gap->place >= cells.size()) {
      refuse_width(place, cells.size(), way_past(place));
    } else {
      refuse(line, fmt::format("cell {} is empty", gap->place + 1), way_past(place));
    }
  }

  bool judge_header(std::span<const std::string> first_row, std::size_t line) {
    const bool is_marked = has_header_in_quotes(dialect_.start, layout_.syntax) ||
                           has_ruled_header(dialect_.start, layout_.syntax);
    HeaderGuess guess{.header = true};
    // The body has items where the first row has a list.
    if (!is_marked)
      guess = options_.split.empty() ? guess_header(first_row, body())
                                     : guess_header(dialect_.start, layout_.syntax);
    tell_header(guess, source_, line, "a tuple", builder_);
    return guess.header;
  }

  void check_header(std::span<const std::string> row, std::size_t line) const {
    for (const std::string& name : row) static_cast<void>(source_.checked(name, line));
    // Nothing tells which of the columns has no name.
    if (row.size() < layout_.width && layout_.filled[layout_.width - 1])
      source_.fail(line, "the header has {}, but the rows below it have {}; name every column",
                   counted(row.size(), "cell"), layout_.width);
  }

  void mention(const Incident& incident, std::string_view what, std::string_view way_out = "") {
    if (incident.rows == 0) return;
    builder_.warn(source_, incident.first_line, "{} ({} in all, the first here){}", what,
                  counted(incident.rows, "row"), way_out);
  }

  void finish(std::vector<std::string> names) {
    if (builder_.tuples.empty() && notes_.skipped.rows > 0)
      source_.fail(0, "has no complete row; pick the filled columns with `columns`");
    if (builder_.tuples.empty())
      source_.fail(0, "has a header but no tuple; if its first row is one, pass `header=false`");
    mention(notes_.skipped, "rows with an empty or a missing cell are left out");
    mention(notes_.too_short,
            "a row has fewer cells than others, so check that the chosen ones are in place");
    if (notes_.multiline.rows > 0)
      mention(notes_.multiline, "a quoted label runs over several lines, so check its quotes",
              dialect_.way_past_quotes());

    const auto unguard = [&](std::string& label) { remove_guard(label, options_, builder_); };
    std::ranges::for_each(names, unguard);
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

  const Source& source_;
  const ReadOptions& options_;
  ContextBuilder builder_;
  CsvDialect dialect_;
  Layout layout_;
  ColumnSelection picked_;
  std::size_t last_picked_ = 0;
  /// The first picked column of lists, which is split as it is read. An empty list gives an empty item for
  /// now, so that the other labels of its row are kept. Further lists multiply, and wait until that can be
  /// counted.
  std::size_t list_ = 0;
  std::vector<std::size_t> unused_;  // Wholly empty columns.
  std::vector<LabelTable> labels_;
  RowNotes notes_;
};

}  // namespace

ContextBuilder read_tuples(const Source& source, const ReadOptions& options) {
  return TuplesReader(source, options).read();
}

}  // namespace polyad::inline formats::inline contexts
