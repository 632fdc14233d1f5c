// From an edge list to the edges of its cut tree, by the method asked for.
#pragma once

#include "drivers/stats.hpp"
#include "drivers/tuning.hpp"
#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// Gives n - 1 edges, some perhaps of weight 0.
template <class Cap>
Array<Edge<Cap>> cut_tree_edges(EdgeList<Cap> graph, const Options& options, const Tuning& tuning,
                                Watch& watch, Work& stats);

}  // namespace orderedcuts::detail
