// Reads the limits of control groups from folders that are laid out as the kernel's documents describe.
#include <filesystem>
#include <fstream>
#include <map>
#include <random>

#include "check.hpp"
#include "support/control_groups.hpp"

namespace {

namespace fs = std::filesystem;
using orderedcuts::detail::GroupLimits;

GroupLimits limits_of(const std::map<std::string, std::string>& files) {
  const fs::path root = fs::temp_directory_path() / ("groups-" + std::to_string(std::random_device()()));
  for (const auto& [name, content] : files) {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name, std::ios::binary) << content;
  }
  const GroupLimits limits = orderedcuts::detail::read_group_limits(root.string());
  fs::remove_all(root);
  return limits;
}

void check_version_2_with_nested_groups() {
  const GroupLimits limits = limits_of({
      {"proc/self/mountinfo", "30 23 0:26 / /my\\040groups rw shared:4 - cgroup2 cgroup2 rw\n"},
      {"proc/self/cgroup", "0::/jobs/one\n"},
      {"my groups/jobs/cpu.max", "250000 100000\n"},
      {"my groups/jobs/memory.max", "max\n"},
      {"my groups/jobs/one/cpu.max", "max 100000\n"},
      {"my groups/jobs/one/memory.max", "4096\n"},
      {"my groups/other/cpu.max", "1000 100000\n"},
  });
  CHECK(limits.cores == 3 && limits.bytes == 4096);
}

// A container sees its own group at the mount point, and its ancestors only in memory.stat.
void check_version_1_in_a_container() {
  const GroupLimits limits = limits_of({
      {"proc/self/mountinfo",
       "31 25 0:27 /docker/a /sys/cpu ro - cgroup cgroup rw,cpu,cpuacct\n"
       "32 25 0:28 /docker/a /sys/memory ro - cgroup cgroup rw,memory\n"},
      {"proc/self/cgroup", "4:cpu,cpuacct:/docker/a\n3:memory:/docker/a\n2:cpuset:/docker/a\n0::/\n"},
      {"sys/cpu/cpu.cfs_quota_us", "50000\n"},
      {"sys/cpu/cpu.cfs_period_us", "100000\n"},
      {"sys/memory/memory.limit_in_bytes", "9223372036854771712\n"},
      {"sys/memory/memory.stat", "cache 0\nhierarchical_memory_limit 8192\n"},
  });
  CHECK(limits.cores == 1 && limits.bytes == 8192);
}

void check_version_1_without_limits() {
  const GroupLimits limits = limits_of({
      {"proc/self/mountinfo",
       "31 25 0:27 / /sys/cpu rw - cgroup cgroup rw,cpu\n32 25 0:28 / /sys/memory rw - cgroup cgroup "
       "rw,memory\n"},
      {"proc/self/cgroup", "4:cpu:/\n3:memory:/a/b\n"},
      {"sys/cpu/cpu.cfs_quota_us", "-1\n"},
      {"sys/cpu/cpu.cfs_period_us", "100000\n"},
      {"sys/memory/a/memory.use_hierarchy", "0\n"},
      {"sys/memory/a/memory.limit_in_bytes", "4096\n"},
  });
  CHECK(limits.cores == GroupLimits().cores && limits.bytes == GroupLimits().bytes);
}

}  // namespace

int main() {
  check_version_2_with_nested_groups();
  check_version_1_in_a_container();
  check_version_1_without_limits();
  CHECK(limits_of({}).cores == GroupLimits().cores);
}
