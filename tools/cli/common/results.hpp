// What the commands that write results share.
#pragma once

#include <polyad/write.hpp>

#include "common/output.hpp"
#include "common/request.hpp"

namespace polyad::cli {

struct ResultRequest : Request {
  Listing listing;
};

/// -o, --format, --count and the options for results that do not fit in memory.
Options add_result_options(Options& options, ResultRequest& request);

/// The request's listing, with its format and its notes. Throws InputError.
Listing listing_for(const ResultRequest& request);

/// Passes text on, and keeps the status line out of its way.
Write writer_to(Output& output, const Listing& listing);

/// For the listing's progress, where a bar would not get between the results.
std::function<void(const Progress&)> writing_bar(const Request& request, const Output& output);

/// What a reader has to know of the format text.
void say_legend(const ResultRequest& request, const Context& context, Target target, std::uint64_t results);

}  // namespace polyad::cli
