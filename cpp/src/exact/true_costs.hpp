// The costs of nested cuts in the caller's own floats, for when the solve ran on other weights.
#pragma once

#include <utility>
#include <vector>

#include "orderedcuts/graph_view.hpp"
#include "support/array.hpp"
#include "support/int128.hpp"
#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

struct TrueCosts {
  std::vector<double> rounded;
  /// The binary exponent and the leading 125 bits of each finite cost. They compare as the costs do.
  Array<std::pair<int, Int128>> precise;
};

/// `parent` is a tree on all the nodes, with -1 at its root. Returns, for each node, the cost of the cut
/// around its subtree. Throws `std::overflow_error` if a finite one exceeds the largest double.
TrueCosts true_costs(const GraphView<double>& graph, const std::vector<NodeId>& parent,
                     ProgressMonitor& monitor);

/// The correctly rounded sum of `terms` and the weights of the edges that leave `side`.
double true_cost(const GraphView<double>& graph, const std::vector<std::uint8_t>& side,
                 std::vector<double> terms, ProgressMonitor& monitor);

/// A list of weights as a graph of two nodes, for the functions that read weights from a graph.
inline GraphView<double> as_parallel_edges(const Column<double>& weights) {
  static constexpr NodeId kEnds[] = {0, 1};
  return {2, {&kEnds[0], weights.size(), 0}, {&kEnds[1], weights.size(), 0}, weights};
}

}  // namespace orderedcuts::detail
