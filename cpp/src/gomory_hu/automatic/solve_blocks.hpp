// The default method, on the blocks of a graph.
#pragma once

#include <vector>

#include "gomory_hu/automatic/route_stats.hpp"
#include "gomory_hu/automatic/thresholds.hpp"
#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

/// Finds the cut tree of each of `blocks`. In `tree`, the nodes of the first are followed by those of the
/// second, and so on. Each block's tree depends on that block alone. `context` must have a pool.
template <class Cap>
void solve_blocks(std::vector<EdgeList<Cap>> blocks, PartitionTree<Cap>& tree, const Thresholds& thresholds,
                  Context context, RouteStats& stats);

}  // namespace orderedcuts::detail
