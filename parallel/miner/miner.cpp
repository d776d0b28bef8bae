#include <polyad/miner.hpp>

#include "graph/threads.hpp"
#include "miner/run.hpp"

namespace polyad {

Miner::Miner(const Context& context) : context_(&context), index_(std::make_shared<SharedIndex>()) {}

Miner::Miner(const Context& context, const Control& control) : Miner(context) {
  with_threads(control.threads, [&] { index_->get(context, {}, Terminator(control)); });
}

Result Miner::collect(const Query& query, const Control& control) const {
  return Run{*context_, query, control, {}, index_}.collect();
}

Summary Miner::count(const Query& query, const Control& control) const {
  return Run{*context_, query, control, {}, index_}.count();
}

Written Miner::write(const Query& query, const Listing& listing, const Write& write,
                     const Control& control) const {
  return Run{*context_, query, control, {}, index_}.write(listing, write);
}

}  // namespace polyad
