// Reads the cut and the value of a flow out of a network that is one part.
#pragma once

#include <algorithm>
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

/// The sum of the positive excesses. After a solve, the flow's value is the capacity from the source minus
/// this.
template <class Cap>
Int128 excess_left(const Network<Cap>& network) {
  Int128 total = 0;
  for (NodeId v = 0; v < network.num_nodes(); ++v) total += std::max<Cap>(network.excess(v), 0);
  return total;
}

}  // namespace orderedcuts::detail
