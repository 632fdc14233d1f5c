// Shrinking finds groups with no flow. A node with more than half of its degree in one edge lowers the cost
// of any set that holds the edge's other end by joining it. So it may join that neighbour's group. This is
// one of Padberg and Rinaldi's tests (1990). A node with two equal edges does not raise that cost, and so
// may join too.
#pragma once

#include "gomory_hu/automatic/reductions/groups.hpp"
#include "gomory_hu/automatic/tuning.hpp"

namespace orderedcuts::detail {

/// Merges the single nodes of `groups` in rounds, while a round merges enough to pay, and sets the degrees.
/// The node `source`, unless it is -1, stays a top and takes in no member. Returns the number of its group.
/// `node_degree` gets the degree of each node of the supernode.
template <class Cap>
NodeId shrink(Groups<Cap>& groups, NodeId source, Array<Cap>& node_degree, const Tuning& tuning,
              Context context);

}  // namespace orderedcuts::detail
