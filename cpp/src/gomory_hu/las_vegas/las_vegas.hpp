// The paper's two randomized reductions. Chance changes their time, and never makes a cut wrong.
#pragma once

#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

/// Splits `whole`, which has no contracted node, down to single nodes. Reads the method and the seed. Throws
/// `std::overflow_error` if 128 bits cannot hold a component's perturbed weights.
template <class Cap>
void solve_las_vegas(Supernode<Cap> whole, const Options& options, PartitionTree<Cap>& tree, Context context,
                     Stats& stats);

}  // namespace orderedcuts::detail
