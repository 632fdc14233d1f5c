// From the edges of a finished tree to its parent array.
#pragma once

#include <vector>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// Roots the tree at node 0, by taking off leaves: a node knows the XOR of its neighbours and of its edges,
/// so a leaf knows its last. Returns the weight of each node's edge to its parent.
template <class Cap>
Array<Cap> root_tree(const Array<Edge<Cap>>& edges, std::vector<NodeId>& parent, Context context) {
  struct Incident {
    NodeId count;
    NodeId neighbours;
    NodeId edges;
  };
  const auto n = static_cast<NodeId>(parent.size());
  Array<Incident> incident(n, Incident{0, 0, 0});
  const auto toggle = [nodes = incident.data()](NodeId v, NodeId neighbour, NodeId edge, NodeId change) {
    nodes[v].neighbours ^= neighbour;
    nodes[v].edges ^= edge;
    return nodes[v].count += change;
  };
  for_each(edges, context.monitor, [&](const Edge<Cap>& edge) {
    const auto index = static_cast<NodeId>(&edge - edges.data());
    toggle(edge.tail, edge.head, index, 1);
    toggle(edge.head, edge.tail, index, 1);
  });

  // The leaves wait in a queue, so that the processor can load the parents of several at once.
  Array<NodeId> leaves(n + 1);
  NodeId* last = leaves.data();
  for (NodeId v = 1; v < n; ++v) {
    *last = v;
    last += incident[v].count == 1;
  }
  for (const NodeId* leaf = leaves.data(); leaf != last; ++leaf) {
    if (last - leaf > 16) {
      prefetch(&incident[leaf[16]]);
      prefetch(&incident[incident[leaf[8]].neighbours]);
    }
    const Incident only = incident[*leaf];
    *last = only.neighbours;
    last += (toggle(only.neighbours, *leaf, only.edges, -1) == 1) & (only.neighbours != 0);
    context.monitor.count_work(4);
  }
  Array<Cap> weight(n, Cap{0});
  for_each_shared(incident, context, [&](const Incident& only) {
    const auto v = &only - incident.data();
    if (v == 0) return;
    parent[v] = only.neighbours;
    weight[v] = edges[only.edges].weight;
  });
  return weight;
}

}  // namespace orderedcuts::detail
