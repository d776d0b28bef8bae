#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include <polyad/read.hpp>

#include "context/duplicates.hpp"
#include "formats/format_table.hpp"
#include "formats/source/columns.hpp"
#include "support/text.hpp"

namespace polyad {
namespace {

void check_options(const Source& source, const Format& format, const ReadOptions& options) {
  const auto check = [&](bool given, std::string_view option, std::uint8_t group) {
    if (!given || (format.takes & group) != 0) return;
    std::vector<std::string_view> takers;
    for (const Format& other : all_formats()) {
      if ((other.takes & group) != 0) takers.push_back(other.name);
    }
    source.fail(0, fmt::format("is read as {}, but {} is for {} only; leave it out, or pass --input-format",
                               format.name, option, fmt::join(takers, " and ")));
  };
  check(options.header.has_value(), "a header", Takes::sheet);
  check(options.delimiter.has_value(), "--delimiter", Takes::sheet);
  check(options.skip_lines.has_value(), "--skip-lines", Takes::sheet);
  check(!options.shape.empty(), "--shape", Takes::shape);
  check(!options.context.empty(), "--context", Takes::context);
}

void keep_columns(const Source& source, std::span<const std::string> wanted, Draft& draft) {
  const std::size_t arity = draft.dimensions.size();
  std::vector<std::string> names(arity);
  for (std::size_t j = 0; j < arity; ++j) {
    if (draft.dimensions[j].name() != std::to_string(j + 1)) names[j] = draft.dimensions[j].name();
  }
  const auto places = find_columns(source, wanted, names);
  std::vector<Dimension> dimensions;
  dimensions.reserve(places.size());
  for (const std::size_t place : places) {
    dimensions.push_back(std::move(draft.dimensions[place]));
    if (names[place].empty()) dimensions.back().rename(std::to_string(dimensions.size()));
  }
  Ids tuples;
  for (std::size_t start = 0; start < draft.tuples.size(); start += arity) {
    for (const std::size_t place : places) tuples.push_back(draft.tuples[start + place]);
  }
  draft.dimensions = std::move(dimensions);
  draft.tuples = std::move(tuples);
}

void make_names_distinct(const Source& source, Draft& draft) {
  std::vector<std::string> names(draft.dimensions.size());
  std::ranges::transform(draft.dimensions, names.begin(), &Dimension::name);
  const auto repeated = make_distinct(names);
  if (!repeated) return;
  draft.warnings.push_back(source.locate(
      0, fmt::format("more than one dimension is named {}; the later ones get a number", quote(*repeated))));
  for (std::size_t j = 0; j < names.size(); ++j) draft.dimensions[j].rename(names[j]);
}

void warn_of_lookalikes(const Source& source, Draft& draft) {
  for (const Dimension& dimension : draft.dimensions) {
    const auto alike = find_lookalikes(dimension);
    if (!alike) continue;
    draft.warnings.push_back(source.locate(
        0, fmt::format(
               "{} and {} differ only in case, width or spacing, and stay two elements ({} in dimension {}); "
               "if they are one, spell them alike",
               quote(alike->first), quote(alike->second), counted(alike->pairs, "such pair"),
               quote(dimension.name()))));
    return;
  }
}

struct Parsed {
  ContextFormat format;
  Draft draft;
};

Parsed parse(const Source& source, const ReadOptions& options) {
  const Format& format = format_of(options.format ? *options.format : detect_format(source, options));
  check_options(source, format, options);
  Draft draft = format.read(source, options);
  if (draft.tuples.size() / draft.dimensions.size() > max_tuples)
    source.fail(0, fmt::format("has more than {} tuples, which is the limit; split the file", max_tuples));
  if (format.id != ContextFormat::tuples && !options.columns.empty())
    keep_columns(source, options.columns, draft);
  make_names_distinct(source, draft);
  warn_of_lookalikes(source, draft);

  if (!source.encoding_warning().empty())
    draft.warnings.insert(draft.warnings.begin(), source.encoding_warning());
  if (!source.guessed_encoding().empty())
    draft.guesses.insert(draft.guesses.begin(), fmt::format("in {} (--encoding)", source.guessed_encoding()));
  if (!options.format)
    draft.guesses.insert(draft.guesses.begin(), fmt::format("{} (--input-format)", format.name));
  return {format.id, std::move(draft)};
}

Reading finish(Parsed parsed) {
  Draft& draft = parsed.draft;
  const std::size_t rows = draft.tuples.size() / draft.dimensions.size();
  Reading reading{.context = Context(std::move(draft.dimensions), std::move(draft.tuples)),
                  .format = parsed.format,
                  .guesses = std::move(draft.guesses),
                  .warnings = std::move(draft.warnings)};
  reading.repeats = rows - reading.context.tuple_count();
  return reading;
}

}  // namespace

// Two statements each, so that the text is freed before the tuples are sorted.

Reading read_context(const std::filesystem::path& file, const ReadOptions& options) {
  Parsed parsed = parse(Source::open(file, options.encoding), options);
  return finish(std::move(parsed));
}

Reading parse_context(std::string bytes, std::string name, const ReadOptions& options) {
  Parsed parsed = parse(Source(std::move(bytes), std::move(name), options.encoding), options);
  return finish(std::move(parsed));
}

}  // namespace polyad
