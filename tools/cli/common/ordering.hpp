// What `order` and `explore` share.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <polyad/order.hpp>

#include "common/command.hpp"
#include "common/request.hpp"

namespace polyad::cli {

struct Ordering : Request {
  std::string by;
  std::vector<std::string> around;
  std::optional<std::size_t> depth;
  WriteOrderOptions look;
};

/// The file, and the sections Order and Search.
void add_order_options(Options& options, Ordering& request);
/// --labels and --max-labels.
void add_look_options(Options& section, const std::string& usual_labels, Ordering& request);

/// With its names looked up in the context. Throws InputError.
OrderOptions order_options_of(const Ordering& request, const Context& context, const Query& query);

/// Reads the context, and runs work that has no part of a result to give. The control's flag is set at the
/// request's time limit.
Status run_whole_or_not(const Request& request,
                        const std::function<void(const Context&, const Control&)>& work);

}  // namespace polyad::cli
