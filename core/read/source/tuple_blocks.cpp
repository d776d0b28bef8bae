#include "read/source/tuple_blocks.hpp"

#include <deque>
#include <exception>

#include "support/resources.hpp"

namespace polyad {
namespace {

class WaveReader {
 public:
  WaveReader(const LineReader& start, const BlockParser& parser, ContextBuilder& builder)
      : source_(start.source()),
        stream_(source_.rest()),
        for_each_(source_.for_each()),
        parser_(parser),
        tuples_(builder.tuples),
        first_line_(start.number()),
        lines_(start.number()) {
    stream_.put_back(start.rest());
  }

  // The first waves are small, since their labels are new to every block, and are taken over one by one.
  std::size_t read() {
    const std::size_t widest = std::clamp<std::size_t>(32 * for_each_.threads(), 64, 4096);
    for (std::size_t count = 1; !stream_.is_over();) {
      // The text that the guesses have looked at comes all at once.
      const std::vector<TextStream::Block> blocks = stream_.next(count);
      const bool is_last = stream_.is_over();
      for (std::span rest = blocks; !rest.empty() || (is_last && !open_rows_.empty());) {
        const auto wave = rest.first(std::min(rest.size(), 2 * count));
        rest = rest.subspan(wave.size());
        cut_at_rows(wave, is_last && rest.empty());
        count = std::min(4 * count, widest);
        parse(count);
        take_tuples(take_labels());
      }
      for_each_.call().set_share(stream_.share_done());
    }
    return objects_;
  }

 private:
  using Labels = std::vector<std::string>;

  void cut_at_rows(std::span<const TextStream::Block> wave, bool is_last) {
    std::vector<std::size_t> sizes(wave.size());
    for_each_(parser_.whole_rows ? wave.size() : 0,
              [&](std::size_t k) { sizes[k] = whole_rows_of(wave[k].text); });
    blocks_.clear();
    joined_.clear();
    for (std::size_t k = 0; k < wave.size(); ++k) {
      if (open_rows_.empty()) {
        add_block(wave[k], parser_.whole_rows ? sizes[k] : wave[k].text.size());
        continue;
      }
      // A quote may stay open for very long. To wait until the text has doubled keeps the time linear.
      open_rows_ += wave[k].text;
      if (open_rows_.size() >= 2 * left_open_) add_open_rows(whole_rows_of(open_rows_));
    }
    if (is_last && !open_rows_.empty()) add_open_rows(open_rows_.size());
  }

  [[nodiscard]] std::size_t whole_rows_of(std::string_view text) const {
    return parser_.whole_rows(LineReader(source_, text, 0));
  }

  void add_open_rows(std::size_t size) {
    const std::string& text = joined_.emplace_back(std::move(open_rows_));
    add_block({text, count_lines(text)}, size);
  }

  void add_block(TextStream::Block block, std::size_t size) {
    blocks_.push_back({LineReader(source_, block.text, lines_), size, lines_ == first_line_});
    open_rows_ = block.text.substr(size);
    left_open_ = open_rows_.size();
    lines_ += block.lines - count_lines(open_rows_);
  }

  /// The epilogue of a block that has the fault which is being handled.
  static BlockParser::Epilogue rethrower() {
    return [fault = std::current_exception()] { std::rethrow_exception(fault); };
  }

  /// Parses the blocks of the wave, while one thread unpacks the next wave.
  void parse(std::size_t next_count) {
    std::vector<BlockParser::Epilogue> epilogues(blocks_.size());
    new_labels_.assign(blocks_.size(), {});
    std::size_t admitted = parser_.admit ? 0 : blocks_.size();
    try {
      for (; admitted < blocks_.size(); ++admitted) parser_.admit(blocks_[admitted]);
    } catch (const InputError&) {
      epilogues[admitted] = rethrower();
    }
    for_each_(1 + admitted, [&](std::size_t task) {
      if (task == 0) {
        stream_.read_ahead(next_count);
        return;
      }
      // On the stack, the block shares no cache line with its neighbours.
      TupleBlock block = std::move(blocks_[task - 1]);
      if (!parser_.columns.empty()) block.labels.reserve(block.size / 8);
      block.tuples.reserve(block.size / 3);
      try {
        epilogues[task - 1] = parser_.parse(block);
        new_labels_[task - 1] = number_labels(block);
      } catch (const InputError&) {
        epilogues[task - 1] = rethrower();
      }
      blocks_[task - 1] = std::move(block);
    });
    try {
      for (const BlockParser::Epilogue& epilogue : epilogues) epilogue();
    } catch (const InputError&) {
      stream_.check_compression();
      throw;
    }
  }

  /// Numbers the labels of a block. Returns those that no earlier wave had, which the block numbers by
  /// itself. It goes a column at a time, so that one table is in the cache.
  std::vector<Labels> number_labels(TupleBlock& block) const {
    const std::size_t columns = parser_.columns.size();
    const RawVector<std::string_view> labels = std::move(block.labels);
    std::vector<Labels> added(columns);
    for (std::size_t column = 0; column < columns && !labels.empty(); ++column) {
      const LabelTable& known = parser_.columns[column];
      const RawVector<Id> ids = known.find_all(std::span(labels).subspan(column), columns);
      LabelTable others(static_cast<std::size_t>(std::ranges::count(ids, known.size())));
      for (std::size_t row = 0; row < ids.size(); ++row) {
        const Id own = ids[row] == known.size() ? others.intern(labels[(row * columns) + column]) : 0;
        block.tuples[((row + 1) * parser_.arity) - columns + column] = ids[row] + own;
      }
      added[column] = std::move(others).labels();
    }
    return added;
  }

  /// How a block's own numbers for the labels of a column become the final ones.
  struct Renumbering {
    Id first;
    Ids ids{};
  };

  /// Enters the new labels into the tables, and gives a renumbering for each column and each block.
  std::vector<std::vector<Renumbering>> take_labels() {
    std::vector<std::vector<Renumbering>> renumberings(parser_.columns.size());
    for_each_(parser_.columns.size(), [&](std::size_t column) {
      LabelTable& table = parser_.columns[column];
      renumberings[column].assign(blocks_.size(), {table.size()});
      for (std::size_t k = 0; k < blocks_.size(); ++k) {
        for_each_.call().check();
        constexpr std::size_t worth_a_look = std::size_t{1} << 20U;
        const std::size_t bytes = table.bytes_to_grow(new_labels_[k][column].size());
        if (bytes > worth_a_look) for_each_.call().check_room_for(bytes);
        renumberings[column][k].ids = table.intern_all(new_labels_[k][column]);
      }
    });
    return renumberings;
  }

  void take_tuples(const std::vector<std::vector<Renumbering>>& renumberings) {
    std::vector<std::size_t> starts{tuples_.size()};
    Ids first_objects;
    for (const TupleBlock& block : blocks_) {
      starts.push_back(starts.back() + block.tuples.size());
      first_objects.push_back(static_cast<Id>(objects_));
      objects_ += block.objects;
    }
    make_room(starts.back());
    for_each_(blocks_.size(), [&](std::size_t k) {
      TupleBlock block = std::move(blocks_[k]);
      free_memory_of(new_labels_[k]);
      for (std::size_t at = 0; at < block.tuples.size() && block.objects > 0; at += parser_.arity)
        block.tuples[at] += first_objects[k];
      std::size_t dimension = parser_.arity - parser_.columns.size();
      for (const auto& of_column : renumberings) {
        const auto& [first, ids] = of_column[k];
        for (std::size_t at = dimension++; at < block.tuples.size() && !ids.empty(); at += parser_.arity) {
          if (block.tuples[at] >= first) block.tuples[at] = ids[block.tuples[at] - first];
        }
      }
      std::ranges::copy(block.tuples, tuples_.data() + starts[k]);
    });
  }

  /// Makes room for so many ids. The share of the file that has been read tells how many more are to come.
  /// Room that is never used takes no memory.
  void make_room(std::size_t ids) {
    if (ids / parser_.arity > max_tuples) refuse_tuple_count(source_);
    if (ids > tuples_.capacity()) {
      const auto now = static_cast<double>(ids);
      const double expected = now / stream_.share_done().value_or(1);
      const auto arity = static_cast<double>(parser_.arity);
      // The first lines of a file may be shorter than the rest.
      const bool can_extrapolate = ids > (std::size_t{4} << 20U);
      require_memory(source_.name(), (can_extrapolate ? expected : now) / arity, sizeof(Id) * arity,
                     bytes_to_search_a_tuple(parser_.arity));
      const double room = stream_.share_done() ? std::clamp(1.1 * expected, 1.2 * now, 1024 * now) : 2 * now;
      tuples_ = concatenated({tuples_}, static_cast<std::size_t>(room), for_each_);
    }
    tuples_.resize(ids);
  }

  const Source& source_;
  TextStream& stream_;
  const ForEach& for_each_;
  const BlockParser& parser_;
  RawVector<Id>& tuples_;
  std::size_t first_line_;
  std::size_t lines_;
  std::size_t objects_ = 0;
  std::vector<TupleBlock> blocks_;
  std::vector<std::vector<Labels>> new_labels_;
  /// The text from the first row whose quote is still open.
  std::string open_rows_;
  /// The size that `open_rows_` had when it was last searched for whole rows.
  std::size_t left_open_ = 0;
  /// The texts of the blocks that begin with such open rows.
  std::deque<std::string> joined_;
};

}  // namespace

std::size_t read_in_blocks(const LineReader& start, const BlockParser& parser, ContextBuilder& builder) {
  return WaveReader(start, parser, builder).read();
}

}  // namespace polyad
