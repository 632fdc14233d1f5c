// Quick looks at an edge list, which tell Python whether a full check for a likely mistake is worth its time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "input/id_map.hpp"
#include "orderedcuts/graph_view.hpp"

namespace orderedcuts::detail {

/// The smallest id and the largest. With no edges, they are 0 and -1.
inline std::pair<std::int64_t, std::int64_t> id_range(const Column<std::int64_t>& tails,
                                                      const Column<std::int64_t>& heads) {
  const std::size_t size = std::min(tails.size(), heads.size());
  std::int64_t smallest = size == 0 ? 0 : std::numeric_limits<std::int64_t>::max();
  std::int64_t largest = -1;
  std::size_t i = 0;
  for (; i < size && smallest > 0; ++i) {
    smallest = std::min({smallest, tails[i], heads[i]});
    largest = std::max({largest, tails[i], heads[i]});
  }
  for (; i < size; ++i) largest = std::max(largest, std::max(tails[i], heads[i]));
  return {smallest, largest};
}

/// Whether a few edges suggest that the list has every edge twice: none of them is there only once, in either
/// direction, and one is there exactly twice.
inline bool may_list_all_twice(const Column<std::int64_t>& tails, const Column<std::int64_t>& heads) {
  const std::size_t size = std::min(tails.size(), heads.size());
  bool has_pair = false;
  for (std::size_t tried = 0; tried < std::min<std::size_t>(size, 8); ++tried) {
    const std::int64_t a = tails[tried];
    const std::int64_t b = heads[tried];
    if (a == b) continue;
    int copies = 0;
    for (std::size_t i = 0; i < size && copies < 3; ++i) {
      const std::int64_t tail = tails[i];
      if (tail == a || tail == b) copies += heads[i] == (tail ^ a ^ b) ? 1 : 0;
    }
    if (copies < 2) return false;
    has_pair = has_pair || copies == 2;
  }
  return has_pair;
}

/// Whether two rows join the same two nodes, among about one pair of nodes in 2^`bits`.
inline bool sample_has_pair_twice(const Column<std::int64_t> tails, const Column<std::int64_t> heads,
                                  int bits) {
  constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15U;
  const std::uint64_t most = std::numeric_limits<std::uint64_t>::max() >> bits;
  IdMap seen;
  for (std::size_t i = 0, size = std::min(tails.size(), heads.size()); i < size; ++i) {
    const auto a = static_cast<std::uint64_t>(tails[i]);
    const auto b = static_cast<std::uint64_t>(heads[i]);
    if ((a * b + a + b) * kGolden > most || a == b) continue;
    const auto count = static_cast<NodeId>(seen.labels().size());
    if (seen.add(static_cast<std::int64_t>(std::min(a, b) << 32 ^ std::max(a, b))) < count) return true;
  }
  return false;
}

}  // namespace orderedcuts::detail
