// The paper's OC algorithm.
#pragma once

#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

/// Splits `whole` down to single nodes. Its source is node `source` or, if that is -1, its heaviest member.
template <class Cap>
void solve_by_ordered_cuts(Supernode<Cap> whole, NodeId source, PartitionTree<Cap>& tree, Context context,
                           Stats& stats);

}  // namespace orderedcuts::detail
