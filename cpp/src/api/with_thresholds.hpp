// Public functions with one more argument, by which the tests take every route on small graphs.
#pragma once

#include "gomory_hu/automatic/thresholds.hpp"
#include "orderedcuts/cut_clustering.hpp"
#include "orderedcuts/global_min_cuts.hpp"
#include "orderedcuts/terminal_tree.hpp"

namespace orderedcuts::detail {

template <class Weight>
MinCut<Weight> global_min_cut_with(const GraphView<Weight>& graph, const Progress& progress,
                                   const Thresholds& thresholds);

template <class Weight>
TerminalTree<Weight> terminal_tree_with(const GraphView<Weight>& graph, const std::vector<NodeId>& terminals,
                                        const Options& options, const Thresholds& thresholds);

template <class Weight, class Alpha>
Clustering cut_clustering_with(const GraphView<Weight>& graph, Alpha alpha, const Progress& progress,
                               const Thresholds& thresholds);

}  // namespace orderedcuts::detail
