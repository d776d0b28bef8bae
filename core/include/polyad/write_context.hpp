#pragma once

#include <string>
#include <vector>

#include <polyad/context.hpp>
#include <polyad/context_format.hpp>
#include <polyad/output_file.hpp>

namespace polyad {

struct WriteOptions {
  ContextFormat format = ContextFormat::json;
  /// For `tuples` and `table`: a comma, a semicolon, a pipe or a tab.
  char delimiter = ',';
  /// For those two: writes a label such as `=1+1` without the apostrophe that keeps it text in a spreadsheet.
  bool raw_labels = false;
  /// Only the tuples matter: an unused element is lost with no warning, and a list of tuples may be empty.
  bool only_tuples = false;
};

struct WriteReport {
  /// What was changed in a way that reading undoes.
  std::vector<std::string> notes{};
  /// The labels and the elements that the format could not hold.
  std::vector<std::string> warnings{};
};

/// Passes the context's text to `write`, in blocks. Throws InputError, before the first block, if the format
/// cannot hold the context at all.
WriteReport write_context(const Context& context, const Write& write, const WriteOptions& options = {},
                          const Control& control = {});

}  // namespace polyad
