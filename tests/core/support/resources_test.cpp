#include "support/resources.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>

#include <polyad/results.hpp>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

TEST(PeakMemory, OutlastsTheMemoryUntilItIsReset) {
  constexpr std::size_t size = std::size_t{64} << 20U;
  munmap(mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0),
         size);
  EXPECT_GT(peak_memory_bytes(), resident_memory_bytes() + (size / 2));
  reset_peak_memory();
  EXPECT_LT(peak_memory_bytes(), resident_memory_bytes() + (size / 2));
}

class Cgroups : public testing::Test, protected Sandbox {
 protected:
  void put(const std::filesystem::path& name, std::string_view text) const {
    std::filesystem::create_directories(folder() / name.parent_path());
    write(name, text);
  }
};

TEST_F(Cgroups, Version2TakesTheTightestAncestor) {
  EXPECT_FALSE(cgroup_limits(folder()).cores);
  put("proc/self/mountinfo",
      "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 "
      "rw,nsdelegate\n");
  put("proc/self/cgroup", "0::/batch/job:7/step\n");
  put("sys/fs/cgroup/batch/cpu.max", "250000 100000\n");
  put("sys/fs/cgroup/batch/memory.max", "9000\n");
  put("sys/fs/cgroup/batch/job:7/memory.max", "4096\n");
  put("sys/fs/cgroup/batch/job:7/step/cpu.max", "max 100000\n");
  put("sys/fs/cgroup/batch/job:7/step/memory.max", "max\n");
  put("sys/fs/cgroup/other/memory.max", "1\n");
  EXPECT_EQ(cgroup_limits(folder()).cores, 2.5);
  EXPECT_EQ(cgroup_limits(folder()).bytes, 4096);
}

TEST_F(Cgroups, Version1InAContainerSeesOnlyItsOwnSubtree) {
  put("proc/self/mountinfo",
      "31 22 0:27 /box /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n"
      "32 22 0:28 /box /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n");
  put("proc/self/cgroup", "5:cpuset:/\n4:memory:/box/inner\n3:cpu,cpuacct:/box\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
  put("sys/fs/cgroup/memory/inner/memory.limit_in_bytes", "8192\n");
  EXPECT_FALSE(cgroup_limits(folder()).cores);
  EXPECT_EQ(cgroup_limits(folder()).bytes, 8192);
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(cgroup_limits(folder()).cores, 0.5);
}

}  // namespace
}  // namespace polyad::tests
