// Each program built from this file fuzzes the reader that it is named for. `fuzz_detect` leaves the format
// open.
#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "tests/support/round_trip.hpp"

namespace {

std::optional<polyad::ContextFormat> format;

/// Each bit of the number turns an option on.
polyad::ReadOptions with_shaping(polyad::ReadOptions options, std::size_t bits) {
  const auto next = [&] { return (bits /= 2) % 4 == 1; };
  options.scale = next();
  if (next()) options.key = {"1"};
  if (next()) options.above = 0.5;
  if (next()) options.split = {{"2", ","}};
  if (next()) options.ignore = {"3"};
  if (next()) options.columns = {"2", "1+4"};
  options.fold_case = next();
  if (next()) options.skip_footer = 1;
  if (next()) options.value = "3";
  if (next()) options.header_rows = 2;
  if (next()) options.delimiter = "::";
  if (next() && options.scale) options.bins = 2;
  if (next() && options.scale) options.ordinal = {"2"};
  return options;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer chooses these names.

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string_view program = **argv;
  const std::string_view name = program.substr(program.rfind('_') + 1);
  if (name != "detect") format = polyad::context_format_named(name);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  // A workbook would start a program each time.
  if (bytes.starts_with("PK")) return 0;
  // Large products are within the limits, but slow.
  const bool may_expand = !format || format == polyad::ContextFormat::peeler;
  if (may_expand && std::ranges::count(bytes, ',') > 14 && std::ranges::count(bytes, ' ') > 1) return 0;

  polyad::ReadOptions options{.format = format};
  polyad::tests::check_reading(bytes, options);
  polyad::tests::check_reading(bytes, with_shaping(options, std::hash<std::string>()(bytes)));
  // With wrong checksums, hardly any input would reach the rest of the reader.
  if (format == polyad::ContextFormat::binary)
    polyad::tests::check_reading(polyad::tests::with_right_checksums(bytes), options);
  if (size % 4 != 0) return 0;
  if (size % 8 == 0) options.columns = {size % 16 == 0 ? "a" : "2", "1"};
  if (size % 12 == 0) options.header = size % 24 == 0;
  options.skip_incomplete = true;
  if (format == polyad::ContextFormat::rcft) options = {.format = format, .context = "owns"};
  polyad::tests::check_reading(bytes, options);
  return 0;
}

// NOLINTEND(readability-identifier-naming)
