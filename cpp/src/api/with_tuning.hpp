// Public functions with one more argument, by which the tests take every route on small graphs.
#pragma once

#include "gomory_hu/automatic/tuning.hpp"
#include "orderedcuts/cut_clustering.hpp"
#include "orderedcuts/global_min_cuts.hpp"
#include "orderedcuts/terminal_tree.hpp"

namespace orderedcuts::detail {

template <class Weight>
MinCut<Weight> global_min_cut_with(const GraphView<Weight>& graph, const Progress& progress,
                                   const Tuning& tuning);

template <class Weight>
TerminalTree<Weight> terminal_tree_with(const GraphView<Weight>& graph, const std::vector<NodeId>& terminals,
                                        const Options& options, const Tuning& tuning);

template <class Weight, class Alpha>
Clustering cut_clustering_with(const GraphView<Weight>& graph, Alpha alpha, const Progress& progress,
                               const Tuning& tuning);

}  // namespace orderedcuts::detail
