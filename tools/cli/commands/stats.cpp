#include <array>

#include <nlohmann/json.hpp>

#include "commands/commands.hpp"

namespace polyad::cli {
namespace {

using Json = nlohmann::ordered_json;

Json dimensions_json(const Context& context, const Summary& summary) {
  if (summary.dimensions.empty()) return {};
  Json list = Json::array();
  for (const DimensionCounters& counters : summary.dimensions) {
    list.push_back({{"name", context.dimension(list.size()).name()},
                    {"slices", counters.slices},
                    {"introducers", counters.introducers},
                    {"slice_concepts", counters.slice_concepts},
                    {"most_slice_concepts", counters.most_slice_concepts},
                    {"search_nodes", counters.search_nodes},
                    {"extension_work", counters.extension_work}});
  }
  return list;
}

}  // namespace

std::string stats_json(const Context& context, const Written& written, Seconds reading, Seconds in_all) {
  constexpr std::array causes{"", "limit", "time-limit", "signal"};
  const Summary& summary = written.summary;
  const Phases& phases = summary.phases;
  const bool has_slice_concepts = summary.slice_concepts > 0 || summary.results == 0 || summary.slices == 0;
  const Json stats{
      {"complete", summary.complete},
      {"stopped_by",
       summary.complete ? Json() : Json(causes.at(static_cast<std::size_t>(summary.stopped_by)))},
      {"results", summary.results},
      {"slices", summary.slices},
      {"slice_concepts", has_slice_concepts ? Json(summary.slice_concepts) : Json()},
      {"search_nodes", summary.search_nodes},
      {"extension_work", summary.extension_work},
      {"seconds", in_all.count()},
      {"peak_memory_bytes", peak_memory_bytes()},
      {"threads", summary.threads},
      {"kernel", summary.kernel},
      {"digest", written.digest ? Json(fmt::format("{:016x}", *written.digest)) : Json()},
      {"phases",
       {{"read", reading.count()},
        {"index", phases.index.count()},
        {"search", phases.search.count()},
        {"sort", phases.sort.count()},
        {"write", phases.write.count()}}},
      {"dimensions", dimensions_json(context, summary)}};
  return printable(stats.dump()) + '\n';
}

}  // namespace polyad::cli
