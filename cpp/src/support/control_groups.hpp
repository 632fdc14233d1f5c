// The limits that Linux control groups put on this process, as containers and systemd use them.
//
// It follows the kernel's documents cgroup-v2.rst, cgroup-v1/memory.rst and sched-bwc.rst. A process is in
// one group of each hierarchy, and the limits of that group's ancestors bind it too. Versions 1 and 2 may be
// mounted side by side.
#pragma once

#include <cstdint>
#include <limits>
#include <string>

namespace orderedcuts::detail {

struct GroupLimits {
  /// The quota of processor time, rounded up.
  std::uint64_t cores = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t bytes = std::numeric_limits<std::uint64_t>::max();
};

/// `root` is put before every path, which lets tests give it a folder of their own. A missing file sets no
/// limit.
GroupLimits read_group_limits(const std::string& root = "");

}  // namespace orderedcuts::detail
