// The default method, for a cut tree on some of the nodes only. The others are Steiner nodes.
#pragma once

#include <vector>

#include "gomory_hu/automatic/route_stats.hpp"
#include "gomory_hu/automatic/tuning.hpp"
#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// Returns a tree on all the nodes. Between two terminals, its lightest edge gives a minimum cut. An edge
/// that no such cut needs may weigh `kUnbounded`. `graph` has two nodes or more, and `context` must have a
/// pool.
template <class Cap>
Array<Edge<Cap>> solve_for_terminals(EdgeList<Cap> graph, const std::vector<NodeId>& terminals,
                                     const Tuning& tuning, Context context, RouteStats& stats);

}  // namespace orderedcuts::detail
