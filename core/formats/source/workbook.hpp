// Excel's .xlsx files, which the program xlsx2csv turns into text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <polyad/read.hpp>

#include "support/terminator.hpp"

namespace polyad::inline formats::inline source {

/// By the first bytes of a file, and its extension.
bool is_workbook(std::string_view head, std::string_view extension);

struct Sheet {
  /// A line for each row.
  std::string text{};
  /// Its own, and if none was asked for, those of the other sheets that are filled.
  std::vector<std::string> names{};
  /// xlsx2csv takes a number for a date if its format has a unit, such as `0 "days"`. A small one gives such
  /// a date.
  std::string early_date{};
};

/// The sheet that the options name, or else the first that is shown and filled. Throws InputError.
Sheet read_sheet(std::string_view workbook, const std::string& file, const ReadOptions& options,
                 const Terminator& terminator);

}  // namespace polyad::inline formats::inline source
