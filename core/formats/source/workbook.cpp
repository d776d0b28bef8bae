#include "formats/source/workbook.hpp"

#include <algorithm>

#include "formats/source/text_stream.hpp"
#include "io/process.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline source {
namespace {

/// Each sheet follows a line such as "\f 1 - Name". XML cannot hold a form feed, so no cell has one.
std::string convert_sheets(std::string_view workbook, const std::string& file, const ReadOptions& options,
                           const Terminator& terminator) {
  const std::uint64_t most_bytes = TextStream::free_bytes + (TextStream::max_ratio * workbook.size());
  // Tabs win every guess at the delimiter. Without a format, 1e-9 would be written as 0.
  const std::string delimiter = options.delimiter ? fmt::format("x{}", int{*options.delimiter}) : "tab";
  ProgramCall call{.program = "xlsx2csv",
                   .arguments = {"/dev/stdin", "--all", "--sheetdelimiter", "\\f", "--delimiter", delimiter,
                                 "--floatformat", "%.15g"},
                   .input = workbook,
                   .most_bytes = most_bytes};
  if (options.sheet.empty()) call.arguments.emplace_back("--exclude_hidden_sheets");
  auto output = run_program(call, terminator);
  if (!output)
    throw InputError(
        file, 0,
        "is an Excel workbook, which takes the program xlsx2csv; install it, or save the sheet as CSV",
        InputError::Kind::unreadable);
  if (output->out.size() >= most_bytes)
    throw InputError(
        file, 0,
        fmt::format("unpacks to more than {} times its size, which is the limit; save the sheet as CSV",
                    TextStream::max_ratio),
        InputError::Kind::too_large);
  if (!output->has_succeeded)
    throw malformed(file, 0,
                    "is no workbook that xlsx2csv can read; copy it again, or save its table as CSV");
  return std::move(output->out);
}

}  // namespace

bool is_workbook(std::string_view head, std::string_view extension) {
  return head.starts_with("PK\x03\x04") &&
         (extension == ".xlsx" || head.find("xl/workbook.xml") != std::string_view::npos ||
          head.find("xl/worksheets/") != std::string_view::npos);
}

Sheet read_sheet(std::string_view workbook, const std::string& file, const ReadOptions& options,
                 const Terminator& terminator) {
  const std::string sheets = convert_sheets(workbook, file, options, terminator);
  const std::string wanted = folded(options.sheet);
  Sheet sheet;
  std::string_view rest = sheets;
  for (take_until(rest, '\f'); !rest.empty();) {
    std::string_view text = take_until(rest, '\f');
    std::string_view name = take_until(text, '\n');
    take_until(name, '-');
    name = trim(name);
    // Excel ignores the case of a sheet's name.
    if (!wanted.empty() && folded(name) == wanted) return {std::string(text), {std::string(name)}};
    if (text.find_first_not_of("\t\n\" ") == std::string_view::npos) continue;
    if (sheet.names.empty()) sheet.text = text;
    sheet.names.emplace_back(name);
  }
  if (wanted.empty()) return sheet;
  throw InputError(
      file, 0,
      fmt::format("has no sheet {}; give `sheet` one of {}", quote(options.sheet), quote_some(sheet.names)),
      InputError::Kind::parameter);
}

}  // namespace polyad::inline formats::inline source
