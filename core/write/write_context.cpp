// The writer of each format, and how the format of an output file is chosen.
#include <algorithm>
#include <array>

#include <polyad/error.hpp>
#include <polyad/write.hpp>

#include "io/format_table.hpp"
#include "support/error.hpp"
#include "write/contexts/writers.hpp"

namespace polyad {
namespace {

struct FormatWriter {
  ContextFormat format;
  void (*write)(ContextWriter&);
};

/// Messages list the formats in this order.
constexpr auto writers = std::to_array<FormatWriter>({
    {ContextFormat::json, write_json},
    {ContextFormat::tuples, write_tuples},
    {ContextFormat::cxt, write_cxt},
    {ContextFormat::tns, write_tns},
    {ContextFormat::binary, write_binary},
    {ContextFormat::table, write_table},
    {ContextFormat::fimi, write_fimi},
    {ContextFormat::peeler, write_peeler},
});

}  // namespace

WriteOptions write_options_for(const std::filesystem::path& file, std::string_view format,
                               ContextFormat usual) {
  std::vector<OutputFormat> formats;
  for (const FormatWriter& writer : writers) {
    const FormatNames& names = names_of_format(writer.format);
    for (const std::string_view extension : names.extensions) formats.push_back({names.name, extension});
  }
  std::ranges::stable_partition(formats, [&](OutputFormat known) { return known.name == name_of(usual); });
  return {.format = context_format_named(formats.at(choose_format(file, format, formats)).name),
          .delimiter = format_extension(file) == ".tsv" ? '\t' : ','};
}

WriteReport write_context(const Context& context, const Write& write, const WriteOptions& options,
                          const Control& control) {
  const auto* const found = std::ranges::find(writers, options.format, &FormatWriter::format);
  if (found == writers.end())
    throw wrong_parameter("polyad reads {}, but does not write it", name_of(options.format));
  if (std::string_view(",;|\t").find(options.delimiter) == std::string_view::npos)
    throw InputError("the delimiter to write is a comma, a semicolon, a pipe or a tab");
  const ForEach for_each{Call(control)};
  ContextWriter writer(write, context, options, for_each);
  found->write(writer);
  return std::move(writer).finish();
}

}  // namespace polyad
