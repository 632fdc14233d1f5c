// The default method: split the graph into blocks, solve each, and join their trees.
#pragma once

#include "gomory_hu/automatic/batches.hpp"
#include "gomory_hu/automatic/route_stats.hpp"

namespace orderedcuts::detail {

/// Returns the n - 1 edges of a cut tree of `graph`, which has two nodes or more. The blocks go to
/// `executor`, or to the threads of `context` if that is null.
template <class Cap>
Array<Edge<Cap>> solve_automatically(EdgeList<Cap> graph, const Tuning& tuning, const BatchExecutor* executor,
                                     Context context, RouteStats& stats);

/// Finds the cut tree of each of `blocks`. In `tree`, the nodes of the first are followed by those of the
/// second, and so on. Each block's tree depends on that block alone. `context` must have a pool.
template <class Cap>
void solve_blocks(std::vector<EdgeList<Cap>> blocks, PartitionTree<Cap>& tree, const Tuning& tuning,
                  Context context, RouteStats& stats);

}  // namespace orderedcuts::detail
