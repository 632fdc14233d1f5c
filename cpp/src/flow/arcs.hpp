// Residual arcs in forward-star form: the arcs that leave a node lie side by side.
#pragma once

#include <limits>
#include <stdexcept>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

template <class Cap>
struct Arc {
  NodeId head;
  ArcId reverse;
  Cap residual;
  /// Twice the edge's weight: the sum of this residual and the reverse's, so either can be read from here.
  Cap total;

  [[nodiscard]] Cap weight() const { return total >> 1; }
  [[nodiscard]] Cap reverse_residual() const { return total - residual; }
};

/// For the arcs of a contracted node.
template <class Cap>
void make_space_for_arcs(Array<Arc<Cap>>& arcs, std::size_t more, ProgressMonitor& monitor) {
  if (arcs.size() + more >= std::numeric_limits<ArcId>::max()) {
    throw std::length_error("the graph and its contractions pass the limit of 2^32 arcs");
  }
  make_space(arcs, more, monitor);
}

/// Lays out the arcs of `graph`, with no flow, and sets `begin` and `end` in each of `nodes`. A node's arcs
/// are in the order of its edges.
template <class Cap, class Node>
void lay_out_arcs(const EdgeList<Cap>& graph, Array<Node>& nodes, Array<Arc<Cap>>& arcs, Context context) {
  arcs.resize(2 * graph.edges.size());
  const Array<ArcId> start =
      distribute(graph.edges, graph.num_nodes, context, kCountBothEnds,
                 [out = arcs.data()](const Edge<Cap> edge, ArcId* places) {
                   const ArcId forward = places[edge.tail]++;
                   const ArcId backward = places[edge.head]++;
                   out[forward] = {edge.head, backward, edge.weight, edge.weight + edge.weight};
                   out[backward] = {edge.tail, forward, edge.weight, edge.weight + edge.weight};
                 });
  for (NodeId v = 0; v < graph.num_nodes; ++v) {
    nodes[v] = {};
    nodes[v].begin = start[v];
    nodes[v].end = start[v + 1];
  }
}

}  // namespace orderedcuts::detail
