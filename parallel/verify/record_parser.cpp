#include "verify/record_parser.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <simdjson.h>

#include "support/text.hpp"

namespace polyad {
namespace {

namespace json = simdjson::dom;

/// The value of one of a record's two keys.
std::optional<ParseFailure> parse_lists(const Context& context, json::object record, std::string_view key,
                                        std::vector<Ids>& into) {
  const auto no_lists = [&] {
    return ParseFailure{fmt::format("not a record: '{}' is no list of lists of strings", key)};
  };
  std::size_t uses = 0;
  for (const auto field : record) uses += field.key == key;
  if (uses != 1)
    return ParseFailure{uses == 0 ? fmt::format("not a record: it has no '{}'", key)
                                  : fmt::format("not a record: it has '{}' twice", key)};

  json::array lists;
  if (record[key].get(lists) != simdjson::SUCCESS) return no_lists();
  if (lists.size() != context.arity()) {
    return ParseFailure{fmt::format("'{}' has {} lists than the context's {} dimensions", key,
                                    lists.size() > context.arity() ? "more" : "fewer", context.arity()),
                        false};
  }
  into.resize(context.arity());
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Dimension& dimension = context.dimension(j);
    json::array labels;
    if (lists.at(j).get(labels) != simdjson::SUCCESS) return no_lists();
    into[j].clear();
    for (const json::element entry : labels) {
      std::string_view label;
      if (entry.get(label) != simdjson::SUCCESS) return no_lists();
      const auto id = dimension.find(label);
      if (!id)
        return ParseFailure{
            fmt::format("dimension {} has no element {}", quote(dimension.name()), quote(label)), false};
      into[j].push_back(*id);
    }
    std::ranges::sort(into[j]);
    if (const auto twice = std::ranges::adjacent_find(into[j]); twice != into[j].end()) {
      return ParseFailure{fmt::format("'{}' has {} of dimension {} twice", key,
                                      quote(dimension.label(*twice)), quote(dimension.name())),
                          false};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<ParseFailure> parse_record(const Context& context, std::string_view line, Concept& into) {
  thread_local json::parser parser;
  json::object record;
  const simdjson::error_code error = parser.parse(line.data(), line.size()).get(record);
  if (error == simdjson::MEMALLOC) throw std::bad_alloc();
  if (error == simdjson::INCORRECT_TYPE) return ParseFailure{"not a record: it is no JSON object"};
  if (error != simdjson::SUCCESS) return ParseFailure{"not valid JSON: the line is cut short or damaged"};
  if (auto failure = parse_lists(context, record, "concept", into.components)) return failure;
  return parse_lists(context, record, "introduces", into.introduces);
}

std::size_t longest_record(const Context& context) {
  constexpr std::size_t for_other_keys = std::size_t{16} << 20U;
  constexpr std::size_t number_and_punctuation = 16;
  constexpr std::size_t longest_escape = 6;
  std::size_t all_labels = 0;
  for (const Dimension& dimension : context.dimensions()) {
    all_labels += dimension.size() * number_and_punctuation;
    for (const std::string& label : dimension.labels()) all_labels += label.size() * longest_escape;
  }
  return (2 * all_labels) + for_other_keys;
}

}  // namespace polyad
