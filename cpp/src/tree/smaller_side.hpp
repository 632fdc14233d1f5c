#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace orderedcuts::detail {

inline void flip(std::vector<std::uint8_t>& side) {
  for (std::uint8_t& entry : side) entry ^= 1U;
}

/// The same cut, with 1 on a side that has at most half of the nodes.
inline std::vector<std::uint8_t> smaller_side(std::vector<std::uint8_t> side) {
  if (2 * static_cast<std::size_t>(std::count(side.begin(), side.end(), std::uint8_t{1})) > side.size())
    flip(side);
  return side;
}

}  // namespace orderedcuts::detail
