#include <algorithm>
#include <utility>

#include "context/labels.hpp"
#include "formats/format_table.hpp"

namespace polyad {
namespace {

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
  check(options.header.has_value(), "`header`", Takes::dialect);
  check(options.delimiter.has_value(), "`delimiter`", Takes::dialect);
  check(options.skip_lines.has_value(), "`skip_lines`", Takes::dialect);
  check(!options.shape.empty(), "`shape`", Takes::shape);
  check(!options.context.empty(), "`context`", Takes::context);
}

void keep_columns(const Source& source, std::span<const std::string> wanted, ContextBuilder& builder) {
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
  Ids tuples;
  for (std::size_t start = 0; start < builder.tuples.size(); start += arity) {
    for (const std::size_t place : places) tuples.push_back(builder.tuples[start + place]);
  }
  builder.dimensions = std::move(dimensions);
  builder.tuples = std::move(tuples);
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

struct Parsed {
  ContextFormat format;
  ContextBuilder builder;
};

Parsed parse(const Source& source, const ReadOptions& options) {
  const Format& format = format_of(options.format ? *options.format : detect_format(source, options));
  check_options(source, format, options);
  ContextBuilder builder = format.read(source, options);
  if (builder.tuples.size() / builder.dimensions.size() > max_tuples)
    source.fail<Source::Kind::too_large>(0, "has more than {} tuples, which is the limit; split the file",
                                         max_tuples);
  if (format.id != ContextFormat::tuples && !options.columns.empty())
    keep_columns(source, options.columns, builder);
  make_names_distinct(source, builder);
  warn_of_lookalikes(source, builder);

  if (!source.encoding_warning().empty())
    builder.warnings.insert(builder.warnings.begin(), source.encoding_warning());
  if (!source.guessed_encoding().empty())
    builder.guesses.insert(builder.guesses.begin(),
                           fmt::format("in {} (`encoding`)", source.guessed_encoding()));
  if (!options.format)
    builder.guesses.insert(builder.guesses.begin(), fmt::format("{} (`format`)", format.name));
  return {format.id, std::move(builder)};
}

Reading finish(Parsed parsed, const Terminator& terminator) {
  ContextBuilder& builder = parsed.builder;
  const std::size_t rows = builder.tuples.size() / builder.dimensions.size();
  Reading reading{
      .context = Context(std::move(builder.dimensions), std::move(builder.tuples), terminator.rest()),
      .format = parsed.format,
      .guesses = std::move(builder.guesses),
      .warnings = std::move(builder.warnings)};
  reading.repeats = rows - reading.context.tuple_count();
  return reading;
}

}  // namespace

// Two statements each, so that the text is freed before the tuples are sorted.

Reading read_context(const std::filesystem::path& file, const ReadOptions& options, const Control& control) {
  const Terminator terminator(control);
  Parsed parsed = parse(Source(InputStream(file, terminator), options.encoding, terminator), options);
  return finish(std::move(parsed), terminator);
}

Reading parse_context(std::string bytes, std::string name, const ReadOptions& options,
                      const Control& control) {
  const Terminator terminator(control);
  Parsed parsed =
      parse(Source(InputStream(std::move(bytes), std::move(name), terminator), options.encoding, terminator),
            options);
  return finish(std::move(parsed), terminator);
}

}  // namespace polyad
