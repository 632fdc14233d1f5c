// The OC tree of an order s, v1, v2, ...: the nodes owned by vi and its descendants form a minimum cut
// between vi and all that come before it.
#pragma once

#include <algorithm>
#include <cstdint>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// In a depth-1 tree, a node of the order that lies inside an earlier cut gets no cut, and no parent. Its
/// cuts are as small as they can be, so every procedure gives the same one.
enum class Depth : std::uint8_t { kAny, kAnyWithSmallestCuts, kOne };

/// Tree nodes are named by rank, their position in the order. So s is 0, and a parent precedes its children.
template <class Cap>
struct OcTree {
  Array<NodeId> parent;  ///< By rank; -1 at s.
  Array<Cap> cost;       ///< By rank; 0 at s.
  Array<NodeId> owner;   ///< By node of the graph.

  void reset(NodeId num_ranks, NodeId num_nodes) {
    parent.assign(num_ranks, kNoNode);
    cost.assign(num_ranks, Cap{0});
    owner.assign(num_nodes, 0);
  }
};

/// By rank: whether the cut is proved to be a minimum cut between s and that node. Let pi(u) be the sibling
/// before u or, failing that, its parent. The proof holds if no cut on the chain pi(u), pi(pi(u)), ... is
/// cheaper.
template <class Cap>
Array<std::uint8_t> certify(const OcTree<Cap>& tree) {
  const auto size = static_cast<NodeId>(tree.parent.size());
  Array<std::uint8_t> certified(size, 0);
  Array<Cap> cheapest(size, kUnbounded<Cap>);  // On the chain that the rank's next child will have.
  for (NodeId u = 1; u < size; ++u) {
    if (tree.parent[u] == kNoNode) continue;
    Cap& on_chain = cheapest[tree.parent[u]];
    certified[u] = tree.cost[u] <= on_chain ? 1 : 0;
    cheapest[u] = on_chain = std::min(on_chain, tree.cost[u]);
  }
  return certified;
}

}  // namespace orderedcuts::detail
