// The adaptive order on the IBFS network. Each flow grows a tree from both ends, and each split walks the
// smaller side only. So it does not mind long paths, or cuts that peel off little at a time.
#pragma once

#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

/// Splits `whole`, which has no contracted node, down to single nodes.
template <class Cap>
void solve_by_adaptive_order(Supernode<Cap> whole, PartitionTree<Cap>& tree, Context context, Stats& stats);

}  // namespace orderedcuts::detail
