// The tour of a residual graph: its open nodes in depth-first order along a maximum spanning tree whose root
// is the sink. Nodes that follow each other in it are mostly joined by a short path of heavy edges, so a flow
// from one of them becomes a flow from the next by a local change.
#pragma once

#include "flow/growing_sink/growing_sink.hpp"

namespace orderedcuts::detail {

/// By node: its place in the tour. Of a node's subtrees, the largest comes last. O(m log n).
template <class Cap>
Array<NodeId> places_in_tour(const GrowingSink<Cap>& network);

}  // namespace orderedcuts::detail
