#include "support/control_groups.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <vector>

namespace orderedcuts::detail {
namespace {

std::string read_file(const std::string& path) {
  const auto close = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "r"), close);
  std::string text;
  char block[4096];
  for (std::size_t size = sizeof block; file && size == sizeof block; text.append(block, size)) {
    size = std::fread(block, 1, sizeof block, file.get());
  }
  return text;
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

bool lists(const std::string& names, const std::string& name) {
  return ("," + names + ",").find("," + name + ",") != std::string::npos;
}

// mountinfo writes a space or a backslash in a path as a backslash and three octal digits.
std::string unescaped(std::string path) {
  for (std::size_t at = path.find('\\'); at != std::string::npos && at + 4 <= path.size();
       at = path.find('\\', at + 1)) {
    path.replace(at, 4, 1, static_cast<char>(std::strtol(path.substr(at + 1, 3).c_str(), nullptr, 8)));
  }
  return path;
}

// Returns 0 for `max`, for -1 and for nothing, all of which mean that there is no limit.
std::uint64_t number(const std::string& text) {
  return text.empty() || text[0] == '-' ? 0 : std::strtoull(text.c_str(), nullptr, 10);
}

void limit_cores(GroupLimits& limits, std::uint64_t quota, std::uint64_t period) {
  if (quota != 0 && period != 0) limits.cores = std::min(limits.cores, (quota - 1) / period + 1);
}

void limit_bytes(GroupLimits& limits, std::uint64_t bytes) {
  if (bytes != 0) limits.bytes = std::min(limits.bytes, bytes);
}

// `controllers` is empty for version 2.
void read_group(const std::string& folder, const std::string& controllers, bool is_own, GroupLimits& limits) {
  if (controllers.empty()) {
    const std::vector<std::string> quota = split(read_file(folder + "/cpu.max"), ' ');
    limit_cores(limits, number(quota.front()), number(quota.back()));
    limit_bytes(limits, number(read_file(folder + "/memory.max")));
  }
  if (lists(controllers, "cpu")) {
    limit_cores(limits, number(read_file(folder + "/cpu.cfs_quota_us")),
                number(read_file(folder + "/cpu.cfs_period_us")));
  }
  // In version 1 an ancestor binds only if it says so.
  if (lists(controllers, "memory") && (is_own || read_file(folder + "/memory.use_hierarchy") != "0\n")) {
    limit_bytes(limits, number(read_file(folder + "/memory.limit_in_bytes")));
    // This line also covers ancestors that a container cannot see.
    const std::string key = "hierarchical_memory_limit ";
    const std::string figures = is_own ? read_file(folder + "/memory.stat") : "";
    if (const std::size_t at = figures.find(key); at != std::string::npos)
      limit_bytes(limits, number(figures.substr(at + key.size())));
  }
}

// A line of mountinfo has the group that is mounted and the mount point as its fourth and fifth fields. It
// ends with the type, the source and the options.
void read_hierarchy(const std::string& root, const std::vector<std::string>& mount,
                    const std::string& controllers, const std::string& group, GroupLimits& limits) {
  if (mount.size() < 10 || mount[mount.size() - 3] != (controllers.empty() ? "cgroup2" : "cgroup")) return;
  if (!controllers.empty() && !lists(mount.back(), split(controllers, ',').front())) return;
  const std::string top = mount[3] == "/" ? "" : unescaped(mount[3]);
  if ((group + "/").rfind(top + "/", 0) != 0 || group.find("/..") != std::string::npos) return;
  std::string below = group == "/" ? "" : group.substr(top.size());
  const std::string mount_point = root + unescaped(mount[4]);
  read_group(mount_point + below, controllers, true, limits);
  while (!below.empty()) {
    below.erase(below.rfind('/'));
    read_group(mount_point + below, controllers, false, limits);
  }
}

}  // namespace

GroupLimits read_group_limits(const std::string& root) {
  std::vector<std::vector<std::string>> mounts;
  for (const std::string& line : split(read_file(root + "/proc/self/mountinfo"), '\n')) {
    if (line.find(" - cgroup") != std::string::npos) mounts.push_back(split(line, ' '));
  }
  GroupLimits limits;
  for (const std::string& line : split(read_file(root + "/proc/self/cgroup"), '\n')) {
    // The fields are the hierarchy, its controllers, and the group.
    const std::vector<std::string> fields = split(line, ':');
    if (fields.size() < 3) continue;
    const std::string group = line.substr(fields[0].size() + fields[1].size() + 2);
    for (const auto& mount : mounts) read_hierarchy(root, mount, fields[1], group, limits);
  }
  return limits;
}

}  // namespace orderedcuts::detail
