#include "formats/contexts/tuple_columns.hpp"

#include <algorithm>

#include "formats/advice/symptoms.hpp"
#include "formats/delimited/header.hpp"
#include "formats/shaping/columns.hpp"
#include "formats/shaping/recode.hpp"
#include "formats/source/cells.hpp"

namespace polyad::inline formats::inline contexts {

TupleColumns::TupleColumns(const CsvDialect& dialect, const ReadOptions& options,
                           std::vector<std::string>& first_row, std::size_t line, ContextBuilder& builder)
    : source_(dialect.source()),
      dialect_(dialect),
      options_(options),
      width_(dialect.layout.width),
      filled_(dialect.layout.filled) {
  // The first row may be the only one with all its cells, if the user expects others to lack some.
  if (options.skip_incomplete) width_ = std::max(width_, first_row.size());
  drop_bare_names(first_row, line, builder);
  pick();
  check_width(std::vector<std::string_view>(first_row.begin(), first_row.end()), {line, true});
  if (first_row.size() < width_ && !options.skip_incomplete && options.columns.empty() &&
      options.split.empty())
    refuse_width({line, true}, first_row.size(), way_past({line, true}));
}

void TupleColumns::drop_bare_names(std::vector<std::string>& first_row, std::size_t line,
                                   ContextBuilder& builder) {
  Rows rows = dialect_.rows();
  if (dialect_.header == false || !options_.columns.empty() || !rows.next() ||
      std::ranges::any_of(first_row, is_figure))
    return;
  const LineReader body = rows.lines_below();
  if (rows.next() && rows.filled_cells() == width_ && first_row.size() <= width_) return;
  const Layout below = layout_with(body, rows.syntax());
  // A sparse column may begin after the sample, and its user then expects the other rows to be left out.
  const bool may_fill_later = options_.skip_incomplete && below.rows == Rows::sample_size;
  if (below.filled == filled_ || may_fill_later || below.agreement < 1) return;
  if (!dialect_.header && !guess_header(dialect_.start, rows.syntax()).header) return;
  for (std::size_t k = 1; k < first_row.size(); ++k) {
    if (first_row[k].empty() || (k < below.filled.size() && below.filled[k])) continue;
    builder.warn(source_, line, "column {}, {}, has no value below this line, and is left out", k + 1,
                 quote(first_row[k]));
    first_row[k].clear();
    filled_[k] = false;
  }
}

void TupleColumns::pick() {
  const std::vector<std::string> names = dialect_.column_names(dialect_.header == true ? 1 : 0);
  filled_.resize(width_);
  filled_.resize(names.size());
  picked_ = select_columns(source_, options_, names, filled_);
  check_arity(source_, options_, picked_);
  if (picked_.size() < min_arity)
    refuse(0,
           fmt::format("has one column when split at {}, but a context needs two",
                       delimiter_name(dialect_.layout.syntax.delimiter)),
           "name the delimiter with `delimiter`");
  if (picked_.size() > max_arity && options_.columns.empty())
    refuse<Source::Kind::too_large>(
        0, fmt::format("has {} columns, but a context has at most {}", picked_.size(), max_arity),
        "pick some with `columns`");

  last_picked_ = std::ranges::max(picked_, {}, &SelectedColumn::place).place;
  width_ = std::max(width_, last_picked_ + 1);
  for (std::size_t k = 0; k < width_ && options_.columns.empty(); ++k) {
    if (!filled_[k]) unused_.push_back(k);
  }
  list_ = options_.split.size() == 1 ? 0 : picked_.size();
  while (list_ < picked_.size() && picked_[list_].separator.empty()) ++list_;
}

void TupleColumns::check_width(Cells cells, Place place) const {
  if (cells.size() > width_ && !std::ranges::all_of(cells.subspan(width_), &std::string_view::empty) &&
      !ends_in_dictionary(cells)) {
    constexpr std::string_view use_quotes = "put a label that holds the delimiter in quotes";
    refuse_width(place, cells.size(),
                 is_first_row(place)
                     ? fmt::format("if it is no row of the table, pass `skip_lines={}`; else {}", place.line,
                                   use_quotes)
                     : fmt::format("{}, or pass `delimiter`", use_quotes));
  }
  for (const std::size_t k : unused_) {
    if (k >= cells.size()) break;
    if (cells[k].empty()) continue;
    source_.fail(place.line, "fills column {0}, which is empty above; to leave it out, pass `ignore={0}`",
                 k + 1);
  }
}

// Nothing tells which of the columns has no name.
void TupleColumns::check_header(Cells cells, std::size_t line) const {
  for (const std::string_view name : cells) static_cast<void>(source_.checked(name, line));
  if (cells.size() < width_ && dialect_.layout.filled[width_ - 1])
    source_.fail(line, "the header has {}, but the rows below it have {}; name every column",
                 counted(cells.size(), "cell"), width_);
}

TupleColumns::Fit TupleColumns::add(Cells cells, Place place, TupleBlock& block) const {
  const auto cell_of = [&](const SelectedColumn& column) {
    return column.place < cells.size() ? cells[column.place] : "";
  };
  for (const SelectedColumn& column : picked_) {
    if (!cell_of(column).empty() || !column.separator.empty()) continue;
    if (options_.skip_incomplete) return Fit::skipped;
    if (column.place >= cells.size()) refuse_width(place, cells.size(), way_past(place));
    refuse(place.line, fmt::format("cell {} is empty", column.place + 1), way_past(place));
  }
  const std::size_t before = block.labels.size();
  const auto add_tuple = [&](std::string_view item) {
    for (std::size_t j = 0; j < picked_.size(); ++j)
      block.add_label(source_.checked(j == list_ ? item : cell_of(picked_[j]), place.line));
  };
  if (list_ < picked_.size()) add_items(cell_of(picked_[list_]), picked_[list_].separator, add_tuple);
  if (block.labels.size() == before) add_tuple("");
  return cells.size() < width_ && !options_.columns.empty() && !ends_in_dictionary(cells) ? Fit::too_short
                                                                                          : Fit::whole;
}

void TupleColumns::finish(ContextBuilder& builder) && {
  if (list_ < picked_.size()) {
    picked_[list_].separator.clear();
    const auto add_filled = [](std::string_view item, AddLabel add) {
      if (!item.empty()) add(item);
    };
    if (builder.dimensions[list_].find("")) relabel(source_, builder, list_, add_filled);
  }
  builder.selection = std::move(picked_);
}

// The dictionary with which NetworkX ends an edge has any number of words.
bool TupleColumns::ends_in_dictionary(Cells cells) const {
  return !options_.columns.empty() && last_picked_ + 1 < cells.size() &&
         cells[last_picked_ + 1].starts_with('{') && cells.back().ends_with('}');
}

bool TupleColumns::is_first_row(Place place) const {
  Rows first = dialect_.rows();
  return first.next() && first.line() == place.line;
}

// For a row that lacks a cell.
std::string TupleColumns::way_past(Place place) const {
  Rows first = dialect_.rows();
  const bool may_be_title = is_first_row(place) || (place.has_no_tuple_above && first.next() &&
                                                    first.filled_cells() < picked_.size());
  return fmt::format("fill it in, or pass `skip_incomplete` to leave such rows out{}",
                     may_be_title ? fmt::format("; if it is a title, pass `skip_lines={}`", place.line) : "");
}

// Where the file looks like another kind, a way to force it into tuples would give a wrong result.
template <Source::Kind Cause>
void TupleColumns::refuse(std::size_t line, std::string_view fault, std::string_view way_out) const {
  const bool is_unfit = line == 0 && options_.columns.empty();
  const std::string advice =
      is_unfit || !is_settled() ? diagnose(dialect_, options_, Outcome::refused_list) : "";
  if (advice.empty()) source_.fail<Cause>(line, "{}; {}", fault, way_out);
  source_.fail<Cause>(line, "{}; {}; else {}", fault, advice, line > 0 ? "mend the line" : way_out);
}

void TupleColumns::refuse_width(Place place, std::size_t cells, std::string_view way_out) const {
  std::size_t sampled = 0;
  std::size_t as_wide = 0;
  for (Rows rows = dialect_.rows(); rows.next_of_sample(); ++sampled)
    as_wide += rows.cells().size() == width_ ? 1 : 0;
  refuse(place.line,
         fmt::format("has {} when split at {}, but {} of the first {} rows {} {}", counted(cells, "cell"),
                     delimiter_name(dialect_.layout.syntax.delimiter), as_wide, sampled,
                     as_wide == 1 ? "has" : "have", width_),
         way_out);
}

}  // namespace polyad::inline formats::inline contexts
