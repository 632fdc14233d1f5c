// A cycle has the most minimum cuts that any graph can have, and needs no flow: a cut is two of its lightest
// edges.
#pragma once

#include <algorithm>
#include <optional>

#include "minimum_cuts/cactus.hpp"

namespace orderedcuts::detail {

/// If `graph` is one cycle, this fills the empty `cactus` and returns the cost of its cuts.
template <class Cap>
std::optional<Cap> cactus_of_cycle(const EdgeList<Cap>& graph, Cactus& cactus, ProgressMonitor& monitor) {
  const NodeId n = graph.num_nodes;
  if (graph.edges.size() != static_cast<std::size_t>(n)) return std::nullopt;
  // A walk that comes from one neighbour finds the other, and the edge to it, by XOR.
  struct Incident {
    NodeId count;
    NodeId neighbours;
    NodeId edges;
  };
  Array<Incident> nodes(n, {0, 0, 0});
  NodeId lightest = 0;
  for_each(graph.edges, monitor, [&](const Edge<Cap>& edge) {
    const auto index = static_cast<NodeId>(&edge - graph.edges.data());
    for (const NodeId v : {edge.tail, edge.head})
      nodes[v] = {nodes[v].count + 1, nodes[v].neighbours ^ edge.tail ^ edge.head ^ v,
                  nodes[v].edges ^ index};
    if (edge.weight < graph.edges[lightest].weight) lightest = index;
  });
  if (std::any_of(nodes.begin(), nodes.end(), [](Incident node) { return node.count != 2; }))
    return std::nullopt;

  // The order starts after the lightest edge. `bounds` has the places of the lightest of the others.
  std::vector<NodeId> position(n);
  std::vector<NodeId> bounds;
  Cap second = kUnbounded<Cap>;
  for (NodeId placed = 0, edge = lightest, before = graph.edges[edge].tail, v = graph.edges[edge].head;;) {
    monitor.count_work(16);
    position[v] = placed++;
    edge ^= nodes[v].edges;
    if (placed == n) break;
    if (edge == lightest) return std::nullopt;  // There are several cycles.
    if (graph.edges[edge].weight < second) bounds.clear();
    second = std::min(second, graph.edges[edge].weight);
    if (graph.edges[edge].weight == second) bounds.push_back(placed);
    before = std::exchange(v, nodes[v].neighbours ^ before);
  }

  cactus.position = std::move(position);
  const bool is_tied = second == graph.edges[lightest].weight;
  cactus.singles.reserve(bounds.size());
  for (std::size_t i = 0; i < bounds.size(); ++i)
    cactus.singles.push_back({bounds[i], is_tied && i + 1 < bounds.size() ? bounds[i + 1] : n});
  if (is_tied) {
    cactus.bounds = std::move(bounds);
    cactus.bounds.push_back(n);
    cactus.finish_chain();
  }
  return second + graph.edges[lightest].weight;
}

}  // namespace orderedcuts::detail
