// The default method, on the blocks of a graph.
#pragma once

#include <vector>

#include "drivers/partition_tree.hpp"
#include "drivers/stats.hpp"
#include "drivers/tuning.hpp"

namespace orderedcuts::detail {

/// Finds the cut tree of each of `blocks`. In `tree`, the nodes of the first are followed by those of the
/// second, and so on. Each block's tree depends on that block alone. `watch` must have a Team.
template <class Cap>
void solve_blocks(std::vector<EdgeList<Cap>> blocks, PartitionTree<Cap>& tree, const Tuning& tuning,
                  Watch& watch, Work& stats);

}  // namespace orderedcuts::detail
