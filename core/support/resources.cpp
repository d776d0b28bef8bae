#include "support/resources.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "support/error.hpp"
#include "support/text.hpp"

namespace polyad {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

Words words_of(std::istream&& text) { return {std::istream_iterator<std::string>(text), {}}; }

/// Gives nothing for a missing file, and for "max" and -1, which both mean no limit.
std::optional<double> number_in(const fs::path& file, std::size_t place = 0) {
  const Words words = words_of(std::ifstream(file));
  const auto number = place < words.size() ? parse_whole_number(words[place]) : std::nullopt;
  return number ? std::optional(static_cast<double>(*number)) : std::nullopt;
}

void tighten(std::optional<double>& limit, std::optional<double> amount, std::optional<double> per = 1) {
  if (amount && per > 0)
    limit = std::min(limit.value_or(*amount / per.value_or(1)), *amount / per.value_or(1));
}

void read_group(const fs::path& group, CgroupLimits& limits) {
  tighten(limits.cores, number_in(group / "cpu.max"), number_in(group / "cpu.max", 1));
  tighten(limits.cores, number_in(group / "cpu.cfs_quota_us"), number_in(group / "cpu.cfs_period_us"));
  for (const char* const file : {"memory.max", "memory.high", "memory.limit_in_bytes"})
    tighten(limits.bytes, number_in(group / file));
}

bool lists(const std::string& list, const std::string& item) {
  return (',' + list + ',').find(',' + item + ',') != std::string::npos;
}

/// The process's group under a controller of version 1 or, for the empty name, under version 2.
std::optional<fs::path> own_group(const fs::path& root, const std::string& controller) {
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, group; std::getline(groups, id, ':') &&
                                           std::getline(groups, controllers, ':') &&
                                           std::getline(groups, group);) {
    if (lists(controllers, controller)) return group;
  }
  return std::nullopt;
}

/// In a container, a mount shows only the groups from `shown` down.
void read_ancestry(fs::path folder, const fs::path& shown, const fs::path& group, CgroupLimits& limits) {
  read_group(folder, limits);
  for (const fs::path& step : group.lexically_relative(shown)) {
    if (step == ".." || step == ".") return;
    read_group(folder /= step, limits);
  }
}

double address_space() {
  rlimit all{RLIM_INFINITY, RLIM_INFINITY};
  rlimit data = all;
  getrlimit(RLIMIT_AS, &all);
  getrlimit(RLIMIT_DATA, &data);
  return static_cast<double>(std::min(all.rlim_cur, data.rlim_cur));
}

}  // namespace

// A line of mountinfo has the mount's root and place as its fourth and fifth words, and ends with the type,
// the source and the options: proc(5).
CgroupLimits cgroup_limits(const fs::path& root) {
  CgroupLimits limits;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    if (line.find(" - cgroup") == std::string::npos) continue;
    const Words words = words_of(std::istringstream(line));
    if (words.size() < 8) continue;
    const bool is_version_2 = words[words.size() - 3] == "cgroup2";
    for (const std::string controller : {"", "cpu", "memory"}) {
      if (is_version_2 ? !controller.empty() : !lists(words.back(), controller)) continue;
      if (const auto group = own_group(root, controller))
        read_ancestry(root / fs::path(words[4]).relative_path(), words[3], *group, limits);
    }
  }
  return limits;
}

std::size_t available_cores() {
  static const std::size_t cores = [] {
    std::array<cpu_set_t, 8> mask{};  // Linux has at most 8,192 processors.
    sched_getaffinity(0, sizeof mask, mask.data());
    const double quota = std::ceil(cgroup_limits().cores.value_or(max_threads));
    // A thread reserves some 70 MB of addresses for its stack and its heap, and the data needs as much again.
    const double with_room = address_space() / 140e6;
    const auto allowed = static_cast<double>(CPU_COUNT_S(sizeof mask, mask.data()));
    return static_cast<std::size_t>(std::max(1.0, std::min({allowed, quota, with_room})));
  }();
  return cores;
}

bool has_address_limit() { return address_space() < static_cast<double>(RLIM_INFINITY); }

bool has_addresses_for(std::size_t bytes) {
  void* const room =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return room != MAP_FAILED && munmap(room, bytes) == 0;
}

std::uint64_t physical_memory() {
  const auto bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return static_cast<std::uint64_t>(std::min(bytes, cgroup_limits().bytes.value_or(bytes)));
}

void require_memory(const std::string& file, double tuples, double least_bytes, double usual_bytes) {
  constexpr double worth_asking = 64e6;
  if (tuples * least_bytes < worth_asking) return;
  const double most = std::min(static_cast<double>(physical_memory()), address_space());
  if (tuples * least_bytes <= most) return;
  const std::string cause = fmt::format(
      "a context of some {:.0f} million tuples needs about {} of memory, on top of what the program and each "
      "thread "
      "take, and this process may use {} in all; give it more, or use a part of the context",
      std::max(1.0, tuples / 1e6), as_size(tuples * usual_bytes), as_size(most));
  throw InputError(file, 0, cause, InputError::Kind::too_large);
}

void release_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void reset_peak_memory() {
  release_free_memory();
  std::ofstream("/proc/self/clear_refs") << 5;  // See proc(5).
}

fs::path usual_temp_dir() {
  if (const char* const named = std::getenv("TMPDIR"); named != nullptr && *named != '\0') return named;
  return access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp";
}

std::uint64_t usual_memory_limit() {
  // Stacks and malloc reserve many addresses that they never touch.
  return static_cast<std::uint64_t>(0.8 *
                                    std::min(static_cast<double>(physical_memory()), address_space() / 2));
}

std::uint64_t resident_memory_bytes() {
  const double pages = number_in("/proc/self/statm", 1).value_or(0);
  return static_cast<std::uint64_t>(pages) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

// ru_maxrss will not do, since Linux carries it over from the process that started this one.
std::uint64_t peak_memory_bytes() {
  constexpr std::uint64_t kibibyte = 1024;
  std::ifstream status("/proc/self/status");
  std::uint64_t peak = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:" && status >> peak) return peak * kibibyte;
  }
  return 0;
}

}  // namespace polyad
