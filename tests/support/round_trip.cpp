#include "tests/support/round_trip.hpp"

#include <algorithm>
#include <cstring>
#include <set>
#include <stdexcept>

#include <fmt/format.h>

#include <polyad/error.hpp>
#include <polyad/write.hpp>

#include "support/hash.hpp"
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
                                      {{Format::fimi}, "f.fimi"},
                                      {{Format::peeler}, "peeler"},
                                      {{Format::binary}, "binary"}})
    whole += makes_the_round_trip(context, options, name) ? 1 : 0;
  return whole;
}

std::string with_right_checksums(std::string bytes) {
  constexpr std::size_t header = 40;
  constexpr std::size_t trailer = 16;
  if (bytes.size() < header + trailer) return bytes;
  const std::string_view all = bytes;
  const auto put = [&](std::size_t place, std::uint64_t number) {
    std::memcpy(&bytes[place], &number, sizeof number);
  };
  const auto checksum_of = [](std::string_view section) {
    const std::uint64_t hash = hash_bytes(section);
    return hash_bytes({reinterpret_cast<const char*>(&hash), section.empty() ? 0 : sizeof hash});
  };
  std::uint64_t dimension_bytes = 0;
  std::memcpy(&dimension_bytes, &bytes[24], sizeof dimension_bytes);
  const std::string_view body = all.substr(header, all.size() - header - trailer);
  put(32, hash_bytes(all.substr(8, 24)));
  put(all.size() - 16, checksum_of(body.substr(0, dimension_bytes)));
  put(all.size() - 8, checksum_of(body.substr(std::min<std::uint64_t>(dimension_bytes, body.size()))));
  return bytes;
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
    if (!message.starts_with("f:") || printable(message, "\n") != message)
      throw std::logic_error("bad message: " + message);
  }
}

}  // namespace polyad::tests
