#include "jobs/checkpoint/manifest.hpp"

#include <nlohmann/json.hpp>

#include "context/labels.hpp"
#include "context/tuple_store.hpp"
#include "support/error.hpp"
#include "support/hash.hpp"

namespace polyad {
namespace {

using Json = nlohmann::ordered_json;

std::uint64_t hash_tuples(const Context& context) {
  const std::size_t step = 1024 * context.arity() * sizeof(Id);
  const std::string_view bytes = bytes_of_tuples(context);
  std::uint64_t hash = 0;
  for (std::size_t at = 0; at < bytes.size(); at += step) hash = hash_bytes(bytes.substr(at, step), hash);
  return hash;
}

/// Queries of the same meaning get the same text. The job's id is a hash of it, so a query that versions 1
/// and 2 can express has their short form: shards that different releases began are then of one job.
Json selection_json(const Context& context, const Selection& selection) {
  Json dimensions = Json::array();
  for (std::size_t i = 0; i < context.arity(); ++i) {
    const Json chosen = has(selection.whole_dimensions(), i) ? Json("all") : Json(selection.listed(i));
    dimensions.push_back({{"chosen", chosen}, {"min_size", selection.least_size(i)}});
  }
  if (selection.has_only_least_sizes()) return dimensions;

  for (std::size_t i = 0; i < context.arity(); ++i) {
    dimensions[i].update(
        {{"max_size", selection.most_size(i)}, {"containing", Json::array()}, {"excluding", Json::array()}});
  }
  for (const auto [i, id] : selection.containing()) dimensions[i]["containing"].push_back(id);
  for (const auto [i, id] : selection.excluding()) dimensions[i]["excluding"].push_back(id);
  return {
      {"dimensions", dimensions}, {"min_area", selection.least_area()}, {"max_area", selection.most_area()}};
}

void read_constraints(const Json& selection, Constraints& into) {
  into.min_area = selection.at("min_area");
  if (selection.at("max_area") != Selection::unlimited)
    into.max_area = selection.at("max_area").get<std::uint64_t>();
  for (std::size_t i = 0; const Json& entry : selection.at("dimensions")) {
    into.max_size.push_back(entry.at("max_size"));
    for (const Id id : entry.at("containing")) into.containing.push_back({i, id});
    for (const Id id : entry.at("excluding")) into.excluding.push_back({i, id});
    ++i;
  }
}

/// Labels that are consecutive numbers are stored as a range, even if the input listed them.
Json dimensions_json(const std::vector<Dimension>& dimensions) {
  Json list = Json::array();
  for (const Dimension& dimension : dimensions) {
    Json& entry = list.emplace_back(Json{{"name", dimension.name()}});
    const auto first =
        static_cast<Id>(dimension.size() > 0 ? parse_whole_number(dimension.label(0)).value_or(0) : 0);
    if (counts_from(dimension, first)) {
      entry["first"] = first;
      entry["size"] = dimension.size();
    } else {
      entry["elements"] = dimension.labels();
    }
  }
  return list;
}

Dimension dimension_from(const Json& entry) {
  if (!entry.contains("elements"))
    return Dimension::numbered(entry.at("name"), entry.at("size"), entry.at("first"));
  // A job of version 1 may have a label twice.
  auto labels = entry.at("elements").get<std::vector<std::string>>();
  make_distinct(labels);
  return {entry.at("name"), std::move(labels)};
}

std::string hex(std::uint64_t number) { return fmt::format("{:016x}", number); }

Json job_json(const Manifest& manifest) {
  return {{"target", manifest.target == Target::introducers ? "introducers" : "concepts"},
          {"keeps_results", manifest.keeps_results},
          {"shards", manifest.shards},
          {"selection", Json::parse(manifest.selection)},
          {"tuples", hex(manifest.tuples_hash)},
          {"dimensions", dimensions_json(manifest.dimensions)}};
}

}  // namespace

Manifest Manifest::of(const Context& context, const Query& query, bool keeps_results) {
  const Selection selection(context, query);
  Manifest manifest{query.target,         keeps_results,
                    query.shard.count,    selection_json(context, selection).dump(),
                    hash_tuples(context), {context.dimensions().begin(), context.dimensions().end()}};
  manifest.id = hash_bytes(job_json(manifest).dump());
  return manifest;
}

std::optional<Manifest> Manifest::parse(std::string_view text, const std::string& file) try {
  const Json whole = Json::parse(text);
  const int version = whole.at("version");
  if (version > latest_version)
    throw malformed(file, 0, "is of version {}, and this polyad knows {}; use a later release", version,
                    latest_version);
  const Json& job = whole.at("job");
  const std::uint64_t id = hash_bytes(job.dump());
  if (whole.at("id") != hex(id)) return std::nullopt;
  Manifest manifest{job.at("target") == "introducers" ? Target::introducers : Target::concepts,
                    job.at("keeps_results"),
                    job.at("shards"),
                    job.at("selection").dump(),
                    std::stoull(job.at("tuples").get<std::string>(), nullptr, 16),
                    {},
                    id,
                    version};
  for (const Json& entry : job.at("dimensions")) manifest.dimensions.push_back(dimension_from(entry));
  return manifest;
} catch (const Json::exception&) {
  return std::nullopt;
}

std::string Manifest::text() const {
  Json job = job_json(*this);
  const std::string hash = hex(hash_bytes(job.dump()));
  return Json{{"version", version}, {"id", hash}, {"job", std::move(job)}}.dump() + '\n';
}

Query Manifest::query() const {
  Query query{.target = target, .shard = {0, shards}};
  const Json parsed = Json::parse(selection);
  if (parsed.is_object()) read_constraints(parsed, query.constraints);
  const Json& entries = parsed.is_object() ? parsed.at("dimensions") : parsed;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    query.constraints.min_size.push_back(entries[i].at("min_size"));
    const Json& chosen = entries[i].at("chosen");
    if (chosen.is_array()) {
      for (const Id element : chosen) query.elements.push_back({i, element});
    } else if (target == Target::introducers) {
      query.dimensions.push_back(i);
    }
  }
  return query;
}

// The ids of one job differ where version 1 stored a label twice.
bool Manifest::is_same_job(const Manifest& other) const {
  return id == other.id || job_json(*this) == job_json(other);
}

std::string Manifest::difference_from(const Manifest& other) const {
  if (tuples_hash != other.tuples_hash || dimensions_json(dimensions) != dimensions_json(other.dimensions))
    return "on another input";
  if (target != other.target) return target == Target::introducers ? "for introducers" : "for concepts";
  if (selection != other.selection)
    return "with another `dimensions`, `elements`, `min_size` or other constraint";
  if (keeps_results != other.keeps_results)
    return keeps_results ? "without `keeps_results=false`" : "with `keeps_results=false`";
  return shards == 1 ? "without `shard`" : fmt::format("in {} shards", shards);
}

}  // namespace polyad
