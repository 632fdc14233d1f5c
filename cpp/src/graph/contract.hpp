// Contracts sets of nodes to single nodes.
#pragma once

#include <algorithm>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// Makes `result` the graph on `num_nodes` nodes in which each node v of `graph` is `new_id[v]`, with no
/// loops and no parallel edges. `result` may be `graph`.
template <class Cap>
void contract(const EdgeList<Cap>& graph, const Array<NodeId>& new_id, NodeId num_nodes,
              EdgeList<Cap>& result, Context context) {
  // The edges are sorted by their lower end, and the loops go to one more bucket at the end.
  const NodeId* const id = new_id.data();
  const auto bucket = [num_nodes](NodeId a, NodeId b) { return std::min(a, b) + (num_nodes - a) * (a == b); };
  Array<Edge<Cap>> sorted(graph.edges.size());
  const Array<ArcId> start = distribute(
      graph.edges, num_nodes + 1, context,
      [=](const Edge<Cap>& edge, ArcId* counts) { ++counts[bucket(id[edge.tail], id[edge.head])]; },
      [=, out = sorted.data()](const Edge<Cap>& edge, ArcId* places) {
        const NodeId a = id[edge.tail];
        const NodeId b = id[edge.head];
        out[places[bucket(a, b)]++] = {std::min(a, b), std::max(a, b), edge.weight};
      });
  sorted.resize(start[num_nodes]);
  result.num_nodes = num_nodes;
  sum_parallel_edges(sorted, num_nodes, context.monitor);
  result.edges = std::move(sorted);
}

}  // namespace orderedcuts::detail
