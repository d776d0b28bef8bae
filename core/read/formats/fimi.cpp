// The format of the FIMI repository: each line is an object, and lists its attributes as integers. A blank
// line is an object with no attribute, except at the end of the file. SPMF adds comments, some of which name
// the attributes, and it passes over blank lines.
#include <algorithm>
#include <map>

#include "read/formats/readers.hpp"
#include "read/shaping/recode.hpp"
#include "read/source/tuple_blocks.hpp"

namespace polyad {
namespace {

bool all_lines_rise(std::string_view lines) {
  while (!lines.empty()) {
    std::string_view line = take_until(lines, '\n');
    std::optional<std::uint64_t> previous;
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
      const auto value = parse_whole_number(word);
      if (!value || value <= previous) return false;
      previous = value;
    }
  }
  return true;
}

bool is_spmf_comment(std::string_view line) {
  return !line.empty() && (line.front() == '@' || line.front() == '#' || line.front() == '%');
}

struct Transactions {
  std::size_t widest = 0;
  /// The name of each item, from lines such as `@ITEM=1=rye`.
  std::map<std::string, std::string, std::less<>> names{};
};

[[noreturn]] void refuse_item(std::string_view word, const LineReader& lines) {
  const bool is_other_spmf =
      word == "-1" || word == "-2" || (is_digit(word.front()) && word.find(':') != std::string_view::npos);
  throw Doubt(
      lines.source(), lines.number(), quote(word) + " is not a whole number, as an attribute in fimi is",
      is_other_spmf ? Ways() : Ways{{"read items with names", {.format = ContextFormat::baskets}}},
      is_other_spmf ? "SPMF's sequences and utilities are no contexts, so keep only the items" : "mend it");
}

Transactions parse_transactions(TupleBlock& block, bool counts_blank_lines) {
  Transactions seen;
  LineReader& lines = block.lines;
  while (auto line = counts_blank_lines ? lines.next() : lines.next_filled()) {
    if (is_spmf_comment(*line)) {
      if (to_lower(take_until(*line, '=')) != "@item") continue;
      const std::string_view item = trim(take_until(*line, '='));
      seen.names.emplace(item, lines.checked(trim(*line)));
      continue;
    }
    const std::size_t before = block.tuples.size();
    for (auto word = take_word(*line); !word.empty(); word = take_word(*line)) {
      if (!std::ranges::all_of(word, is_digit)) refuse_item(word, lines);
      block.tuples.push_back(static_cast<Id>(block.objects));
      block.add_label(lines.checked(word));
    }
    ++block.objects;
    seen.widest = std::max(seen.widest, (block.tuples.size() - before) / 2);
  }
  return seen;
}

}  // namespace

bool has_spmf_signature(const Source& source) {
  return opening_of(source).starts_with("@CONVERTED_FROM_") || opening_of(source).starts_with("@ITEM=");
}

bool has_rising_integers(const Source& source) { return source.holds_throughout(&all_lines_rise); }

ContextBuilder read_fimi(const Source& source, const ReadOptions& options) {
  ContextBuilder builder;
  std::vector<LabelTable> attributes(1);
  const bool is_spmf = is_spmf_comment(opening_of(source));
  Transactions all;
  const auto parse = [&](TupleBlock& block) {
    return [&, seen = parse_transactions(block, !is_spmf)]() mutable {
      all.widest = std::max(all.widest, seen.widest);
      all.names.merge(seen.names);
    };
  };
  read_in_blocks(LineReader(source), {.arity = 2, .columns = attributes, .parse = parse}, builder);

  const std::size_t objects = builder.tuples.empty() ? 0 : std::size_t{builder.tuples.end()[-2]} + 1;
  const bool could_be_tuples =
      all.widest >= min_arity && all.widest <= max_arity && builder.tuples.size() == 2 * all.widest * objects;
  if (could_be_tuples && !options.format && !is_spmf && source.extension() != ".fimi")
    throw Doubt(source, 0,
                fmt::format("each line has {} rising numbers, and could be a basket or a tuple", all.widest),
                {{"read baskets", {.format = ContextFormat::fimi}},
                 {"read tuples", {.format = ContextFormat::tuples}}});
  builder.declare_numbered(source, objects);
  builder.gather(source, std::move(attributes));
  if (all.names.empty()) return builder;
  std::vector<std::string> names;
  for (const std::string& item : builder.dimensions[1].labels()) names.push_back(all.names[item]);
  rename_elements(source, builder, 1, std::move(names));
  return builder;
}

}  // namespace polyad
