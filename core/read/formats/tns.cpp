// FROSTT's sparse tensors: each line has the indices of a cell and then its value, and `#` begins a comment
// line. Indices count from 1, except in a dimension that has an index 0.

#include <cstring>

#include "context/box.hpp"
#include "read/formats/readers.hpp"
#include "read/source/amounts.hpp"
#include "read/source/tuple_blocks.hpp"
#include "support/bits.hpp"

namespace polyad {
namespace {

/// What follows `# shape` on the first line, if that is how the file begins.
std::optional<std::string_view> shape_line(const Source& source) {
  std::string_view line = opening_of(source);
  if (!line.starts_with('#')) return std::nullopt;
  line.remove_prefix(1);
  if (take_word(line) != "shape" || trim(line).empty() || !is_digit(trim(line).front())) return std::nullopt;
  return line;
}

std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  for (auto word = take_word(line); !word.empty(); word = take_word(line)) words.push_back(word);
  return words;
}

/// Works as std::from_chars does, but reads a number of up to seven digits from one word, with no branch that
/// depends on its length.
std::from_chars_result read_index(const char* at, const char* end, Id& index) {
  Word word = 0;
  if (end - at < std::ptrdiff_t{sizeof word}) return std::from_chars(at, end, index);
  std::memcpy(&word, at, sizeof word);
  word ^= 0x3030303030303030U;
  const Word others = ((word + 0x7676767676767676U) | word) & 0x8080808080808080U;
  const unsigned digits = lowest(others) / 8;
  if (digits % sizeof word == 0) return std::from_chars(at, end, index);
  word <<= 8 * (sizeof word - digits);
  word = ((word * 10) + (word >> 8U)) & 0x00FF00FF00FF00FFU;
  word = ((word * 100) + (word >> 16U)) & 0x0000FFFF0000FFFFU;
  index = static_cast<Id>((word * 10'000) + (word >> 32U));
  return {at + digits, std::errc{}};
}

class TnsReader {
 public:
  TnsReader(const Source& source, const ReadOptions& options)
      : source_(source), lines_(source), shape_(options.shape), above_(options.above) {}

  ContextBuilder read() && {
    read_shape();
    if (arity_ == 0) take_arity_from_first_entry();
    read_in_blocks(lines_,
                   {.arity = arity_, .columns = {}, .parse = [&](TupleBlock& block) { return parse(block); }},
                   builder_);
    for (std::size_t i = 0; i < arity_; ++i) add_dimension(i);
    add_up(source_, builder_, amounts_, above_);
    return std::move(builder_);
  }

 private:
  /// The indices seen in one dimension, and the first lines that have 0 and the largest.
  struct Mode {
    std::size_t largest = 0;
    std::size_t largest_line = 0;
    std::size_t zero_line = 0;

    /// Adds the indices of later lines.
    void operator+=(const Mode& other) {
      if (zero_line == 0) zero_line = other.zero_line;
      if (other.largest <= largest && largest_line > 0) return;
      largest = other.largest;
      largest_line = other.largest_line;
    }
    [[nodiscard]] std::size_t size() const { return largest + (zero_line > 0 ? 1 : 0); }
  };

  void read_shape() {
    auto sizes = shape_.empty() ? shape_line(source_) : std::nullopt;
    if (sizes) {
      lines_.next_filled();
      for (auto word = take_word(*sizes); !word.empty(); word = take_word(*sizes)) {
        const auto size = parse_whole_number(word);
        if (!size) lines_.fail("{} is not a size; write the line as in '# shape 2 3 4'", quote(word));
        shape_.push_back(*size);
      }
    }
    for (const std::size_t size : shape_) {
      if (size > max_elements)
        lines_.fail<Source::Kind::too_large>("the shape has a size of {}; the limit is {}", size,
                                             max_elements);
    }
    if (!shape_.empty()) set_arity(shape_.size(), lines_);
  }

  void take_arity_from_first_entry() {
    LineReader ahead = lines_;
    const auto line = ahead.next_statement();
    if (!line) source_.fail(0, "has no entry; add some, or give its sizes with `shape`");
    set_arity(words_of(*line).size() - 1, ahead);
  }

  void set_arity(std::size_t arity, const LineReader& lines) {
    if (arity < min_arity || arity > max_arity) {
      lines.fail(
          "the tensor has {}, but a context has {} to {}; if the lines do not end in a value, pass "
          "`format=tuples`; write any sizes at the top as in '# shape 2 3 4'",
          counted(arity, "dimension"), min_arity, max_arity);
    }
    arity_ = arity;
  }

  BlockParser::Epilogue parse(TupleBlock& block) {
    PerDimension<Mode> modes{};
    Amounts amounts;
    for (bool fits = true; fits && !block.lines.rest().empty();) {
      const std::string_view line = trim(block.lines.next().value_or(""));
      if (!line.empty() && line.front() != '#') fits = parse_entry(line, block, modes, amounts);
    }
    return [this, modes, amounts = std::move(amounts), tuples = block.tuples.size() / arity_] {
      amounts_.append(amounts, tuples);
      for (std::size_t i = 0; i < arity_; ++i) widen(i, modes[i]);
    };
  }

  /// Returns false if the indices have outgrown the shape. An id is one below its index, since most files
  /// count from 1.
  bool parse_entry(std::string_view line, TupleBlock& block, PerDimension<Mode>& modes,
                   Amounts& amounts) const {
    const LineReader& lines = block.lines;
    bool fits = true;
    const char* at = line.begin();
    for (std::size_t i = 0; i < arity_; ++i) {
      Id index = 0;
      const auto [end, error] = read_index(at, lines.rest().end(), index);
      if (error != std::errc{} || index > max_elements || end == line.end() || !is_blank(*end))
        refuse_entry(line, lines);
      for (at = end + 1; is_blank(*at);) ++at;
      block.tuples.push_back(index - 1);
      if (index > 0 && index <= modes[i].largest) continue;
      modes[i] += {index, lines.number(), index == 0 ? lines.number() : 0};
      fits = fits && fits_shape(modes[i], i);
    }
    const std::string_view word(at, line.end());
    if (word.size() == 1 && word.front() == '1') return fits;
    const auto value = parse_number(word);
    if (!value) refuse_entry(line, lines);
    const std::size_t before = block.tuples.size() - arity_;
    *value == 0 && above_.value_or(0) >= 0 ? block.tuples.resize(before)
                                           : amounts.set(before / arity_, *value);
    return fits;
  }

  [[noreturn]] void refuse_entry(std::string_view line, const LineReader& lines) const {
    const std::vector<std::string_view> words = words_of(line);
    if (words.size() != arity_ + 1) {
      lines.fail(
          "has {}, where {} indices and a value belong; mend the line, or for lines with no value "
          "pass `format=tuples`",
          counted(words.size(), "field"), arity_);
    }
    for (const std::string_view word : std::span(words).first(arity_)) {
      if (parse_whole_number(word).value_or(max_elements + 1) > max_elements)
        lines.fail("{} is not an index from 0 to {}; to read the fields as labels, pass `format=tuples`",
                   quote(word), max_elements);
    }
    lines.fail("the value {} is not a number; write 1 for a tuple, 0 for none", quote(words.back()));
  }

  [[nodiscard]] bool fits_shape(const Mode& mode, std::size_t i) const {
    return shape_.empty() || mode.size() <= shape_[i];
  }

  void widen(std::size_t i, const Mode& later) {
    Mode& mode = modes_[i];
    mode += later;
    if (fits_shape(mode, i)) return;
    const std::string base =
        mode.zero_line > 0 ? fmt::format(" and counts from 0 (see line {})", mode.zero_line) : "";
    source_.fail(mode.largest_line,
                 "index {} is outside dimension {}, which has size {}{}; mend the "
                 "line, or give a larger `shape`",
                 mode.largest, i + 1, shape_[i], base);
  }

  void add_dimension(std::size_t i) {
    const bool is_from_zero = modes_[i].zero_line > 0;
    source_.for_each().in_blocks(is_from_zero ? builder_.tuples.size() / arity_ : 0, 65536,
                                 [&](std::size_t first, std::size_t end) {
                                   for (std::size_t t = first; t < end; ++t)
                                     ++builder_.tuples[(t * arity_) + i];
                                 });
    const std::size_t size = shape_.empty() ? modes_[i].size() : shape_[i];
    if (size > max_elements)
      source_.fail<Source::Kind::too_large>(
          modes_[i].largest_line, "this index makes {} elements; the limit is {}", size, max_elements);
    builder_.dimensions.push_back(Dimension::numbered(std::to_string(i + 1), size, is_from_zero ? 0 : 1));
    if (shape_.empty() && i + 1 == arity_)
      builder_.guesses.push_back(
          fmt::format("{} indices and a value, sized by the largest (`shape`)", arity_));
  }

  const Source& source_;
  LineReader lines_;
  std::vector<std::size_t> shape_;
  std::optional<double> above_;
  std::size_t arity_ = 0;
  PerDimension<Mode> modes_{};
  Amounts amounts_;
  ContextBuilder builder_;
};

}  // namespace

bool has_tns_signature(const Source& source) { return shape_line(source).has_value(); }

ContextBuilder read_tns(const Source& source, const ReadOptions& options) {
  return TnsReader(source, options).read();
}

}  // namespace polyad
