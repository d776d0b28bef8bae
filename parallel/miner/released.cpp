// The functions that take Parameters, each a short wrapper of a Miner.
#include <polyad/error.hpp>
#include <polyad/miner.hpp>

#include "miner/run.hpp"

namespace polyad {
namespace {

Query query_of(const Parameters& given, Target target) {
  return {target, given.dimensions, given.elements, {given.min_size}, given.top, given.shard};
}

Control control_of(const Parameters& given) {
  Control control{given.threads,   given.stop,   given.limit,  given.time_limit, {},
                  given.algorithm, given.kernel, given.measure};
  if (!given.progress) return control;
  control.progress = [&given](const Progress& progress) {
    if (progress.stage == Stage::search) given.progress(progress);
  };
  return control;
}

Summary visit_each(const Context& context, const Parameters& parameters, Target target,
                   const Visitor& visit) {
  Batches batches = Miner(context).batches(query_of(parameters, target), control_of(parameters));
  Concept found;
  for (ConceptList batch = batches.next(); !batch.empty(); batch = batches.next()) {
    for (std::size_t k = 0; k < batch.size(); ++k) {
      batch.unpack(k, found);
      if (visit(found) && (parameters.stop == nullptr || !*parameters.stop)) continue;
      Summary summary = batches.finish();
      summary.results -= batch.size() - k - 1;
      summary.complete = false;
      summary.stopped_by = Stop::request;
      return summary;
    }
  }
  return batches.finish();
}

Estimate estimate_of(const Context& context, const Parameters& parameters, Target target) try {
  return Miner(context).estimate(query_of(parameters, target), control_of(parameters));
} catch (const Stopped&) {
  return {.confidence = Confidence::at_least};
}

}  // namespace

Result introducers(const Context& context, const Parameters& parameters) {
  return Run{context, query_of(parameters, Target::introducers), control_of(parameters)}.collect(true);
}

Summary count_introducers(const Context& context, const Parameters& parameters) {
  return Miner(context).count(query_of(parameters, Target::introducers), control_of(parameters));
}

Summary for_each_introducer(const Context& context, const Parameters& parameters, const Visitor& visit) {
  return visit_each(context, parameters, Target::introducers, visit);
}

Written list_introducers(const Context& context, const Parameters& parameters, const Listing& listing,
                         const Write& write) {
  return Miner(context).write(query_of(parameters, Target::introducers), listing, write,
                              control_of(parameters));
}

Estimate estimate_introducers(const Context& context, const Parameters& parameters) {
  return estimate_of(context, parameters, Target::introducers);
}

Summary run_introducers_job(const Context& context, const Parameters& parameters, const Job& job) {
  return Miner(context).run_job(query_of(parameters, Target::introducers), job, control_of(parameters));
}

Result concepts(const Context& context, const Parameters& parameters) {
  return Run{context, query_of(parameters, Target::concepts), control_of(parameters)}.collect(true);
}

Summary count_concepts(const Context& context, const Parameters& parameters) {
  return Miner(context).count(query_of(parameters, Target::concepts), control_of(parameters));
}

Summary for_each_concept(const Context& context, const Parameters& parameters, const Visitor& visit) {
  return visit_each(context, parameters, Target::concepts, visit);
}

Written list_concepts(const Context& context, const Parameters& parameters, const Listing& listing,
                      const Write& write) {
  return Miner(context).write(query_of(parameters, Target::concepts), listing, write, control_of(parameters));
}

Estimate estimate_concepts(const Context& context, const Parameters& parameters) {
  return estimate_of(context, parameters, Target::concepts);
}

Summary run_concepts_job(const Context& context, const Parameters& parameters, const Job& job) {
  return Miner(context).run_job(query_of(parameters, Target::concepts), job, control_of(parameters));
}

Verdict verify(const Context& context, const std::filesystem::path& results, const Parameters& parameters,
               const VerifyOptions& options) {
  Control control = control_of(parameters);
  control.time_limit.reset();
  return Miner(context).verify(results, query_of(parameters, Target::introducers), options, control);
}

Reduction reduce(const Context& context, std::size_t threads) {
  return reduce(context, Control{.threads = threads});
}

}  // namespace polyad
