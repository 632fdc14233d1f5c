// The graph as the solvers hold it: a list of edges with exact integer weights.
#pragma once

#include <cstdint>

#include "graph/validate.hpp"
#include "support/chunks.hpp"
#include "support/int128.hpp"

namespace orderedcuts::detail {

using ArcId = std::uint32_t;
inline constexpr NodeId kNoNode = -1;

/// `Cap` is `std::int32_t`, `std::int64_t` or `Int128`. No weighted degree exceeds this bound, so twice a
/// degree fits `Cap`, as does a degree plus `kUnbounded`.
template <class Cap>
inline constexpr Cap kMaxDegree = (Cap{1} << static_cast<int>(8 * sizeof(Cap) - 2)) - 1;

/// More than any flow through one node.
template <class Cap>
inline constexpr Cap kUnbounded = kMaxDegree<Cap> + 1;

/// Weights are positive and there are no loops. Parallel edges are allowed.
template <class Cap>
struct EdgeList {
  NodeId num_nodes = 0;
  Array<Edge<Cap>> edges;
};

/// The weighted degree of each node.
template <class Cap>
Array<Cap> degrees(const EdgeList<Cap>& graph, ProgressMonitor& monitor) {
  Array<Cap> degree(graph.num_nodes, Cap{0});
  for_each(graph.edges, monitor, [&](const Edge<Cap>& edge) {
    degree[edge.tail] += edge.weight;
    degree[edge.head] += edge.weight;
  });
  return degree;
}

/// For `distribute`, where an edge goes to both its ends.
inline constexpr auto kCountBothEnds = [](const auto& edge, ArcId* counts) {
  ++counts[edge.tail];
  ++counts[edge.head];
};

/// Sums the parallel ones among `edges`, which are sorted by tail and have tail < head.
template <class Cap>
void sum_parallel_edges(Array<Edge<Cap>>& edges, NodeId num_nodes, ProgressMonitor& monitor) {
  Array<ArcId> after_latest(num_nodes, 0);  // By head: the position after the latest edge kept.
  Edge<Cap>* const out = edges.data();
  ArcId kept = 0;
  ArcId first_of_tail = 0;
  NodeId tail = kNoNode;
  for_each(edges, monitor, [&, after = after_latest.data()](const Edge<Cap> edge) {
    // There is no branch here, as whether an edge is new cannot be predicted.
    first_of_tail += (kept - first_of_tail) * (edge.tail != std::exchange(tail, edge.tail));
    const ArcId is_new = after[edge.head] <= first_of_tail;
    out[kept] = {edge.tail, edge.head, Cap{0}};
    kept += is_new;
    after[edge.head] = std::max(after[edge.head], kept * is_new);
    out[after[edge.head] - 1].weight += edge.weight;
  });
  edges.resize(kept);
}

/// Sums parallel edges. Afterwards tail < head, and the edges are sorted by tail.
template <class Cap>
void merge_parallel(EdgeList<Cap>& graph, Context context) {
  Array<Edge<Cap>> sorted(graph.edges.size());
  distribute(
      graph.edges, graph.num_nodes, context,
      [](const Edge<Cap>& edge, ArcId* counts) { ++counts[std::min(edge.tail, edge.head)]; },
      [out = sorted.data()](const Edge<Cap>& edge, ArcId* places) {
        const NodeId low = std::min(edge.tail, edge.head);
        out[places[low]++] = {low, edge.tail ^ edge.head ^ low, edge.weight};
      });
  graph.edges = std::move(sorted);
  sum_parallel_edges(graph.edges, graph.num_nodes, context.monitor);
}

}  // namespace orderedcuts::detail
