// One tuple a line. The first row is set aside until the others are read, since only they can tell whether it
// is a header.
#include <algorithm>

#include "formats/contexts/contexts.hpp"
#include "formats/delimited/crosses.hpp"
#include "formats/delimited/header.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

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
    check_form(rows, {first_line, true}, notes_);
    std::vector<std::string> first_row(rows.cells().begin(), rows.cells().end());
    const bool is_from_r = is_header_of_r(rows);
    if (is_from_r && !first_row.front().empty()) first_row.insert(first_row.begin(), "");

    const std::optional<bool> known_header = is_from_r ? true : header_by_options();
    choose_columns(first_row, known_header.value_or(false));
    if (first_row.size() < layout_.width && !options_.skip_incomplete && options_.columns.empty())
      refuse_width({first_line, true}, first_row.size(), way_past({first_line, true}));
    notes_.comment = first_comment(dialect_.start);
    read_in_blocks(
        rows.lines_below(),
        {.arity = picked_.size(),
         .columns = labels_,
         .parse = [&](TupleBlock& block) { return parse(block); },
         .whole_rows = [&](const LineReader& lines) { return Rows::whole_rows(lines, layout_.delimiter); }},
        builder_);

    std::vector<std::string> names = picked_from(first_row);
    const bool has_header = known_header ? *known_header : judge_header(names, first_line);
    warn_of_odd_rows({dialect_, options_, body(), has_header ? names : std::vector<std::string>(), first_line,
                      notes_.last_line, notes_.comment.first_line},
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
    for (Rows rows(block, layout_.delimiter); rows.next(); notes.last_line = rows.line()) {
      const Place place{rows.line(), block.is_first && block.tuples.empty()};
      check_form(rows, place, notes);
      add(rows.cells(), place, notes,
          [&](std::size_t /*j*/, std::string_view label) { block.add_label(label); });
    }
    return [this, notes] { notes_ += notes; };
  }

  [[nodiscard]] Body body() const { return {labels_, builder_.tuples, source_.for_each()}; }

  [[nodiscard]] std::optional<bool> header_by_options() const {
    if (!options_.header && std::ranges::any_of(options_.columns, is_column_name)) return true;
    return options_.header;
  }

  /// R puts its header in quotes, and names no column of row names. It may not even leave a cell for it.
  [[nodiscard]] bool is_header_of_r(const Rows& row) const {
    const std::size_t cells = row.cells().size() + (row.cell(0).empty() ? 0 : 1);
    return options_.header != false && row.quoted_cells() == row.cells().size() && cells == layout_.width &&
           layout_.filled.front() && layout_.filled[cells - 1];
  }

  void choose_columns(std::vector<std::string> first_row, bool is_header) {
    if (!options_.columns.empty()) {
      if (!is_header) first_row.clear();
      first_row.resize(layout_.width);
      for (std::string& name : first_row) name = to_nfc(name);
      picked_ = find_columns(source_, options_.columns, first_row);
    } else {
      for (std::size_t k = 0; k < layout_.width; ++k) (layout_.filled[k] ? picked_ : unused_).push_back(k);
    }
    if (picked_.size() < min_arity) {
      source_.fail(0,
                   "has one column when split at {}, but a context needs two; name the delimiter with "
                   "`delimiter`, or the format with `format`",
                   delimiter_name(layout_.delimiter));
    }
    if (picked_.size() > max_arity) {
      source_.fail<Source::Kind::too_large>(
          0,
          "has {} columns, but a context has at most {}; pick some with `columns`, "
          "or if it is a cross table, pass `format=table`",
          picked_.size(), max_arity);
    }
    labels_.resize(picked_.size());
  }

  [[nodiscard]] std::vector<std::string> picked_from(std::vector<std::string> row) const {
    row.resize(layout_.width);
    std::vector<std::string> picked;
    std::ranges::transform(picked_, std::back_inserter(picked), [&](std::size_t k) { return row[k]; });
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
    if (layout_.delimiter == ' ' && (cells > 1 || !place.has_no_tuple_above) &&
        std::ranges::all_of(source_.text(), [](char c) { return is_digit(c) || is_blank(c) || c == '\n'; }))
      way_out = "mend it, or if each line is an object with its attributes, pass `format=fimi`";
    source_.fail(place.line, "has {} when split at {}, but most rows have {}; {}", counted(cells, "cell"),
                 delimiter_name(layout_.delimiter), layout_.width, way_out);
  }

  void check_form(const Rows& rows, Place place, RowNotes& notes) const {
    rows.check_quotes();
    if (rows.spans_lines()) notes.multiline.at(place.line);
    const Cells cells = rows.cells();
    if (cells.size() > layout_.width &&
        !std::ranges::all_of(cells.subspan(layout_.width), &std::string_view::empty)) {
      refuse_width(place, cells.size(),
                   "put a label that holds the delimiter in quotes, or pass `delimiter`");
    }
    for (const std::size_t k : unused_) {
      if (k >= cells.size()) break;
      if (cells[k].empty()) continue;
      source_.fail(rows.line(), "fills column {}, which is empty above; pick the columns with `columns`",
                   k + 1);
    }
  }

  void add(Cells cells, Place place, RowNotes& notes, const auto& add_label) const {
    const std::size_t line = place.line;
    auto gap = picked_.begin();
    while (gap != picked_.end() && *gap < cells.size() && !cells[*gap].empty()) ++gap;
    if (gap == picked_.end()) {
      if (cells.size() < layout_.width && !options_.columns.empty()) notes.too_short.at(line);
      for (std::size_t j = 0; j < picked_.size(); ++j) add_label(j, source_.checked(cells[picked_[j]], line));
    } else if (options_.skip_incomplete) {
      notes.skipped.at(line);
    } else if (*gap >= cells.size()) {
      refuse_width(place, cells.size(), way_past(place));
    } else {
      const bool has_cross = std::ranges::count(cells, true, read_mark) > 0;
      source_.fail(line, "cell {} is empty; {}{}", *gap + 1, way_past(place),
                   has_cross ? "; if it is a cross table, with text in its first column "
                               "only, pass `format=table` `header=true`"
                             : "");
    }
  }

  bool judge_header(std::span<const std::string> first_row, std::size_t line) {
    const bool is_marked = has_header_in_quotes(dialect_.start, layout_.delimiter) ||
                           has_ruled_header(dialect_.start, layout_.delimiter);
    const auto [header, doubtful] = is_marked ? HeaderGuess{.header = true} : guess_header(first_row, body());
    builder_.guesses.emplace_back(header ? "with a header (override with `header=false`)"
                                         : "with no header (override with `header=true`)");
    if (doubtful) {
      builder_.warn(
          source_, line,
          "this row is read as {}, but could be {}; pass `header=true` or `header=false` to settle it{}",
          header ? "a header" : "a tuple", header ? "a tuple" : "a header",
          header ? fmt::format(", or `skip_lines={}` if it is a title", line) : "");
    }
    return header;
  }

  void check_header(std::span<const std::string> row, std::size_t line) const {
    for (const std::string& name : row) static_cast<void>(source_.checked(name, line));
    // Nothing tells which of the columns has no name.
    if (row.size() < layout_.width && layout_.filled[layout_.width - 1])
      source_.fail(line, "the header has {}, but most rows have {}; name every column",
                   counted(row.size(), "cell"), layout_.width);
  }

  void mention(const Incident& incident, std::string_view what) {
    if (incident.rows == 0) return;
    builder_.warn(source_, incident.first_line, "{} ({} in all, the first here)", what,
                  counted(incident.rows, "row"));
  }

  void finish(std::vector<std::string> names) {
    if (builder_.tuples.empty() && notes_.skipped.rows > 0)
      source_.fail(0, "has no complete row; pick the filled columns with `columns`");
    if (builder_.tuples.empty())
      source_.fail(0, "has a header but no tuple; if its first row is one, pass `header=false`");
    mention(notes_.skipped, "rows with an empty or a missing cell are left out");
    mention(notes_.too_short, "a row has fewer cells than most, so check that the chosen ones are in place");
    mention(notes_.multiline, "a quoted label runs over several lines, so check its quotes");

    const auto unguard = [&](std::string& label) { remove_guard(label, options_, builder_); };
    std::ranges::for_each(names, unguard);
    for (LabelTable& column : labels_) column.rewrite(unguard);
    builder_.gather(source_, std::move(labels_), names);
  }

  const Source& source_;
  const ReadOptions& options_;
  ContextBuilder builder_;
  CsvDialect dialect_;
  Layout layout_;
  std::vector<std::size_t> picked_;
  std::vector<std::size_t> unused_;  // Wholly empty columns.
  std::vector<LabelTable> labels_;
  RowNotes notes_;
};

}  // namespace

ContextBuilder read_tuples(const Source& source, const ReadOptions& options) {
  return TuplesReader(source, options).read();
}

}  // namespace polyad::inline formats::inline contexts
