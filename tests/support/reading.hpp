#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>

#include <polyad/error.hpp>
#include <polyad/read.hpp>

namespace polyad::tests {

using Strings = std::vector<std::string>;

inline std::filesystem::path sample(std::string_view name) {
  return std::filesystem::path(POLYAD_SOURCE_DIR) / "tests/samples" / name;
}

/// Each tuple as its labels, joined by slashes.
inline Strings tuples_of(const Reading& reading) {
  Strings tuples;
  for (std::size_t t = 0; t < reading.context.tuple_count(); ++t) {
    std::string& tuple = tuples.emplace_back();
    for (std::size_t j = 0; j < reading.context.arity(); ++j) {
      if (j > 0) tuple += '/';
      tuple += reading.context.dimension(j).label(reading.context.tuple(t)[j]);
    }
  }
  return tuples;
}

inline Strings names_of(const Reading& reading) {
  Strings names;
  for (const Dimension& dimension : reading.context.dimensions()) names.push_back(dimension.name());
  return names;
}

inline Ids shape_of(const Reading& reading) {
  Ids shape;
  for (const Dimension& dimension : reading.context.dimensions()) shape.push_back(dimension.size());
  return shape;
}

/// The message with which the text is refused.
inline std::string refusal(const std::string& text, const std::string& name,
                           const ReadOptions& options = {}) {
  try {
    parse_context(text, name, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

inline auto names(const std::string& place, const std::string& cause) {
  return testing::AllOf(testing::StartsWith(place + ": "), testing::HasSubstr(cause));
}

/// The message offers these options, each on a line of its own, and no others.
inline auto offers(const std::string& place, const Strings& options) {
  const auto offered = [](const std::string& message) {
    Strings found;
    for (std::size_t at = 0; (at = message.find("\n  to ", at)) != std::string::npos;) {
      at = message.find('`', at);
      found.push_back(message.substr(at, message.find('\n', at) - at));
      std::erase(found.back(), '`');
    }
    return found;
  };
  return testing::AllOf(testing::StartsWith(place + ": "),
                        testing::ResultOf(offered, testing::ElementsAreArray(options)));
}

}  // namespace polyad::tests
