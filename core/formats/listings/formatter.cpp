// A line is written straight from a record, one piece of text for each symbol. The zero that ends a component
// has a piece like any label, so one loop writes the whole line, with no branch that depends on its shape.
#include <cstring>

#include "context/box.hpp"
#include "formats/listings/csv_rows.hpp"
#include "formats/listings/syntax.hpp"
#include "results/packed_concepts.hpp"

namespace polyad {
namespace {

/// A piece up to this long is copied in one move of this size, so each buffer has as much to spare.
constexpr std::size_t move_size = 32;
/// So many take no time to spell out.
constexpr std::size_t few_elements = 50'000;

}  // namespace

/// The text of every symbol, each with the separator in front.
struct Formatter::Pieces {
  RecordCodec codec;
  Punctuation punctuation;
  std::string text{};
  std::vector<std::size_t> starts{0};
  /// The piece of each dimension's zero, which those of its labels follow.
  std::array<std::size_t, max_arity + 1> first{};

  /// The numbered dimensions that are too large to spell out beforehand. Each has a piece for its zero only.
  DimensionSet unstored = 0;
  std::vector<Dimension> numbers{};
  ResultFormat format;

  [[gnu::noinline, nodiscard]] std::string escape_number(std::size_t dimension, Id element) const {
    return escape(numbers[dimension].label(element), format);
  }

  void add(std::string_view piece) {
    text.append(punctuation.separator).append(piece);
    starts.push_back(text.size());
  }
};

/// Writes into room that was made beforehand, since appending piece by piece is several times slower.
template <std::size_t Width>
class Formatter::Writer {
 public:
  Writer(const Pieces& pieces, std::string& out)
      : pieces_(pieces),
        punctuation_(pieces.punctuation),
        text_(pieces.text.data()),
        starts_(pieces.starts.data()),
        unstored_(pieces.unstored),
        out_(out),
        start_(out.size()),
        end_(out.data() + out.size()) {}

  void line(Record record) {
    const std::size_t symbols = pieces_.codec.symbols(record);
    room_for_line_ = ((2 * symbols) + 4) * (move_size + 1);
    make_room(0);
    put(punctuation_.open);
    dimension_ = 0;
    for (std::size_t first = 0; first < symbols; first += word_bits) {
      Word stars = punctuation_.stars ? record.marks(first) : 0;
      for (std::size_t k = first; k < std::min(symbols, first + word_bits); ++k, stars >>= 1U) {
        const Id symbol = record.symbol<Width>(k);
        put_symbol(symbol);
        *end_ = '*';
        end_ += stars & Word{symbol != 0};
      }
    }
    if (!punctuation_.before_introduced.empty()) put_introduced(record, symbols);
    put(punctuation_.close);
  }

  void finish() { out_.resize(written()); }

 private:
  void put_introduced(Record record, std::size_t symbols) {
    put(punctuation_.before_introduced);
    dimension_ = 0;
    for (std::size_t first = 0; first < symbols; first += word_bits) {
      for (const unsigned k : Ones(record.marks(first) & low_bits(symbols - first)))
        put_symbol(record.symbol<Width>(first + k));
    }
  }

  void put_symbol(Id symbol) {
    const bool ends_list = symbol == 0;
    if (!punctuation_.empty_set.empty() && (ends_list & list_is_empty_)) put(punctuation_.empty_set);
    if (has(unstored_, dimension_) && !ends_list) {
      put_unstored(symbol - 1);
      return;
    }
    const std::size_t piece = pieces_.first[dimension_] + symbol;
    const std::size_t start = starts_[piece] + (punctuation_.separator.size() * (ends_list | list_is_empty_));
    const std::size_t size = starts_[piece + 1] - start;
    if (size > move_size) {
      make_room(size);
      std::memcpy(end_, text_ + start, size);
    } else {
      std::memcpy(end_, text_ + start, move_size);
    }
    end_ += size;
    dimension_ += ends_list;
    list_is_empty_ = ends_list;
  }

  void put_unstored(Id element) {
    if (!list_is_empty_) put(punctuation_.separator);
    put(pieces_.escape_number(dimension_, element));
    list_is_empty_ = false;
  }

  void put(std::string_view piece) {
    for (const char c : piece) *end_++ = c;
  }

  [[nodiscard]] std::size_t written() const { return static_cast<std::size_t>(end_ - out_.data()); }

  void make_room(std::size_t extra) {
    const std::size_t used = written();
    if (out_.size() - used >= room_for_line_ + extra) return;
    out_.resize(used + room_for_line_ + extra + ((used - start_) / 2));
    end_ = out_.data() + used;
  }

  const Pieces& pieces_;
  const Punctuation punctuation_;
  const char* text_;
  const std::size_t* starts_;
  DimensionSet unstored_;
  std::string& out_;
  std::size_t start_;
  char* end_;
  std::size_t room_for_line_ = 0;
  std::size_t dimension_ = 0;
  bool list_is_empty_ = true;
};

Formatter::Formatter(const Context& context, ResultFormat format, bool raw_labels) {
  if (format == ResultFormat::csv) {
    csv_ = std::make_shared<const CsvRows>(context, raw_labels);
    return;
  }
  Pieces pieces{.codec = RecordCodec(context), .punctuation = punctuation_of(format), .format = format};
  for (std::size_t j = 0; j < context.arity(); ++j) {
    pieces.add(j + 1 < context.arity() ? pieces.punctuation.between : "");
    const Dimension& dimension = context.dimension(j);
    const bool mostly_unused =
        dimension.is_numbered() && dimension.size() / 2 > std::max(context.tuple_count(), few_elements);
    pieces.unstored |= mostly_unused ? only(j) : 0;
    pieces.numbers.push_back(mostly_unused ? dimension : Dimension("", {}));
    for (Id id = 0; id < dimension.size() && !mostly_unused; ++id)
      pieces.add(escape(dimension.label(id), format));
    pieces.first[j + 1] = pieces.starts.size() - 1;
  }
  pieces.text.append(move_size, ' ');
  pieces_ = std::make_shared<const Pieces>(std::move(pieces));
}

// Flattened, so that the writer lives in registers.
template <class RecordAt>
[[gnu::flatten]] void Formatter::append_records(std::size_t first, std::size_t end, const RecordAt& record_at,
                                                std::string& out) const {
  pieces_->codec.with_width([&](auto width) {
    Writer<width> writer(*pieces_, out);
    for (std::size_t k = first; k < end; ++k) writer.line(record_at(k));
    writer.finish();
  });
}

std::string_view Formatter::header() const { return csv_ ? CsvRows::header : ""; }

void Formatter::append(const Concept& found, std::string& out, std::uint64_t number) const {
  if (csv_) {
    csv_->append(found, number, out);
    return;
  }
  RawVector<char> bytes(pieces_->codec.size_for(found) + Record::slack);
  pieces_->codec.pack(found, bytes.data());
  append_records(0, 1, [&](std::size_t /*index*/) { return Record(bytes.data()); }, out);
}

void Formatter::append(const ConceptList& concepts, std::size_t first, std::size_t end, std::string& out,
                       std::optional<std::uint64_t> number) const {
  if (!csv_) {
    append_records(
        first, end, [&](std::size_t index) { return PackedConcepts::of(concepts).in_turn(index); }, out);
    return;
  }
  Concept found;
  for (std::size_t k = first; k < end; ++k) {
    concepts.unpack(k, found);
    csv_->append(found, number.value_or(first + 1) + (k - first), out);
  }
}

}  // namespace polyad
