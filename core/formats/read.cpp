#include "formats/read.hpp"

#include <algorithm>
#include <utility>

#include "context/labels.hpp"
#include "formats/delimited/dialect.hpp"
#include "formats/format_table.hpp"
#include "io/resources.hpp"
#include "io/threads.hpp"

namespace polyad {
namespace {

constexpr std::size_t many_rows = 4'000'000;

void check_options(const Source& source, const Format& format, const ReadOptions& options) {
  const auto check = [&](bool given, std::string_view option, std::uint8_t group) {
    if (!given || (format.takes & group) != 0) return;
    std::vector<std::string_view> takers;
    for (const Format& other : all_formats()) {
      if ((other.takes & group) != 0) takers.push_back(other.name);
    }
    source.fail<Source::Kind::parameter>(
        0, "is read as {}, but {} is for {} only; leave it out, or pass `format`", format.name, option,
        fmt::join(takers, " and "));
  };
  if (source.binary().start && format.id != ContextFormat::binary)
    source.fail<Source::Kind::parameter>(0, "is a binary context, not {}; leave out `format`", format.name);
  check(options.header.has_value(), "`header`", Takes::dialect);
  check(options.delimiter.has_value(), "`delimiter`", Takes::dialect);
  check(options.skip_lines.has_value(), "`skip_lines`", Takes::dialect);
  check(!options.shape.empty(), "`shape`", Takes::shape);
  check(!options.context.empty(), "`context`", Takes::context);
}

void keep_columns(const Source& source, std::span<const std::string> wanted, ContextBuilder& builder,
                  TupleStore& store) {
  const std::size_t arity = builder.dimensions.size();
  std::vector<std::string> names(arity);
  for (std::size_t j = 0; j < arity; ++j) {
    if (builder.dimensions[j].name() != std::to_string(j + 1)) names[j] = builder.dimensions[j].name();
  }
  const auto places = find_columns(source, wanted, names);
  std::vector<Dimension> dimensions;
  dimensions.reserve(places.size());
  for (const std::size_t place : places) {
    dimensions.push_back(std::move(builder.dimensions[place]));
    if (names[place].empty()) dimensions.back().rename(std::to_string(dimensions.size()));
  }
  const std::span<const Id> ids = store.ids();
  RawVector<Id> tuples(ids.size() / arity * places.size());
  source.for_each().in_blocks(ids.size() / arity, [&](std::size_t first, std::size_t end) {
    for (std::size_t t = first; t < end; ++t) {
      for (std::size_t j = 0; j < places.size(); ++j)
        tuples[(t * places.size()) + j] = ids[(t * arity) + places[j]];
    }
  });
  builder.dimensions = std::move(dimensions);
  store = TupleStore(std::move(tuples));
}

void make_names_distinct(const Source& source, ContextBuilder& builder) {
  std::vector<std::string> names(builder.dimensions.size());
  std::ranges::transform(builder.dimensions, names.begin(), &Dimension::name);
  const auto repeated = make_distinct(names);
  if (!repeated) return;
  builder.warn(source, 0, "more than one dimension is named {}; the later ones get a number",
               quote(*repeated));
  for (std::size_t j = 0; j < names.size(); ++j) builder.dimensions[j].rename(names[j]);
}

void warn_of_lookalikes(const Source& source, ContextBuilder& builder) {
  for (const Dimension& dimension : builder.dimensions) {
    const auto alike = find_lookalikes(dimension);
    if (!alike) continue;
    builder.warn(
        source, 0,
        "{} and {} differ only in case, width or spacing, and stay two elements ({} in dimension {}); "
        "if they are one, spell them alike",
        quote(alike->first), quote(alike->second), counted(alike->pairs, "such pair"),
        quote(dimension.name()));
    return;
  }
}

void mention_encoding(const TextStream& text, ContextBuilder& builder) {
  if (!text.encoding_warning().empty())
    builder.warnings.insert(builder.warnings.begin(), text.encoding_warning());
  if (!text.guessed_encoding().empty())
    builder.guesses.insert(builder.guesses.begin(),
                           fmt::format("in {} (`encoding`)", text.guessed_encoding()));
}

/// Whether the text at hand has all the rows that any guess looks at.
bool has_enough_to_guess(const Source& source, const ReadOptions& options) {
  LineReader lines(source);
  lines.skip_to(options.skip_lines.value_or(0));
  skip_comments(lines);
  for (std::size_t k = 0; k < 4 * Rows::sample_size; ++k) lines.next_filled();
  return !lines.rest().empty() && LineReader(source).next_statement();
}

struct Parsed {
  ContextFormat format;
  ContextBuilder builder;
  TupleStore tuples;
};

/// The text is freed at the end, before the tuples are sorted.
Parsed parse(InputStream input, const ReadOptions& options, const ForEach& for_each) {
  Source source(std::move(input), options.encoding, for_each);
  while (!source.is_whole() && !has_enough_to_guess(source, options)) source.read_more();
  const Format& format = format_of(options.format ? *options.format : detect_format(source, options));
  check_options(source, format, options);
  if (!format.is_read_in_blocks()) source.read_all();

  ContextBuilder builder = format.read(source, options);
  TupleStore tuples = builder.mapped ? std::move(*builder.mapped) : TupleStore(std::move(builder.tuples));
  if (tuples.ids().size() / builder.dimensions.size() > max_tuples) refuse_tuple_count(source);
  if (format.id != ContextFormat::tuples && !options.columns.empty())
    keep_columns(source, options.columns, builder, tuples);
  make_names_distinct(source, builder);
  warn_of_lookalikes(source, builder);

  if (format.id != ContextFormat::binary) mention_encoding(source.rest(), builder);
  if (!options.format)
    builder.guesses.insert(builder.guesses.begin(), fmt::format("{} (`format`)", format.name));
  return {format.id, std::move(builder), std::move(tuples)};
}

/// To open a pipe may take long too.
Reading open_and_read(const auto& open, const ReadOptions& options, const Control& control) {
  const ThreadPool threads(control);
  StageMonitor monitor(Stage::read, control.progress);
  return read_stream(open(threads.for_each().terminator()), options, threads.for_each().watched_by(monitor));
}

}  // namespace

Reading formats::read_stream(InputStream input, const ReadOptions& options, const ForEach& for_each) {
  const std::string file = input.name();
  try {
    auto [format, builder, tuples] = parse(std::move(input), options, for_each);
    const std::size_t rows = tuples.ids().size() / builder.dimensions.size();
    Reading reading{.context = std::move(tuples).into_context(std::move(builder.dimensions), for_each),
                    .format = format,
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
  return open_and_read([&](const Terminator& terminator) { return InputStream(file, terminator); }, options,
                       control);
}

Reading parse_context(std::string bytes, std::string name, const ReadOptions& options,
                      const Control& control) {
  const auto open = [&](const Terminator& terminator) {
    return InputStream(std::move(bytes), std::move(name), terminator);
  };
  return open_and_read(open, options, control);
}

}  // namespace polyad
