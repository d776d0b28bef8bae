#include "read/delimited/body.hpp"

#include <algorithm>

#include "read/source/cells.hpp"
#include "support/escape.hpp"

namespace polyad {
namespace {

Way without_quotes() { return {"read quotes as plain characters", {.no_quotes = true}}; }

}  // namespace

void refuse_open_quote(const Source& source, const RowReader& row) {
  if (row.has_unclosed_quote())
    throw Doubt(source, row.line(), "a quote opens a cell but does not close it", {without_quotes()},
                "close it, and double any quote inside");
}

BodyRows::BodyRows(const Layout& layout, const BodyStart& start, TupleBlock& block)
    : layout_(layout), start_(start), row_(block, layout.syntax, start.is_below_header) {
  const auto rows = layout.profile.rows;
  has_few_blanks_ = !layout.syntax.is_ragged &&
                    4 * std::ranges::count_if(rows, &SampleRow::follows_blank) <= std::ssize(rows) + 3;
  // A header of bare numbers, or one that needs all its quotes, looks like a tuple of those labels.
  const SampleRow& head = layout.profile.rows.front();
  const auto is_word = [](const std::string& cell) { return !needs_quotes(cell) && !is_figure(cell); };
  if (start.is_below_header && (head.has_needless_quotes || std::ranges::any_of(layout.first_row, is_word)))
    header_ = head.text;
  for (const ColumnProfile& column : layout.profile.columns) {
    if (column.cells >= 8 && column.figures <= 1 && !layout.syntax.is_ragged) column_of_words_ = column.place;
  }
}

[[gnu::flatten]] bool BodyRows::next() {
  if (!advance()) return false;
  if (row_.has_unclosed_quote() || row_.spans_lines()) check_quotes();
  if (row_.text().starts_with('#') && !layout_.options.comments && !layout_.is_own &&
      (layout_.syntax.is_ragged || (is_comment(row_.text()) && !layout_.options.skip_lines)))
    doubt_comment(layout_.source(), row_.line());
  return true;
}

bool BodyRows::advance() {
  for (; row_.next(); ++headers_) {
    if (!header_.empty() && repeats_header()) {
      if (line_of_total_ > 0 && layout_.options.skip_footer != 0U && !layout_.is_own)
        throw Doubt(layout_.source(), line_of_total_, "this row could be the total of a part of the table",
                    {{"read every row", {.skip_footer = 0}}}, "delete it");
      continue;
    }
    constexpr std::size_t most_notes = 20;
    const std::string_view word = word_of_total();
    line_of_total_ = word.empty() ? 0 : row_.line();
    // Where other rows have the word too, it is a label.
    const bool has_total = !word.empty() && is_stray(word);
    footer_.is_apart = footer_.is_apart ? footer_.rows.count < most_notes
                                        : row_.blank_rows_above() > 0 && has_few_blanks_ && opens_notes();
    if (has_total || footer_.is_apart || (row_.cell(1).empty() && is_note())) {
      footer_.rows.at(row_.line());
      footer_.has_total |= has_total;
    } else {
      footer_ = {.is_whole_block = false};
    }
    return true;
  }
  return false;
}

// Each of the files that were joined may write the names in its own way.
bool BodyRows::repeats_header() const {
  const std::vector<std::string>& names = layout_.first_row;
  if (row_.text().size() != header_.size() && row_.cells().front() != names.front()) return false;
  if (row_.text() == header_ || layout_.is_own) return row_.text() == header_;
  const auto is_same = [](std::string_view a, std::string_view b) {
    return a.size() == b.size() && (a.empty() || (a[0] | ' ') == (b[0] | ' ')) && to_lower(a) == to_lower(b);
  };
  if (std::ranges::equal(row_.cells(), names, is_same)) return true;
  if (!layout_.options.header && names.size() <= max_arity &&
      std::ranges::count(names, row_.cells().front()) > 0 &&
      std::ranges::is_permutation(row_.cells(), names) && std::ranges::any_of(names, is_column_name))
    layout_.source().fail(row_.line(),
                          "has the names of the header in another order; put the columns below it in the "
                          "same order, or if it is a tuple, pass `header=true`");
  return false;
}

// The word may follow an index, or empty cells. Any word will do, such as `Count`, if only figures follow it
// and one of them stands below words.
std::string_view BodyRows::word_of_total() const {
  const auto is_word = [](std::string_view cell) { return !cell.empty() && !is_digit(cell.front()); };
  const auto cells = row_.cells();
  const auto word = std::ranges::find_if(cells, is_word);
  if (word == cells.end()) return "";
  const std::string_view below_words = column_of_words_ > 0 ? row_.cell(column_of_words_) : "";
  const bool sums_up = !is_word(below_words) && !below_words.empty() && word == cells.begin() &&
                       std::ranges::none_of(cells.subspan(1), is_word) && is_figure(below_words) &&
                       is_stray(*word);
  return sums_up || says_total(*word) ? *word : "";
}

bool BodyRows::is_stray(std::string_view cell) const {
  const Sample& sample = *layout_.profile.sample;
  const auto value = sample.texts.find(cell);
  return !value || sample.traits[*value].uses == 1;
}

bool BodyRows::is_note() const {
  if (row_.filled_cells() != 1 || layout_.syntax.is_ragged) return false;
  // A note lacks the delimiters that all other rows have, or stands apart from them.
  const Profile& file = layout_.profile;
  return !start_.has_lone_cells || footer_.rows.count > 0 || row_.blank_rows_above() > 0 ||
         (row_.cells().size() == 1 && file.agreement + 0.01 >= file.split);
}

// Notes, a legend or a second table begin with a caption such as `Date:`, or with cells that are all new or
// all names of columns.
[[gnu::noinline]] bool BodyRows::opens_notes() const {
  const Profile& file = layout_.profile;
  const auto is_new = [&](std::string_view cell) {
    return cell.empty() || is_column_name(cell) || (std::ranges::none_of(cell, is_digit) && is_stray(cell));
  };
  return row_.line() > file.rows[std::min<std::size_t>(1, file.rows.size() - 1)].line &&
         (row_.cell(0).ends_with(':') || std::ranges::all_of(row_.cells(), is_new));
}

// A stray quote at the start of a cell swallows the rows up to the next quote.
[[gnu::noinline]] void BodyRows::check_quotes() const {
  const Source& source = layout_.source();
  refuse_open_quote(source, row_);
  if (layout_.options.quotes || layout_.is_own || !source.sheet().names.empty() || row_.quoted_cells() > 1)
    return;
  CellSyntax syntax = layout_.syntax;
  syntax.has_quotes = false;
  const std::string lines = std::string(row_.text()) + '\n';
  // The label could be such rows if it holds the delimiter, and its lines are as wide as a row is.
  std::size_t delimiters = 0;
  for (RowReader line(LineReader(source, lines, 0), syntax); line.next();
       delimiters += line.cells().size() - 1) {
    const bool is_prose = line.line() > 1 && line.text().find(", ") != std::string_view::npos;
    if (is_prose || (!syntax.is_ragged && line.cells().size() != row_.cells().size())) return;
  }
  if (delimiters < row_.cells().size()) return;
  throw Doubt(source, row_.line(),
              "a quote here could be a plain character, or open a label of several lines",
              {without_quotes(), {"read a label of several lines", {.quotes = true}}});
}

Body::Body(const Layout& layout, bool has_header, bool has_lone_cells)
    : layout_(layout), start_{layout.start, has_header, has_lone_cells} {
  RowReader first = layout.rows();
  if (!has_header || !first.next()) return;
  refuse_open_quote(layout.source(), first);
  for (const std::string_view name : first.cells())
    static_cast<void>(layout.source().checked(name, first.line()));
  start_.line = first.lines_below();
}

std::size_t Body::read(std::size_t arity, std::span<LabelTable> columns, const Parse& parse,
                       ContextBuilder& builder) {
  const std::size_t objects = read_in_blocks(
      start_.line,
      {.arity = arity,
       .columns = columns,
       .parse = [&](TupleBlock& block) { return read_block(block, parse); },
       .whole_rows = [&](const LineReader& lines) { return RowReader::whole_rows(lines, layout_.syntax); }},
      builder);

  const ReadOptions& options = layout_.options;
  const Way skip{footer_.rows.count == 1 ? "leave out the last row"
                                         : fmt::format("leave out the last {} rows", footer_.rows.count),
                 {.skip_footer = footer_.rows.count + options.skip_footer.value_or(0)}};
  if (footer_fault_) {
    Ways ways = footer_fault_->ways;
    ways.insert(footer_.has_total || footer_.is_apart ? ways.begin() : ways.end(), skip);
    throw Doubt(layout_.source(), footer_fault_->line(), footer_fault_->cause, ways, footer_fault_->remedy);
  }
  if (footer_.rows.count > 0 && (footer_.has_total || footer_.is_apart || start_.has_lone_cells) &&
      !options.skip_footer && !layout_.is_own)
    throw Doubt(layout_.source(), footer_.rows.first_line,
                fmt::format("this row could be {} or data", footer_.has_total ? "a total" : "a note"),
                {skip, {"read every row", {.skip_footer = 0}}});

  builder.guesses.insert(builder.guesses.begin(), layout_.guesses.begin(), layout_.guesses.end());
  if (!options.header && !options.header_rows)
    builder.guesses.emplace_back(start_.is_below_header ? "with a header (override with `header=false`)"
                                                        : "with no header (override with `header=true`)");
  if (headers_ > 0)
    builder.guesses.push_back(fmt::format("without {} of the header", counted(headers_, "repeat")));
  return objects;
}

BlockParser::Epilogue Body::read_block(TupleBlock& block, const Parse& parse) {
  BodyRows rows(layout_, start_, block);
  BlockParser::Epilogue epilogue = [] {};
  std::optional<Doubt> fault;
  try {
    epilogue = parse(rows, block);
  } catch (const Doubt& doubt) {
    while (rows.footer_.rows.count > 0 && rows.advance()) continue;
    if (rows.footer_.rows.count == 0) throw;
    fault = doubt;
    block.tuples.clear();
    block.labels.clear();
  }
  return [this, epilogue = std::move(epilogue), fault, footer = rows.footer_, headers = rows.headers_] {
    if (footer_fault_ && !footer.is_whole_block) throw Doubt(*footer_fault_);
    if (!footer_fault_) footer_fault_ = fault;
    if (!footer.is_whole_block) footer_ = {};
    footer_.rows += footer.rows;
    footer_.has_total |= footer.has_total;
    footer_.is_apart |= footer.is_apart;
    headers_ += headers;
    epilogue();
  };
}

}  // namespace polyad
