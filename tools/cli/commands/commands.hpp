#pragma once

#include <string>

#include <polyad/polyad.hpp>

#include "common/output.hpp"

namespace polyad::cli {

/// Runs a job on MPI ranks, and writes its results if there is a listing.
using RunOnRanks = std::function<Written(const Context&, const Query&, const Job&,
                                         const std::optional<Listing>&, const Write&, const Control&)>;

/// With ranks, `introducers` and `concepts` run only jobs.
Command introducers_command(const RunOnRanks& on_ranks = {});
Command concepts_command(const RunOnRanks& on_ranks = {});
Command cover_command();
Command rules_command();
Command estimate_command();
Command status_command();
Command merge_command();
Command info_command();
Command convert_command();
Command order_command();
Command explore_command();
Command verify_command();
Command reduce_command();
Command slice_command();
Command generate_command();
Command study_command();
Command worst_command();

/// The JSON object of --stats, with the summary and the peak memory of this process.
std::string stats_json(const Context& context, const Written& written, Seconds reading, Seconds in_all);

}  // namespace polyad::cli
