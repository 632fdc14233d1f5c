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

/// A hub that is joined to most nodes puts them all at one distance, so `renumber` leaves neighbours far
/// apart. This numbers `graph` again without the edges of such hubs, if it has any of at least `least_arcs`
/// edges. It must be sorted by tail. Returns the old id of each node.
template <class Cap>
Array<NodeId> renumber_without_hubs(EdgeList<Cap>& graph, std::int64_t least_arcs, Context context);

}  // namespace orderedcuts::detail
