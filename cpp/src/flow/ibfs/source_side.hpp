#pragma once

#include <cstdint>
#include <vector>

#include "flow/ibfs/network.hpp"

namespace orderedcuts::detail {

/// Solves `whole`, which holds all the nodes. Returns 1 for each node of the smallest source side.
template <class Cap>
std::vector<std::uint8_t> source_side(Network<Cap>& network, Part& whole) {
  network.solve_minimal(whole, kSource);
  std::vector<std::uint8_t> side(whole.size(), 0);
  for (const NodeId v : whole.nodes(kSource)) side[v] = 1;
  return side;
}

}  // namespace orderedcuts::detail
