#include <algorithm>
#include <array>

#include <polyad/write.hpp>

#include "support/error.hpp"

namespace polyad {

std::size_t choose_format(const std::filesystem::path& file, std::string_view format,
                          std::span<const OutputFormat> formats) {
  const std::string extension = format_extension(file);
  if (format.empty() && extension.empty()) return 0;
  const auto found = format.empty() ? std::ranges::find(formats, extension, &OutputFormat::extension)
                                    : std::ranges::find(formats, format, &OutputFormat::name);
  if (found != formats.end()) return static_cast<std::size_t>(found - formats.begin());

  std::vector<std::string_view> names;
  std::vector<std::string_view> extensions;
  for (const OutputFormat& known : formats) {
    if (std::ranges::count(names, known.name) == 0) names.push_back(known.name);
    if (!known.extension.empty()) extensions.push_back(known.extension);
  }
  if (!format.empty())
    throw wrong_parameter("this output has no format {}; pass `output_format` with one of {}", quote(format),
                          fmt::join(names, ", "));
  throw wrong_parameter(
      "{}: this output cannot be a {} file; end the name in one of {}, or keep it and pass `output_format`",
      file.string(), extension, fmt::join(extensions, ", "));
}

// The table is in the order of the enumeration.
ResultFormat result_format_for(const std::filesystem::path& file, std::string_view format) {
  constexpr std::array<OutputFormat, 5> formats{
      {{"text", ".txt"}, {"jsonl", ".jsonl"}, {"peeler", ""}, {"csv", ".csv"}, {"summary", ""}}};
  return static_cast<ResultFormat>(choose_format(file, format, formats));
}

}  // namespace polyad
