#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "jobs/checkpoint/wire.hpp"
#include "jobs/log_writer.hpp"
#include "miner/run.hpp"
#include "support/error.hpp"

namespace polyad::mpi {

inline void put_list(std::string& out, const auto& items) {
  wire::put(out, std::size(items));
  for (const auto item : items) wire::put(out, static_cast<std::make_unsigned_t<decltype(item)>>(item));
}

template <class List>
inline List take_list(wire::Reader& reader) {
  List list(reader.number(), 0);
  for (auto& item : list) item = static_cast<std::ranges::range_value_t<List>>(reader.number());
  return list;
}

/// All that a rank needs to join a job, but for the tuples.
struct JobSpecification {
  static std::string encode(const Run& run, const JobPart& job_part) {
    std::string out;
    wire::put(out, job_part.plan);
    wire::put(out, job_part.shard.index);
    wire::put(out, run.control.threads);
    put_list(out, job_part.manifest.text());
    put_list(out, std::filesystem::absolute(job_part.folder.path()).string());
    wire::put(out, std::vector(job_part.done_early.begin(), job_part.done_early.end()));
    return out;
  }

  /// Throws InputError if the sender has another plan of work.
  static JobSpecification decode(std::string_view bytes) {
    wire::Reader reader(bytes);
    const std::uint32_t plan = reader.small_number();
    const std::uint32_t shard = reader.small_number();
    const std::size_t threads = reader.number();
    const auto manifest = plan == Tuning().plan_version
                              ? Manifest::parse(take_list<std::string>(reader), "job.json")
                              : std::nullopt;
    if (!manifest)
      throw conflict("", "the ranks run different releases of polyad-mpi; install the same on every node");

    JobPart job_part{JobFolder(take_list<std::string>(reader)), *manifest, {shard, manifest->shards}, plan};
    for (Unit& unit : reader.units()) job_part.done_early.insert(std::move(unit));
    return {threads, std::move(job_part)};
  }

  std::size_t threads;
  JobPart job_part;
};

}  // namespace polyad::mpi
