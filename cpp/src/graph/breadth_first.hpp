// Numbers a graph's nodes breadth-first, which keeps neighbours close in memory.
#pragma once

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// A breadth-first spanning forest, by new id. Each component's nodes follow its root.
struct BreadthFirstForest {
  Array<NodeId> old_id;
  Array<NodeId> parent;  ///< It has a smaller id than its child; -1 at a root.
};

/// Renumbers `graph` and sums its parallel edges. Afterwards tail < head, and the edges are sorted by tail.
template <class Cap>
BreadthFirstForest renumber(EdgeList<Cap>& graph, Context context);

}  // namespace orderedcuts::detail
