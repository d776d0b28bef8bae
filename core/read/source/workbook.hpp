// Excel's .xlsx files, which the script workbook.py turns into text with openpyxl.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <polyad/read.hpp>

#include "support/call.hpp"

namespace polyad {

/// Recognises a workbook by its first bytes and its extension.
bool is_workbook(std::string_view head, std::string_view extension);

struct Sheet {
  /// The text has a record for each row from the first, and all have the same number of cells, between tabs.
  std::string text{};
  /// The sheet's own name comes first. If none was asked for, those of the other shown sheets follow.
  std::vector<std::string> names{};
};

/// Reads the sheet that the options name, or else the only shown one that holds a table. Throws InputError.
Sheet read_sheet(std::string_view workbook, const std::string& file, const ReadOptions& options,
                 const Call& call);

}  // namespace polyad
