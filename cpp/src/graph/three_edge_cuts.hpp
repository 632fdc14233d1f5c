// Shows with no flow that no one or two edges separate certain nodes (Pritchard and Thurimella, 2011).
//
// Each edge outside a spanning tree gets a pseudo-random word, and each tree edge the XOR of the words of the
// edges whose cycles hold it. The words of any cut then have the XOR 0. So an edge lies in no cut of one or
// two edges if its word is not 0 and is its own. Words that agree by chance only weaken the result.
#pragma once

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// By node: 1 if every cut between it and `source` is known to have three edges or more. It knows of none
/// unless each node but 0 has a neighbour with a smaller id, as in a graph that is numbered breadth-first.
template <class Cap>
Array<std::uint8_t> three_edge_connected_to(NodeId source, const EdgeList<Cap>& graph, Context context);

}  // namespace orderedcuts::detail
