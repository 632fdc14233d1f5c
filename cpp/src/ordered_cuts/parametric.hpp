// OrderedCuts by the paper's parametric scheme: find the nested minimum cuts between s and each prefix of the
// order, then solve each layer between two of them on its own.
#pragma once

#include "flow/push_relabel/tuning.hpp"
#include "ordered_cuts/oc_tree.hpp"

namespace orderedcuts::detail {

/// `order` holds distinct nodes, s first. Each of the others advances the progress by 1.
template <class Cap>
void parametric_cuts(const EdgeList<Cap>& graph, const Array<NodeId>& order, Depth depth, OcTree<Cap>& tree,
                     Context context, Stats& stats, const FlowTuning& tuning);

}  // namespace orderedcuts::detail
