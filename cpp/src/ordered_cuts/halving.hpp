// OrderedCuts by the paper's divide-and-conquer algorithm: solve the first half of the order, then the second
// half inside each part of that tree. On a random order its flows total O(n^0.585) graphs, in expectation.
#pragma once

#include "flow/push_relabel/tuning.hpp"
#include "ordered_cuts/oc_tree.hpp"

namespace orderedcuts::detail {

/// `order` holds distinct nodes, s first. Each cut advances the progress by 1.
template <class Cap>
void halving_cuts(const EdgeList<Cap>& graph, const Array<NodeId>& order, Depth depth, OcTree<Cap>& tree,
                  Context context, Stats& stats, const FlowTuning& tuning);

}  // namespace orderedcuts::detail
