#pragma once

#include <optional>
#include <string>

#include <polyad/error.hpp>

#include "common/request.hpp"
#include "support/text.hpp"

namespace polyad::cli {

/// A request that is about the results of `introducers` or of `concepts`.
struct AboutResults : Request {
  std::optional<bool> all_concepts;
};

/// The selection options of those two commands, and --of to choose between them. Returns their section.
inline Options add_target_options(Options& options, const std::string& by_default, AboutResults& request) {
  Options search = add_selection_options(options, true, request);
  add_top_option(search, request);
  search.value("--of", "WHAT", "introducers or concepts [" + by_default + "]", [&](const std::string& what) {
    if (what != "introducers" && what != "concepts")
      throw InputError("--of takes introducers or concepts, not " + quote(what));
    request.all_concepts = what == "concepts";
  });
  return search;
}

}  // namespace polyad::cli
