// The kinds of value that options take, and how the command line writes each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include <polyad/query.hpp>

namespace polyad::options {

/// A value does not fit its option. The client puts its name for the option before the message, which goes on
/// as in "takes a number from 1 up".
struct BadValue : std::runtime_error {
  explicit BadValue(const std::string& message) : std::runtime_error(message) {}
};

/// How an option stands on a command line.
enum class Use : std::uint8_t {
  flag,
  once,
  /// The option may come again, with one value each time.
  repeated,
  /// The option takes all values up to the next option.
  several,
};

template <class Value>
struct Kind {
  /// The Python package converts a value by this name. It is empty for a kind that only the command has.
  std::string_view name;
  /// Throws BadValue.
  Value (*parse)(std::string_view text);
  Use use = Use::once;
};

using Texts = std::vector<std::string>;
using Numbers = std::vector<std::uint64_t>;
/// A number of elements, or a share of their dimension.
using Size = std::variant<std::uint64_t, double>;
/// A dimension, a text that counts alone if it is one of its labels, and the labels that count otherwise. In
/// Python a tuple may be one label or several.
using LabelsOfDimension = std::tuple<std::string, std::optional<std::string>, Texts>;
/// The command gives a text, DIMENSION=LABEL.
using ElementNames = std::variant<std::string, LabelsOfDimension>;
/// Columns, each with the text that separates its items.
using Separators = std::vector<std::pair<std::string, std::string>>;
/// Dimensions, each with a file and perhaps the names of two of its columns.
using LookupFiles = std::vector<std::tuple<std::string, std::filesystem::path, Texts>>;

/// The position of a word among choices such as "fast|paper". Throws BadValue.
std::size_t position_among(std::string_view choices, std::string_view word);

namespace kinds {

extern const Kind<bool> flag;

/// Only the second of these kinds takes an empty text.
extern const Kind<std::string> text, any_text;
/// Each value of the option is one text.
extern const Kind<std::string> several_texts;
/// The name of a dimension or a column.
extern const Kind<std::string> name;
/// Names with commas between them. Python may give an empty list only for the first of these kinds.
extern const Kind<Texts> names, some_names;
extern const Kind<Texts> repeated_names;
/// Python may give no label only for the first of these kinds.
extern const Kind<std::vector<ElementNames>> elements, some_elements;
/// Some characters, or the word tab or space.
extern const Kind<std::string> separator;
extern const Kind<Separators> separators;
extern const Kind<LookupFiles> lookup_files;

extern const Kind<std::uint64_t> whole, positive, threads;
/// A whole number that may be written as 1e8.
extern const Kind<std::uint64_t> large;
extern const Kind<double> number;
/// `95%` or `0.95`.
extern const Kind<double> share;
/// `2` or `5%`.
extern const Kind<Size> size;
extern const Kind<std::vector<Size>> sizes;
/// `100,20,5` or `100x20x5`.
extern const Kind<Numbers> shape;
/// `90`, `90s`, `15m`, `2.5h` or `3d`.
extern const Kind<Seconds> seconds;
/// `500M`, `4G` or `4GiB`, in powers of 1024.
extern const Kind<std::uint64_t> bytes;
/// `3/8` is the third of eight shards.
extern const Kind<Shard> shard;

/// `4,6,8`, where an item may be a range with its ends: `1:20`, `10:50:5` for steps of 5, or `8:64:x2` to
/// double.
extern const Kind<Numbers> whole_ranges;
/// `0.1:0.9:0.2`, where the step is 0.1 unless given.
extern const Kind<std::vector<double>> number_ranges;
/// `100x20x5,9x9x4x2`, or a single shape as `100,20,5`.
extern const Kind<std::vector<Numbers>> shapes;

}  // namespace kinds
}  // namespace polyad::options
