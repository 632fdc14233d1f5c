// Finds a maximal family of minimum cuts of which no two cross.
#pragma once

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// The sides that lack one chosen node, as a tree. Its items are the graph's nodes, then the sides of several
/// nodes, and last a root that holds all. So each item comes before its parent.
struct NestedFamily {
  Array<NodeId> parent;        ///< -1 at the root.
  Array<std::uint8_t> is_cut;  ///< Whether the item is a side of a minimum cut.
};

/// `graph` is connected, and its cheapest cut costs `cost`. No edge weighs more, but degrees may exceed
/// `kMaxDegree`.
template <class Cap>
NestedFamily maximal_nested_family(const EdgeList<Cap>& graph, Cap cost, Context context);

}  // namespace orderedcuts::detail
