// The paper's version of the classical Gomory-Hu algorithm.
#pragma once

#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

/// Splits `whole`, which has two nodes or more and no contracted one, down to single nodes.
template <class Cap>
void solve_by_gomory_hu(Supernode<Cap> whole, PartitionTree<Cap>& tree, Context context, Stats& stats);

}  // namespace orderedcuts::detail
