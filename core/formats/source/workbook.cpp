#include "formats/source/workbook.hpp"

#include <algorithm>

#include "formats/source/text_stream.hpp"
#include "io/process.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline source {
namespace {

/// Between a date and its time. XML cannot hold it, so no cell has one.
constexpr char time_mark = '\1';

/// Each sheet follows a line such as "\f 1 - Name". No cell has a form feed either.
std::string convert_sheets(std::string_view workbook, const std::string& file, const ReadOptions& options,
                           const Terminator& terminator) {
  const std::uint64_t most_bytes = TextStream::free_bytes + (TextStream::max_ratio * workbook.size());
  // Tabs win every guess at the delimiter. The formats of the cells would write 1e-9 as 0, and drop years.
  ProgramCall call{.program = "xlsx2csv",
                   .arguments = {"/dev/stdin", "--all", "--sheetdelimiter", "\\f", "--delimiter", "tab",
                                 "--floatformat", "%.15g", "--dateformat",
                                 fmt::format("%Y-%m-%d{}%H:%M:%S", time_mark), "--timeformat", "%H:%M:%S"},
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

/// Leaves out the times at midnight.
void take_text(std::string_view rows, Sheet& sheet) {
  constexpr std::string_view midnight = "00:00:00";
  constexpr std::string_view earliest = "1920-01-01";
  for (sheet.text = take_until(rows, time_mark); !rows.empty(); sheet.text += take_until(rows, time_mark)) {
    const std::string_view date =
        std::string_view(sheet.text).substr(sheet.text.size() - std::min(sheet.text.size(), earliest.size()));
    if (date < earliest && sheet.early_date.empty()) sheet.early_date = date;
    rows.starts_with(midnight) ? rows.remove_prefix(midnight.size()) : sheet.text.push_back(' ');
  }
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
    if (!wanted.empty() && folded(name) == wanted) {
      sheet = {.names = {std::string(name)}};
      take_text(text, sheet);
      return sheet;
    }
    if (text.find_first_not_of("\t\n\" ") == std::string_view::npos) continue;
    if (sheet.names.empty()) take_text(text, sheet);
    sheet.names.emplace_back(name);
  }
  if (wanted.empty()) return sheet;
  throw InputError(
      file, 0,
      fmt::format("has no sheet {}; give `sheet` one of {}", quote(options.sheet), quote_some(sheet.names)),
      InputError::Kind::parameter);
}

}  // namespace polyad::inline formats::inline source
