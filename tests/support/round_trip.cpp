#include "tests/support/round_trip.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include <fmt/format.h>

#include <polyad/error.hpp>
#include <polyad/write_context.hpp>

#include "support/unicode.hpp"

namespace polyad::tests {
namespace {

/// The elements of each dimension, and the tuples, in any order.
std::set<std::vector<std::string>> contents_of(const Context& context) {
  std::set<std::vector<std::string>> contents;
  for (std::size_t j = 0; j < context.arity(); ++j) {
    for (Id id = 0; id < context.dimension(j).size(); ++id)
      contents.insert({fmt::format("{}:{}", j, context.dimension(j).label(id))});
  }
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    std::vector<std::string> labels(context.arity());
    for (std::size_t j = 0; j < labels.size(); ++j)
      labels[j] = context.dimension(j).label(context.tuple(t)[j]);
    contents.insert(std::move(labels));
  }
  return contents;
}

bool makes_the_round_trip(const Context& context, const WriteOptions& options, const std::string& name) {
  std::string text;
  WriteReport report;
  try {
    report = write_context(context, [&](std::string_view block) { text += block; }, options);
  } catch (const InputError&) {
    if (!text.empty() || options.format == ContextFormat::json)
      throw std::logic_error("refused late: " + name);
    return false;
  }
  const auto is_told = [&](std::string_view option) {
    return std::ranges::any_of(report.notes, [&](const std::string& note) { return note.ends_with(option); });
  };
  ReadOptions told;
  if (is_told("`header=true`")) told = {.format = ContextFormat::tuples, .header = true};
  if (is_told("`format=peeler`")) told.format = ContextFormat::peeler;
  try {
    const Reading reading = parse_context(text, name, told);
    const bool is_whole = report.warnings.empty();
    if (reading.format == options.format && reading.context.tuple_count() == context.tuple_count() &&
        (!is_whole || contents_of(reading.context) == contents_of(context)))
      return is_whole;
  } catch (const InputError& error) {
    throw std::logic_error(fmt::format("{}\n{}", error.what(), text));
  }
  throw std::logic_error(fmt::format("{} reads back otherwise:\n{}", name, text));
}

}  // namespace

int check_round_trips(const Context& context) {
  using Format = ContextFormat;
  int whole = 0;
  for (const auto& [options, name] : {std::pair(WriteOptions{Format::json}, "json"),
                                      {{Format::tuples}, "tuples.csv"},
                                      {{Format::tuples, '\t'}, "tuples.tsv"},
                                      {{Format::table}, "table"},
                                      {{Format::cxt}, "cxt"},
                                      {{Format::tns}, "tns"},
                                      {{Format::fimi}, "fimi.dat"},
                                      {{Format::peeler}, "peeler"}})
    whole += makes_the_round_trip(context, options, name) ? 1 : 0;
  return whole;
}

void check_reading(const std::string& bytes, const ReadOptions& options) {
  constexpr std::size_t small = 500;
  try {
    const Context context = parse_context(bytes, "f", options).context;
    const auto is_small = [](const Dimension& dimension) { return dimension.size() < small; };
    if (context.tuple_count() < small && std::ranges::all_of(context.dimensions(), is_small))
      check_round_trips(context);
  } catch (const InputError& error) {
    const std::string message = error.what();
    if (!message.starts_with("f:") || printable(message) != message)
      throw std::logic_error("bad message: " + message);
  }
}

}  // namespace polyad::tests
