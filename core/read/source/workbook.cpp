#include "read/source/workbook.hpp"

#include <array>
#include <cstdlib>
#include <span>

#include "io/process.hpp"
#include "read/source/text_stream.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace polyad {
namespace {

/// The first line keeps Python from importing modules of the folder in which it runs.
constexpr const char* workbook_script = "import sys; sys.path = list(filter(None, sys.path))\n"
#include "workbook.py.inc"
    ;

/// Runs the script in the first Python that has openpyxl. Debian's packages serve only /usr/bin/python3, and
/// another may come first on the PATH.
std::optional<ProgramOutput> run_workbook_script(std::string_view workbook, const std::string& sheet,
                                                 std::uint64_t most_bytes, const Call& call) {
  std::vector<std::string> arguments{"-c", workbook_script, std::to_string(most_bytes)};
  if (!sheet.empty()) arguments.push_back(sheet);
  for (const char* const python :
       std::array<const char*, 3>{std::getenv("POLYAD_PYTHON"), "python3", "/usr/bin/python3"}) {
    if (python == nullptr || *python == '\0') continue;
    // A relative folder in PYTHONPATH does not lead from the root to the user's files.
    auto output = run_program({.program = python,
                               .arguments = arguments,
                               .input = workbook,
                               .folder = "/",
                               .most_bytes = most_bytes},
                              call);
    if (output && output->out.starts_with('\0')) return output;
  }
  return std::nullopt;
}

/// Puts one of the script's verdicts into words.
InputError workbook_error(const std::string& file, std::string_view verdict,
                          std::span<const std::string> details, const std::string& wanted) {
  using Kind = InputError::Kind;
  const auto ask = [&](std::string message) {
    for (const std::string& name : details)
      message += fmt::format("\n  to read {}, pass `sheet={}`", quote(name), printable(name));
    return InputError(file, 0, message, Kind::parameter);
  };
  if (verdict == "tables") return ask(fmt::format("has {} sheets with a table", details.size()));
  if (verdict == "columns") return ask(fmt::format("has {} sheets with one cell to a row", details.size()));
  if (verdict == "hidden") return ask("has nothing in the sheets that are shown");
  if (verdict == "no such sheet") return ask(fmt::format("has no sheet {}", quote(wanted)));
  if (verdict == "formula")
    return malformed(file, 0,
                     "the formula in cell {} of {} has no stored value; recalculate the workbook in a "
                     "spreadsheet program, and save it",
                     details[0], quote(details[1]));
  if (verdict == "too large")
    return {file, 0,
            fmt::format("unpacks to more than {} times its size, which is the limit; save the sheet as CSV",
                        TextStream::max_ratio),
            Kind::too_large};
  if (verdict == "too wide")
    return {file, 0,
            fmt::format(
                "has values as far as cell {}, which is too large a table; clear those that stray from it",
                details[0]),
            Kind::too_large};
  if (verdict == "encrypted") return malformed(file, 0, "is encrypted; save it without a password");
  if (verdict == "no worksheet")
    return malformed(
        file, 0,
        "has no sheet of cells that openpyxl can read; save it as a plain Excel workbook, not a strict one");
  return malformed(file, 0, "is damaged, or no workbook ({}); copy it again, or save its table as CSV",
                   quote_some(details));
}

}  // namespace

bool is_workbook(std::string_view head, std::string_view extension) {
  return head.starts_with("PK\x03\x04") &&
         (extension == ".xlsx" || head.find("xl/workbook.xml") != std::string_view::npos ||
          head.find("xl/worksheets/") != std::string_view::npos);
}

Sheet read_sheet(std::string_view workbook, const std::string& file, const ReadOptions& options,
                 const Call& call) {
  const std::uint64_t most_bytes = TextStream::free_bytes + (TextStream::max_ratio * workbook.size());
  auto output = run_workbook_script(workbook, options.sheet, most_bytes, call);
  if (!output)
    throw InputError(file, 0,
                     "is an Excel workbook, which takes Python with openpyxl; install it (apt install "
                     "python3-openpyxl, or pip install openpyxl), or save the sheet as CSV",
                     InputError::Kind::unreadable);
  if (output->out.size() >= most_bytes) throw workbook_error(file, "too large", {}, options.sheet);
  if (!output->has_succeeded) {
    // The last line of a traceback has the cause.
    std::string_view cause = "it was killed";
    for (std::string_view lines = output->err; !lines.empty();) cause = take_until(lines, '\n');
    throw std::runtime_error(
        located(file, 0, fmt::format("Python failed to read the workbook: {}", printable(cause))));
  }

  std::string_view rest = std::string_view(output->out).substr(1);
  const std::string_view verdict = take_until(rest, '\0');
  std::vector<std::string> details;
  while (rest.find('\0') != std::string_view::npos) details.emplace_back(take_until(rest, '\0'));
  if (verdict != "read") throw workbook_error(file, verdict, details, options.sheet);
  output->out.erase(0, output->out.size() - rest.size());
  if (!options.sheet.empty()) details.resize(1);
  return {.text = std::move(output->out), .names = std::move(details)};
}

}  // namespace polyad
