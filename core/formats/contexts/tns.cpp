// FROSTT's sparse tensors: each line has the indices of a cell and then its value, and `#` begins a comment
// line. Indices count from 1, except in a dimension that has an index 0.

#include "context/labels.hpp"
#include "formats/contexts/contexts.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

/// What follows `# shape` on the first line, if that is how the file begins.
std::optional<std::string_view> shape_line(const Source& source) {
  std::string_view line = opening_of(source);
  if (!line.starts_with('#')) return std::nullopt;
  line.remove_prefix(1);
  if (take_word(line) != "shape" || trim(line).empty() || !is_digit(trim(line).front())) return std::nullopt;
  return line;
}

class TnsReader {
 public:
  TnsReader(const Source& source, std::vector<std::size_t> shape)
      : source_(source), lines_(source), shape_(std::move(shape)) {}

  ContextBuilder read() && {
    read_shape();
    while (const auto line = lines_.next_statement()) read_entry(*line);
    if (modes_.empty()) source_.fail(0, "has no entry; add some, or give its sizes with `shape`");
    for (std::size_t i = 0; i < modes_.size(); ++i) add_dimension(i);
    return std::move(builder_);
  }

 private:
  /// The indices seen in one dimension, and the first lines that have 0 and the largest.
  struct Mode {
    std::size_t largest = 0;
    std::size_t largest_line = 0;
    std::size_t zero_line = 0;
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
    if (!shape_.empty()) set_arity(shape_.size());
  }

  void set_arity(std::size_t arity) {
    if (arity < min_arity || arity > max_arity) {
      lines_.fail(
          "the tensor has {}, but a context has {} to {}; if the lines do not end in a value, pass "
          "`format=tuples`; write any sizes at the top as in '# shape 2 3 4'",
          counted(arity, "dimension"), min_arity, max_arity);
    }
    modes_.resize(arity);
  }

  void read_entry(std::string_view line) {
    words_.clear();
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) words_.push_back(word);
    if (modes_.empty()) set_arity(words_.size() - 1);
    if (words_.size() != modes_.size() + 1) {
      lines_.fail(
          "has {}, where {} indices and a value belong; mend the line, or for lines with no value "
          "pass `format=tuples`",
          counted(words_.size(), "field"), modes_.size());
    }
    for (std::size_t i = 0; i < modes_.size(); ++i) builder_.tuples.push_back(read_index(i));
    const auto value = parse_number(words_.back());
    if (!value)
      lines_.fail("the value {} is not a number; write 1 for a tuple, 0 for none", quote(words_.back()));
    if (*value == 0) builder_.tuples.resize(builder_.tuples.size() - modes_.size());
  }

  Id read_index(std::size_t i) {
    const auto index = parse_whole_number(words_[i]);
    if (!index || *index > max_elements)
      lines_.fail("{} is not an index from 0 to {}; to read the fields as labels, pass `format=tuples`",
                  quote(words_[i]), max_elements);
    Mode& mode = modes_[i];
    if (*index == 0 && mode.zero_line == 0) mode.zero_line = lines_.number();
    if (*index > mode.largest || mode.largest_line == 0) {
      mode.largest = *index;
      mode.largest_line = lines_.number();
    }
    if (!shape_.empty() && size_of(mode) > shape_[i]) refuse_size(i);
    return static_cast<Id>(*index);
  }

  static std::size_t size_of(const Mode& mode) { return mode.largest + (mode.zero_line > 0 ? 1 : 0); }

  [[noreturn]] void refuse_size(std::size_t i) const {
    const Mode& mode = modes_[i];
    const std::string base =
        mode.zero_line > 0 ? fmt::format(" and counts from 0 (see line {})", mode.zero_line) : "";
    source_.fail(mode.largest_line,
                 "index {} is outside dimension {}, which has size {}{}; mend the "
                 "line, or give a larger `shape`",
                 mode.largest, i + 1, shape_[i], base);
  }

  void add_dimension(std::size_t i) {
    const Id first = modes_[i].zero_line > 0 ? 0 : 1;
    for (std::size_t k = i; k < builder_.tuples.size(); k += modes_.size()) builder_.tuples[k] -= first;
    const std::size_t size = shape_.empty() ? size_of(modes_[i]) : shape_[i];
    if (size > max_elements)
      source_.fail<Source::Kind::too_large>(
          modes_[i].largest_line, "this index makes {} elements; the limit is {}", size, max_elements);
    builder_.dimensions.push_back(Dimension::numbered(std::to_string(i + 1), size, first));
    if (shape_.empty() && i + 1 == modes_.size()) {
      builder_.guesses.push_back(
          fmt::format("{} indices and a value, sized by the largest (`shape`)", modes_.size()));
    }
  }

  const Source& source_;
  LineReader lines_;
  std::vector<std::size_t> shape_;
  std::vector<Mode> modes_;
  std::vector<std::string_view> words_;
  ContextBuilder builder_;
};

}  // namespace

bool has_tns_signature(const Source& source) { return shape_line(source).has_value(); }

ContextBuilder read_tns(const Source& source, const ReadOptions& options) {
  return TnsReader(source, options.shape).read();
}

void write_tns(ContextWriter& writer) {
  const Context& context = writer.context();
  // Only an index 0 in the file shows a reader that a dimension counts from 0.
  Ids first(context.arity(), 1);
  writer.put("# shape");
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const bool from_zero = counts_from(context.dimension(j), 0);
    for (std::size_t t = 0; from_zero && t < context.tuple_count() && first[j] == 1; ++t)
      first[j] = context.tuple(t)[j] == 0 ? 0 : 1;
    writer.warn_of_lost_labels(j, first[j]);
    writer.put(' ', std::to_string(context.dimension(j).size()));
  }
  writer.put('\n');
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    for (std::size_t j = 0; j < context.arity(); ++j)
      writer.put(std::to_string(context.tuple(t)[j] + first[j]), ' ');
    writer.put("1\n");
  }
}

}  // namespace polyad::inline formats::inline contexts
