// The default method: split the graph into blocks, solve each, and join their trees.
#pragma once

#include "gomory_hu/automatic/batches.hpp"
#include "gomory_hu/automatic/route_stats.hpp"

namespace orderedcuts::detail {

/// Returns the n - 1 edges of a cut tree of `graph`, which has two nodes or more. The blocks go to
/// `executor`, or to the threads of `context` if that is null.
template <class Cap>
Array<Edge<Cap>> solve_automatically(EdgeList<Cap> graph, const Thresholds& thresholds,
                                     const BatchExecutor* executor, Context context, RouteStats& stats);

}  // namespace orderedcuts::detail
