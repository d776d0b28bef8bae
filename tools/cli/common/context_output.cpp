#include "common/context_output.hpp"

#include <algorithm>
#include <array>

#include "common/files.hpp"
#include "io/compression.hpp"

namespace polyad::cli {

WriteOptions context_write_options(const Request& request, ContextFormat by_default) {
  std::array<OutputFormat, 9> formats{{{"json", ".json"},
                                       {"tuples", ".csv"},
                                       {"tuples", ".tsv"},
                                       {"cxt", ".cxt"},
                                       {"cxt", ".ctx"},
                                       {"tns", ".tns"},
                                       {"table", ""},
                                       {"fimi", ".fimi"},
                                       {"peeler", ""}}};
  std::ranges::stable_partition(formats,
                                [&](OutputFormat format) { return format.name == name_of(by_default); });
  return {.format = context_format_named(formats.at(choose_format(request, formats)).name),
          .delimiter = inner_extension(request.output) == ".tsv" ? '\t' : ',',
          .raw_labels = request.read.raw_labels};
}

void output_context(const Request& request, const Context& context, const WriteOptions& options,
                    Output& output) {
  const WriteReport report =
      write_context(context, [&](std::string_view text) { output.write(text); }, options);
  output.commit();
  for (const std::string& note : report.notes) say_note(request, note);
  for (const std::string& warning : report.warnings) say("warning: " + warning);
}

}  // namespace polyad::cli
