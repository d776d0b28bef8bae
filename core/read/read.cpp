#include "read/read.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "context/labels.hpp"
#include "read/formats/readers.hpp"
#include "read/lookup.hpp"
#include "read/reader_table.hpp"
#include "read/shaping/shape.hpp"
#include "support/for_each.hpp"
#include "support/resources.hpp"

namespace polyad {
namespace {

constexpr std::size_t many_rows = 4'000'000;

/// Adds the options that the given ones imply.
ReadOptions completed(ReadOptions options) {
  options.scale = options.scale || options.bins || !options.ordinal.empty();
  if (options.scale && options.format == ContextFormat::tuples) options.format = ContextFormat::table;
  return options;
}

void check_options(const Source& source, const FormatReader& reader, const ReadOptions& options) {
  constexpr auto wrong = Source::Kind::parameter;
  const auto check = [&](bool given, std::string_view option, std::uint8_t group) {
    if (!given || (reader.takes & group) != 0) return;
    std::vector<std::string_view> takers;
    for (const FormatReader& other : all_readers()) {
      if ((other.takes & group) != 0) takers.push_back(name_of(other.format));
    }
    source.fail<wrong>(0, "is read as {}, but `{}` is only for {}; leave it out", name_of(reader.format),
                       option, fmt::join(takers, ", "));
  };
  if (source.binary() && reader.format != ContextFormat::binary)
    source.fail<wrong>(0, "is a binary context, not {}; leave out `format`", name_of(reader.format));
  check(options.header.has_value(), "header", Takes::dialect | Takes::value);
  check(!options.delimiter.empty(), "delimiter", Takes::dialect);
  check(options.skip_lines.has_value(), "skip_lines", Takes::dialect);
  check(options.no_quotes, "no_quotes", Takes::dialect);
  check(options.quotes, "quotes", Takes::rows);
  check(options.comments.has_value(), "comments", Takes::rows);
  check(options.skip_footer.has_value(), "skip_footer", Takes::rows);
  check(!options.value.empty(), "value", Takes::value);
  check(!options.shape.empty(), "shape", Takes::shape);
  check(!options.context.empty(), "context", Takes::context);
  check(options.above && options.value.empty(), "above", Takes::above);
  check(options.bins.has_value(), "bins", Takes::scale);
  check(!options.ordinal.empty(), "ordinal", Takes::scale);
  check(options.scale, "scale", Takes::scale);
  check(!options.key.empty(), "key", Takes::scale);
  check(options.header_rows.has_value(), "header_rows", Takes::header_rows);
}

void check_values(const Source& source, const ReadOptions& options) {
  constexpr auto wrong = Source::Kind::parameter;
  const bool is_workbook = !source.sheet().names.empty();
  const bool has_delimiter = !options.delimiter.empty() && options.delimiter != "\t";
  if (is_workbook &&
      (options.no_quotes || (has_delimiter && source.text().find('\t') != std::string_view::npos)))
    source.fail<wrong>(
        0, "is a workbook, whose cells are parted already; leave out `delimiter` and `no_quotes`");
  if (options.scale && options.skip_incomplete)
    source.fail<wrong>(0,
                       "with `scale`, a missing value just gives no attribute; leave out `skip_incomplete`");
  if (!options.value.empty() && (options.scale || !options.key.empty()))
    source.fail<wrong>(0, "`value` is for a list of tuples; leave it out, or `scale` and `key`");
  if (options.bins && options.above && options.ordinal.empty())
    source.fail<wrong>(0, "`bins` and `above` both cut the numeric columns; leave out one of them");
  if (!options.sheet.empty() && !is_workbook)
    source.fail<wrong>(0, "is no .xlsx workbook; leave out `sheet`");
  if (options.bins && *options.bins < 2) source.fail<wrong>(0, "`bins` must be 2 or more");
  if (options.above && !std::isfinite(*options.above)) source.fail<wrong>(0, "`above` must be a number");
  if (options.header_rows > (options.scale ? 1 : max_arity - 1))
    source.fail<wrong>(0, "`header_rows` is at most {}, and 1 with `scale`", max_arity - 1);
}

void warn_of_lookalikes(const Source& source, ContextBuilder& builder) {
  for (const Dimension& dimension : builder.dimensions) {
    source.call().check();
    const auto alike = find_lookalikes(dimension);
    if (!alike) continue;
    builder.warn(
        source, 0,
        "{} and {} differ only in case, width or spacing, and stay two elements ({} in dimension {}); "
        "to make them one, pass `fold_case`",
        quote(alike->first), quote(alike->second), counted(alike->pairs, "such pair"),
        quote(dimension.name()));
    return;
  }
}

/// Whether the text at hand has all the rows that any guess looks at.
bool has_enough_to_guess(const Source& source, const ReadOptions& options) {
  LineReader lines(source);
  lines.skip_to(options.skip_lines.value_or(0));
  while (is_comment(lines.next_filled().value_or(""))) continue;
  for (std::size_t k = 0; k < 4 * Sample::most_rows; ++k) lines.next_filled();
  return !lines.rest().empty() && LineReader(source).next_statement();
}

/// Reads enough of the text for the format to be found and for its reader to start.
const FormatReader& open_reader(Source& source, const ReadOptions& options) {
  while (!source.is_whole() && !has_enough_to_guess(source, options)) source.read_more();
  const FormatReader& reader = reader_of(options.format ? *options.format : detect_format(source, options));
  check_options(source, reader, options);
  check_values(source, options);
  if (!reader.is_read_in_blocks || (reader.format == ContextFormat::baskets && holds_json(source)))
    source.read_all();
  while (reader.format == ContextFormat::arff && !has_arff_header(source) && source.read_more()) continue;
  return reader;
}

ContextBuilder read_shaped(const Source& source, const FormatReader& reader, const ReadOptions& options) {
  ContextBuilder builder = reader.read(source, options);
  if (builder.tuples.size() / builder.dimensions.size() > max_tuples) refuse_tuple_count(source);
  apply_shaping(source, options, builder);
  builder.format = builder.format.value_or(reader.format);
  return builder;
}

/// Tries the ways out of a doubt on the start of the text, which goes on in `rest` if that can be read again.
[[noreturn]] void refuse(const Source& source, std::optional<TextStream>& rest, const ReadOptions& options,
                         const Doubt& doubt) {
  constexpr std::size_t most_bytes = std::size_t{8} << 20U;
  std::string text(source.text().substr(0, source.text().rfind('\n', most_bytes) + 1));
  try {
    while (rest && !rest->is_over() && source.text().size() < most_bytes && text.size() < most_bytes) {
      for (const TextStream::Block& block : rest->next(16)) text += block.text;
    }
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the doubt is on an earlier line.
  }
  const auto read = [&](ReadOptions tried) {
    tried.encoding.clear();
    tried.sheet.clear();
    Source start(InputStream(text, source.name(), source.call()), tried, source.for_each());
    tried = completed(std::move(tried));
    read_shaped(start, open_reader(start, tried), tried);
  };
  throw with_tried_ways(source, doubt, options, read,
                        rest && rest->is_over() && source.text().size() < most_bytes);
}

/// Reads and shapes the tuples. The text is freed on return, before the tuples are sorted.
ContextBuilder parse(InputStream input, const ReadOptions& options, const ForEach& for_each) {
  Source source(std::move(input), options, for_each);
  const FormatReader& reader = open_reader(source, options);
  std::optional<TextStream> rest;
  if (!source.binary() && (source.is_whole() || source.rest().input().is_plain()))
    rest.emplace(source.rest().fork());
  ContextBuilder builder;
  try {
    builder = read_shaped(source, reader, options);
  } catch (const Doubt& doubt) {
    refuse(source, rest, options, doubt);
  }
  for (const Lookup& file : options.lookup) look_up_names(file, source, options, builder);
  warn_of_lookalikes(source, builder);

  const auto tell = [&](std::string guess) {
    builder.guesses.insert(builder.guesses.begin(), std::move(guess));
  };
  if (source.sheet().names.size() > 1)
    tell(fmt::format("the sheet {} (`sheet`)", quote(source.sheet().names.front())));
  if (!options.format) tell(fmt::format("{} (`format`)", name_of(builder.format.value_or(reader.format))));
  return builder;
}

/// Opens the input within the call, since to open a pipe may take long.
Reading open_and_read(const auto& open, const ReadOptions& options, const Control& control) {
  const Call call = Call(control).in_stage(Stage::read);
  return read_stream(open(call), options, ForEach(call));
}

}  // namespace

Reading read_stream(InputStream input, const ReadOptions& options, const ForEach& for_each) {
  const std::string file = input.name();
  try {
    ContextBuilder builder = parse(std::move(input), completed(options), for_each);
    const std::size_t rows = builder.tuples.size() / builder.dimensions.size();
    Reading reading{
        .context =
            TupleStore(std::move(builder.tuples)).into_context(std::move(builder.dimensions), for_each),
        .format = builder.format.value_or(ContextFormat::tuples),
        .guesses = std::move(builder.guesses),
        .warnings = std::move(builder.warnings)};
    // The index is about to take all the memory that there is, and the threads have freed much.
    if (rows > many_rows) release_free_memory();
    reading.repeats = rows - reading.context.tuple_count();
    return reading;
  } catch (const InputError& error) {
    // A context that refuses its ids, its labels or its size does not know the file.
    if (!error.file().empty()) throw;
    throw InputError(file, 0, error.what(),
                     error.kind() == Source::Kind::parameter ? Source::Kind::malformed : error.kind());
  }
}

Reading read_context(const std::filesystem::path& file, const ReadOptions& options, const Control& control) {
  return open_and_read([&](const Call& call) { return InputStream(file, call); }, options, control);
}

Reading parse_context(std::string bytes, std::string name, const ReadOptions& options,
                      const Control& control) {
  const auto open = [&](const Call& call) { return InputStream(std::move(bytes), std::move(name), call); };
  return open_and_read(open, options, control);
}

Reading scale_columns(const std::vector<Column>& columns, const ReadOptions& options,
                      const Control& control) {
  const ForEach for_each{Call(control)};
  const Source source("the table", for_each);
  ReadOptions scaling = options;
  scaling.scale = true;
  check_values(source, scaling);
  ContextBuilder builder = read_data_frame(source, columns, scaling);
  apply_shaping(source, scaling, builder);
  return {
      .context = TupleStore(std::move(builder.tuples)).into_context(std::move(builder.dimensions), for_each),
      .format = ContextFormat::table,
      .warnings = std::move(builder.warnings)};
}

}  // namespace polyad
