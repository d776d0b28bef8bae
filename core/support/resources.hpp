// What the system lets this process use. oneTBB follows the affinity mask, but no control group.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include <polyad/control.hpp>

namespace polyad {

struct CgroupLimits {
  /// The CPU quota, which need not be whole cores.
  std::optional<double> cores{};
  std::optional<double> bytes{};
};

/// The tightest limits on the process's control groups and their ancestors, of version 1 or 2. Only tests
/// give another root.
CgroupLimits cgroup_limits(const std::filesystem::path& root = "/");

/// The cores that the affinity mask, the control groups and a limit on addresses allow.
std::size_t available_cores();
/// The least of the machine's memory and the control groups'.
std::uint64_t physical_memory();
/// Whether `ulimit -v` or `ulimit -d` is set.
bool has_address_limit();
/// Whether such a limit leaves room for so many more bytes.
bool has_addresses_for(std::size_t bytes);
/// 80% of what the machine, the control groups and the process's own limits allow.
std::uint64_t usual_memory_limit();
/// What the process holds now.
std::uint64_t resident_memory_bytes();
/// Throws InputError if a context with so many tuples cannot fit: it takes at least `least_bytes` for each,
/// and about `usual_bytes`. `file` may be empty.
void require_memory(const std::string& file, double tuples, double least_bytes, double usual_bytes);
/// Gives the system back what malloc holds for later.
void release_free_memory();
/// Releases the free memory, and lets `peak_memory_bytes` start again from what is left.
void reset_peak_memory();

/// $TMPDIR or else /var/tmp, since /tmp is often held in memory.
std::filesystem::path usual_temp_dir();

}  // namespace polyad
