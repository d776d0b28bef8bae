// A source ends in a line end, which stops every scan here, so only the search for a quote needs a bound.
#include "read/delimited/row_reader.hpp"

#include <algorithm>
#include <cstring>

#include "support/bits.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {

RowReader::RowReader(const LineReader& start, CellSyntax syntax)
    : source_(&start.source()),
      at_(start.rest().begin()),
      end_(start.rest().end()),
      syntax_(std::move(syntax)),
      is_spaced_(syntax_.delimiter == " "),
      delimiter_(syntax_.delimiter.front()),
      also_delimiter_(is_spaced_ ? '\t' : delimiter_),
      quote_(syntax_.has_quotes ? '"' : '\0'),
      padding_space_(is_spaced_ || delimiter_ != ' ' ? ' ' : '\0'),
      padding_tab_(delimiter_ != '\t' ? '\t' : '\0'),
      next_line_(start.number() + 1) {}

RowReader::RowReader(TupleBlock& block, const CellSyntax& syntax, bool is_below_header)
    : RowReader(block.lines, syntax) {
  block_ = &block;
  end_of_rows_ = at_ + block.size;
  rows_ = block.is_first ? static_cast<std::size_t>(is_below_header) : 2;
}

std::size_t RowReader::whole_rows(const LineReader& start, const CellSyntax& syntax) {
  const std::string_view text = start.rest();
  RowReader rows(start, syntax);
  // Only the lines with a quote need to be read.
  for (std::size_t at = text.find('"'); at != std::string_view::npos;
       at = text.find('"', rows.at_ - text.data())) {
    const std::size_t row = text.rfind('\n', at) + 1;
    rows.at_ = text.data() + row;
    rows.read_row();
    if (rows.has_met_the_end_) return row;
  }
  return text.size();
}

bool RowReader::next() {
  blank_rows_ = bare_rows_ = 0;
  follows_rule_ = false;
  while (at_ != end_of_rows_ && next_line_ < syntax_.end_line) {
    source_->call().poll(++reads_);
    read_row();
    if (std::ranges::all_of(cells_, &std::string_view::empty)) {
      ++blank_rows_;
      bare_rows_ += cells_.size() > 1;
    } else if ((rows_ != 1 && cells_.size() > 1) || !is_drawing()) {
      ++rows_;
      return true;
    } else {
      follows_rule_ = true;
    }
  }
  return false;
}

std::size_t RowReader::filled_cells() const {
  return cells_.size() - static_cast<std::size_t>(std::ranges::count_if(cells_, &std::string_view::empty));
}

// The text of a cell with doubled quotes lies outside the row.
bool RowReader::is_quoted(std::string_view cell) const {
  const bool is_inside = std::less_equal()(start_, cell.data()) && std::less()(cell.data(), at_);
  return !cell.empty() && (!is_inside || (cell.begin() > start_ && *std::prev(cell.begin()) == '"'));
}

// Markdown and the shells of databases draw rules, and PowerShell names a type. With commas or tabs, a rule
// would be a row of odd labels.
bool RowReader::is_drawing() const {
  const auto is_stroke = [](std::string_view cell) {
    return cell.empty() || (cell.size() >= 3 && cell.find_first_not_of("-:+") == std::string_view::npos);
  };
  if (quoted_ > 0) return false;
  const std::string_view first = cells_.front();
  if (cells_.size() == 1 && (first.starts_with("```") || first.starts_with("#TYPE "))) return true;
  if (delimiter_ != '|' && (!is_spaced_ || rows_ != 1)) return false;
  const bool is_row_count =
      cells_.size() == 1 && first.starts_with('(') && (first.ends_with(" row)") || first.ends_with(" rows)"));
  return is_row_count || std::ranges::all_of(cells_, is_stroke);
}

[[gnu::flatten]] void RowReader::read_row() {
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  unclosed_quote_ = false;
  quoted_ = 0;
  line_ = next_line_++;
  if (*at_ == utf8_byte_order_mark.front() && !syntax_.is_literal &&
      std::string_view(at_, end_).starts_with(utf8_byte_order_mark))
    at_ += utf8_byte_order_mark.size();
  start_ = at_;
  if (syntax_.comments != Comments::none && opens_comment(skip_padding(at_)))
    at_ = std::find(at_, end_, '\n');
  for (const std::size_t delimiter_size = syntax_.delimiter.size();; at_ += delimiter_size) {
    at_ = skip_padding(at_);
    if (is_spaced_ && *at_ == '\n') break;
    if (*at_ != quote_ || !read_quoted_cell()) read_plain_cell();
    if (*at_ == '\n') break;
  }
  ++at_;
  if (line_ == syntax_.cornerless_line || !syntax_.ignored.empty()) adjust_cells();
}

[[gnu::noinline]] void RowReader::adjust_cells() {
  if (line_ == syntax_.cornerless_line) {
    cells_.insert(cells_.begin(), "");
    ++quoted_;
  }
  for (const std::size_t k : syntax_.ignored) {
    if (k < cells_.size()) cells_[k] = "";
  }
}

bool RowReader::opens_comment(const char* at) const {
  if (*at != '#') return false;
  const bool is_label = is_plain_word({at + 1, 1}) || !is_ascii(at[1]) ||
                        (at[1] == delimiter_ && !is_spaced_ && !syntax_.is_ragged);
  return syntax_.comments == Comments::all || !is_label;
}

const char* RowReader::skip_padding(const char* at) const {
  while (*at == padding_space_ || *at == padding_tab_) ++at;
  return at;
}

bool RowReader::ends_cell(const char* at) const {
  return may_end_cell(*at) && (syntax_.delimiter.size() == 1 || *at == '\n' ||
                               std::string_view(at, end_).starts_with(syntax_.delimiter));
}

// This reads eight bytes at a time, which spares a short cell the mispredicted end of a loop.
const char* RowReader::end_of_cell(const char* at) const {
  if constexpr (std::endian::native == std::endian::little) {
    for (Word bytes = 0; end_ - at >= std::ptrdiff_t{sizeof bytes}; at += sizeof bytes) {
      std::memcpy(&bytes, at, sizeof bytes);
      const Word ends =
          mark_byte(bytes, delimiter_) | mark_byte(bytes, also_delimiter_) | mark_byte(bytes, '\n');
      if (ends != 0) return at + (lowest(ends) / 8);
    }
  }
  while (!may_end_cell(*at)) ++at;
  return at;
}

void RowReader::read_plain_cell() {
  const char* const start = at_;
  const char* end = end_of_cell(start);
  while (syntax_.delimiter.size() > 1 && !ends_cell(end)) end = end_of_cell(end + 1);
  at_ = end;
  while (end != start && is_blank(end[-1])) --end;
  if ((*start == '\\' || *start == 'N') && is_null({start, end})) end = start;
  cells_.emplace_back(start, end);
}

[[gnu::noinline]] bool RowReader::is_null(std::string_view cell) const {
  const std::size_t k = cells_.size();
  return cell == "NA" ? k < syntax_.na_columns.size() && syntax_.na_columns[k]
                      : cell == "\\N" && !syntax_.is_literal;
}

/// Returns false if the quotes do not enclose the whole cell, as in `"Weird Al" Yankovic`.
[[gnu::noinline]] bool RowReader::read_quoted_cell() {
  const char* close = std::find(at_ + 1, end_, '"');
  while (close != end_ && close[1] == '"') close = std::find(close + 2, end_, '"');
  const std::string_view inside(at_ + 1, close);
  if (close == end_) {
    unclosed_quote_ = has_met_the_end_ = true;
    return false;
  }
  const char* const after = is_spaced_ ? close + 1 : skip_padding(close + 1);
  if (!ends_cell(after)) {
    // It would be a guess whether a delimiter between such quotes ends the cell, unless it is a tab.
    unclosed_quote_ |=
        delimiter_ != '\t' && std::ranges::any_of(inside, [&](const char& c) { return ends_cell(&c); });
    return false;
  }

  at_ = after;
  ++quoted_;
  next_line_ += static_cast<std::size_t>(std::ranges::count(inside, '\n'));
  if (inside.find('"') == std::string_view::npos) {
    cells_.push_back(inside);
    return true;
  }
  std::string& cell = (block_ != nullptr ? block_->unescaped : unescaped_).emplace_back();
  for (std::size_t k = 0; k < inside.size(); k += inside[k] == '"' ? 2 : 1) cell += inside[k];
  cells_.emplace_back(cell);
  return true;
}

}  // namespace polyad
