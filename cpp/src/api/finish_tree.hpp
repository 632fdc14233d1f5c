// From a cut tree's edges, in exact units, to the arrays that the caller gets.
#pragma once

#include <algorithm>
#include <numeric>
#include <type_traits>
#include <vector>

#include "graph/edge_list.hpp"
#include "graph/scale.hpp"
#include "graph/true_costs.hpp"
#include "orderedcuts/cut_tree.hpp"

namespace orderedcuts::detail {

/// Roots the tree at node 0, by taking off leaves: a node knows the XOR of its neighbours and of its edges,
/// so a leaf knows its last. Gives the weight of each node's edge to its parent.
template <class Cap>
Array<Cap> root_tree(const Array<Edge<Cap>>& edges, std::vector<NodeId>& parent, Watch& watch) {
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
  for_each(edges, watch, [&](const Edge<Cap>& edge) {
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
    watch.spend(4);
  }
  Array<Cap> weight(n, Cap{0});
  for_each_shared(incident, watch, [&](const Incident& only) {
    const auto v = &only - incident.data();
    if (v == 0) return;
    parent[v] = only.neighbours;
    weight[v] = edges[only.edges].weight;
  });
  return weight;
}

/// The ranks of the exact weights, or nothing if rounding has kept all different weights apart.
template <class Cap>
std::vector<std::int32_t> tie_breaks(const Array<Cap>& exact, const std::vector<double>& rounded,
                                     Watch& watch) {
  const auto is_short = [](Cap units) { return bit_length(Int128(units)) <= 53; };
  if (std::all_of(exact.begin(), exact.end(), is_short)) return {};
  Array<std::pair<Cap, NodeId>> sorted(exact.size());
  for (std::size_t v = 0; v < exact.size(); ++v) sorted[v] = {exact[v], static_cast<NodeId>(v)};
  std::sort(sorted.begin(), sorted.end(), [&watch](const auto& a, const auto& b) {
    watch.spend(1);
    return a.first < b.first;
  });
  std::vector<std::int32_t> rank(exact.size(), 0);
  bool needed = false;
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    const NodeId v = sorted[i].second;
    const NodeId before = sorted[i - 1].second;
    const bool differs = sorted[i].first != sorted[i - 1].first;
    rank[v] = rank[before] + (differs ? 1 : 0);
    needed = needed || (differs && rounded[v] == rounded[before] && !std::isinf(rounded[v]));
  }
  return needed ? rank : std::vector<std::int32_t>{};
}

template <class Weight, class Cap>
CutTreeData<Weight> finish_tree(const GraphView<Weight>& graph, const Array<Edge<Cap>>& edges,
                                const Scale& scale, Watch& watch) {
  CutTreeData<Weight> data;
  data.parent.assign(static_cast<std::size_t>(graph.num_nodes()), kNoNode);
  const Array<Cap> units = root_tree(edges, data.parent, watch);
  data.exact = scale.exact();
  data.error_bound = scale.error_bound();
  if (data.exact) {
    data.weight.reserve(units.size());
    for_each(units, watch, [&](Cap cost) { data.weight.push_back(scale.weight<Weight>(cost)); });
  }
  if constexpr (std::is_floating_point_v<Weight>) {
    if (!data.exact) data.weight = true_costs(graph, data.parent, watch);
    data.tie_break = tie_breaks(units, data.weight, watch);
  }
  return data;
}

}  // namespace orderedcuts::detail
