// A line is written straight from a record, one piece of text for each symbol. The zero that ends a component
// has a piece like any label, so one loop writes the whole line, with no branch that depends on its shape.
#include "write/listings/formatter.hpp"

#include <cstring>

#include "context/labels.hpp"
#include "results/packed_concepts.hpp"
#include "results/record_packer.hpp"
#include "support/text.hpp"
#include "write/listings/syntax.hpp"

namespace polyad {
namespace {

/// A piece is copied in one move of a fixed size. The short move is used if every piece fits in it. With the
/// long move there may also be longer pieces, and labels that have no piece.
constexpr std::size_t short_move = 16;
constexpr std::size_t long_move = 48;

}  // namespace

/// The piece of text for every symbol of a record, each with the separator in front.
struct SymbolTexts {
  RecordCodec codec;
  ResultFormat format;
  std::optional<ExtraField> field;
  /// All pieces, one after the other.
  std::string text{};
  std::vector<std::size_t> starts{0};
  std::size_t longest = 0;

  struct OfDimension {
    /// The number of the piece for the zero that ends a component. The pieces of the labels follow it.
    std::size_t first_piece;
    /// The first label of a numbered dimension that is too large to write out beforehand. Such a dimension
    /// has a piece for its zero only.
    std::optional<std::uint64_t> first_number;
  };
  std::vector<OfDimension> dimensions{};

  void add(std::string_view piece) {
    text.append(punctuation_of(format).separator).append(piece);
    longest = std::max(longest, text.size() - starts.back());
    starts.push_back(text.size());
  }
};

namespace {

/// Writes into room that was made beforehand, since appending piece by piece is several times slower.
template <ResultFormat Format, std::size_t Width, std::size_t Move>
class LineWriter {
 public:
  LineWriter(const SymbolTexts& pieces, std::string& out)
      : pieces_(pieces),
        text_(pieces.text.data()),
        starts_(pieces.starts.data()),
        out_(out),
        start_(out.size()) {}

  /// Writes the line of a record, but for its end.
  void start_line(Record record) {
    const std::size_t symbols = record.key().size() / Width;
    start_lists(punctuation.open);
    for (std::size_t first = 0; first < symbols; first += word_bits) {
      make_room(0);
      Word stars = record.marks(first);
      for (std::size_t k = first; k < std::min(symbols, first + word_bits); ++k, stars >>= 1U) {
        const Id symbol = record.symbol<Width>(k);
        put_symbol(symbol);
        if constexpr (punctuation.stars) {
          *end_ = '*';
          end_ += stars & Word{symbol != 0};
        }
      }
    }
    if constexpr (!punctuation.before_introduced.empty()) {
      start_lists(punctuation.before_introduced);
      for (std::size_t first = 0; first < symbols; first += word_bits) {
        make_room(0);
        for (const unsigned k : Ones(record.marks(first) & low_bits(symbols - first)))
          put_symbol(record.symbol<Width>(first + k));
      }
    }
    put(punctuation.close);
  }

  void end_line(std::uint64_t number) {
    if (Format == ResultFormat::jsonl && pieces_.field) [[unlikely]] {
      make_room(pieces_.field->name.size());
      const fmt::format_int digits(pieces_.field->value_of(number));
      put(",\"");
      put(pieces_.field->name);
      put("\":");
      put({digits.data(), digits.size()});
    }
    put(punctuation.line_end);
  }

  void finish() { out_.resize(written()); }

 private:
  static constexpr Punctuation punctuation = punctuation_of(Format);
  /// The bytes that 64 symbols and the punctuation after them may take.
  static constexpr std::size_t room = (word_bits + 8) * (Move + 4);

  void start_lists(std::string_view opening) {
    make_room(0);
    put(opening);
    dimension_ = pieces_.dimensions.data();
  }

  void put_symbol(Id symbol) {
    const bool ends_list = symbol == 0;
    if (!punctuation.empty_set.empty() && (ends_list & list_is_empty_)) put(punctuation.empty_set);
    if (Move == long_move && dimension_->first_number && !ends_list) [[unlikely]] {
      put_number(*dimension_->first_number + symbol - 1);
      return;
    }
    const std::size_t piece = dimension_->first_piece + symbol;
    const std::size_t start = starts_[piece] + (punctuation.separator.size() * (ends_list | list_is_empty_));
    const std::size_t size = starts_[piece + 1] - start;
    if (Move == long_move && size > Move) [[unlikely]] {
      make_room(size);
      std::memcpy(end_, text_ + start, size);
    } else {
      std::memcpy(end_, text_ + start, Move);
    }
    end_ += size;
    dimension_ += ends_list;
    list_is_empty_ = ends_list;
  }

  void put_number(std::uint64_t number) {
    constexpr std::string_view quote = Format == ResultFormat::jsonl ? "\"" : "";
    const fmt::format_int digits(number);
    if (!std::exchange(list_is_empty_, false)) put(punctuation.separator);
    for (const std::string_view part : {quote, std::string_view(digits.data(), digits.size()), quote})
      put(part);
  }

  void put(std::string_view piece) { end_ = std::ranges::copy(piece, end_).out; }

  [[nodiscard]] std::size_t written() const { return static_cast<std::size_t>(end_ - out_.data()); }

  // A string fills new room with zeros, so the output grows by little more than it needs.
  void make_room(std::size_t extra) {
    if (static_cast<std::size_t>(limit_ - end_) >= room + extra) [[likely]]
      return;
    const std::size_t used = written();
    out_.resize(used + room + extra + std::min<std::size_t>(used - start_, 16384) + 64);
    end_ = out_.data() + used;
    limit_ = out_.data() + out_.size();
  }

  const SymbolTexts& pieces_;
  const char* text_;
  const std::size_t* starts_;
  std::string& out_;
  std::size_t start_;
  char* end_ = out_.data() + start_;
  char* limit_ = end_;
  const SymbolTexts::OfDimension* dimension_ = nullptr;
  bool list_is_empty_ = true;
};

SymbolTexts symbol_texts_of(const Context& context, ResultFormat format, std::optional<ExtraField> field) {
  SymbolTexts pieces{RecordCodec(context), format, field};
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Dimension& dimension = context.dimension(j);
    const bool is_stored = !is_mostly_unused(context, j);
    pieces.dimensions.push_back(
        {pieces.starts.size() - 1, is_stored ? std::nullopt : parse_whole_number(dimension.label(0))});
    pieces.add(j + 1 < context.arity() ? punctuation_of(format).between : "");
    for (Id id = 0; id < dimension.size() && is_stored; ++id) pieces.add(escape(dimension.label(id), format));
    if (!is_stored) pieces.longest = SIZE_MAX;
  }
  pieces.text.append(long_move, ' ');
  return pieces;
}

// This function is flattened so that the writer lives in registers.
template <class Writer>
[[gnu::flatten, gnu::noinline]] void append_with(const SymbolTexts& pieces, const PackedConcepts& packed,
                                                 std::size_t first, std::size_t end, std::uint64_t number,
                                                 std::string& out) {
  Writer writer(pieces, out);
  for (std::size_t k = first; k < end; ++k) {
    writer.start_line(packed.in_turn(k));
    writer.end_line(number + (k - first));
  }
  writer.finish();
}

void append_records(const SymbolTexts& pieces, const PackedConcepts& packed, std::size_t first,
                    std::size_t end, std::uint64_t number, std::string& out) {
  const auto append_as = [&](auto format) {
    pieces.codec.with_width([&](auto width) {
      if (pieces.longest <= short_move) {
        append_with<LineWriter<format, width, short_move>>(pieces, packed, first, end, number, out);
        return;
      }
      append_with<LineWriter<format, width, long_move>>(pieces, packed, first, end, number, out);
    });
  };
  using enum ResultFormat;
  if (pieces.format == text) append_as(std::integral_constant<ResultFormat, text>());
  if (pieces.format == jsonl) append_as(std::integral_constant<ResultFormat, jsonl>());
  if (pieces.format == peeler) append_as(std::integral_constant<ResultFormat, peeler>());
}

}  // namespace

ListingFormatter::ListingFormatter(const Context& context, const Listing& listing,
                                   std::optional<ExtraField> field)
    : unpacked_(ConceptWriter::make(context, listing, field)) {
  if (!unpacked_)
    pieces_ = std::make_shared<const SymbolTexts>(symbol_texts_of(context, listing.format, field));
}

void ListingFormatter::append(const Concept& found, std::uint64_t number, std::string& out) const {
  if (unpacked_) {
    unpacked_->append(found, number, out);
    return;
  }
  RecordPacker packer(pieces_->codec);
  append_records(*pieces_, {.codec = pieces_->codec, .entries = {{0, packer.pack(found).bytes()}}}, 0, 1,
                 number, out);
}

void ListingFormatter::append(const ConceptList& concepts, std::size_t first, std::size_t end,
                              std::uint64_t number, std::string& out) const {
  if (!unpacked_) {
    if (first < end) append_records(*pieces_, PackedConcepts::of(concepts), first, end, number, out);
    return;
  }
  Concept found;
  for (std::size_t k = first; k < end; ++k) {
    concepts.unpack(k, found);
    unpacked_->append(found, number + (k - first), out);
  }
}

struct Formatter::State : ListingFormatter {
  using ListingFormatter::ListingFormatter;
};

Formatter::Formatter(const Context& context, ResultFormat format, bool raw_labels,
                     std::optional<std::size_t> max_labels)
    : state_(std::make_shared<const State>(
          context, Listing{.format = format, .raw_labels = raw_labels, .max_labels = max_labels})) {}

std::string_view Formatter::header() const { return state_->header(); }

void Formatter::append(const Concept& found, std::string& out, std::uint64_t number) const {
  state_->append(found, number, out);
}

void Formatter::append(const ConceptList& concepts, std::size_t first, std::size_t end, std::string& out,
                       std::optional<std::uint64_t> number) const {
  state_->append(concepts, first, end, number.value_or(first + 1), out);
}

}  // namespace polyad
