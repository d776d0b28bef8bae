#include "jobs/mpi/job_specification.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "jobs/checkpoint/wire.hpp"
#include "support/error.hpp"

namespace polyad::mpi {
namespace {

/// The first number of a specification. It rises with every change to the messages between ranks, and lies
/// far above any plan's version, which a rank of another release may send first.
constexpr std::uint64_t protocol = 1001;

/// A longer time limit is sent as this one, which is some 30 years.
constexpr Seconds longest_limit{1e9};

}  // namespace

std::string JobSpecification::encode(const JobPart& job_part, std::size_t threads,
                                     std::optional<Seconds> time_left) {
  std::string out;
  wire::put(out, protocol);
  wire::put(out, job_part.plan);
  wire::put_text(out, job_part.manifest.text());
  wire::put(out, job_part.manifest.id);
  wire::put_text(out, std::filesystem::absolute(job_part.folder.path()).string());
  wire::put(out, job_part.shard.index);
  wire::put(out, std::vector(job_part.done_early.begin(), job_part.done_early.end()));
  wire::put(out, threads);
  wire::put(out, time_left ? 1 : 0);
  if (time_left)
    wire::put(out, std::chrono::ceil<Milliseconds>(std::clamp(*time_left, Seconds(), longest_limit)).count());
  return out;
}

JobSpecification JobSpecification::decode(std::string_view bytes) {
  wire::Reader reader(bytes);
  const std::uint32_t plan = Tuning().plan_version;
  auto manifest = reader.number() == protocol && reader.number() == plan
                      ? Manifest::parse(reader.text(), "job.json")
                      : std::nullopt;
  if (!manifest)
    throw conflict("", "the ranks run different releases of polyad-mpi; install the same on every node");
  manifest->id = reader.number();

  JobPart job_part{JobFolder(reader.text()), *manifest, {reader.small_number(), manifest->shards}, plan};
  for (Unit& unit : reader.units()) job_part.done_early.insert(std::move(unit));
  const std::size_t threads = reader.number();
  std::optional<Seconds> time_left;
  if (reader.number() != 0) time_left = Milliseconds(reader.number());
  return {threads, time_left, std::move(job_part)};
}

}  // namespace polyad::mpi
