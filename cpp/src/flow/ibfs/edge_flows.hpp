// Reads the flow on each edge out of a network, without the cycles that warm starts leave in it.
#pragma once

#include <algorithm>

#include "flow/ibfs/network.hpp"

namespace orderedcuts::detail {

template <class Cap>
struct FlowArc {
  NodeId head;
  Cap flow;
};

/// The arcs of node v are `arcs[start[v]]` up to `arcs[start[v + 1]]`. Every
/// node keeps its net outflow, and no arc gains flow.
///
/// A depth-first search follows the arcs that carry flow. When it closes a cycle, it subtracts the cycle's
/// least flow and goes back to the first arc that this has emptied. It takes O(m), plus the lengths of the
/// cycles.
template <class Cap>
void cancel_cycles(const Array<ArcId>& start, Array<FlowArc<Cap>>& arcs, ProgressMonitor& monitor) {
  const auto n = static_cast<NodeId>(start.size() - 1);
  Array<ArcId> current(start);  // The arcs before it are empty, or lead to nodes that lie on no cycle.
  Array<NodeId> depth(n, kNoNode);
  Array<NodeId> path;
  for (NodeId root = 0; root < n; ++root) {
    path.assign(1, root);
    depth[root] = 0;
    while (!path.empty()) {
      monitor.count_work(2);
      const NodeId v = path.back();
      if (current[v] == start[v + 1]) {
        depth[v] = kNoNode;
        path.pop_back();
        continue;
      }
      const NodeId head = arcs[current[v]].head;
      if (arcs[current[v]].flow == 0 || current[head] == start[head + 1]) {
        ++current[v];
      } else if (depth[head] == kNoNode) {
        depth[head] = static_cast<NodeId>(path.size());
        path.push_back(head);
      } else {
        const auto cycle = path.begin() + depth[head];
        const auto lightest = std::min_element(cycle, path.end(), [&](NodeId a, NodeId b) {
          return arcs[current[a]].flow < arcs[current[b]].flow;
        });
        const Cap amount = arcs[current[*lightest]].flow;
        monitor.count_work(2 * (path.end() - cycle));
        for (auto it = cycle; it != path.end(); ++it) arcs[current[*it]].flow -= amount;
        for (auto it = lightest + 1; it != path.end(); ++it) depth[*it] = kNoNode;
        path.erase(lightest + 1, path.end());
      }
    }
  }
}

/// The flow from the tail to the head of each edge of `graph`, from which `network` was built.
template <class Cap, class Weight>
Array<Cap> acyclic_flow(const Network<Cap>& network, const GraphView<Weight>& graph,
                        ProgressMonitor& monitor) {
  Array<ArcId> start(1, 0);
  Array<FlowArc<Cap>> arcs;
  for (NodeId v = 0; v < network.num_nodes(); ++v) {
    make_space(arcs, network.arcs(v).size(), monitor);
    for (const Arc<Cap>& arc : network.arcs(v))
      arcs.push_back({arc.head, std::max<Cap>(arc.weight() - arc.residual, 0)});
    start.push_back(static_cast<ArcId>(arcs.size()));
    monitor.count_work(static_cast<std::int64_t>(network.arcs(v).size()) + 1);
  }
  cancel_cycles(start, arcs, monitor);

  Array<Cap> flows(graph.num_edges(), Cap{0});
  for (std::size_t i = 0; i < flows.size(); ++i) {  // A node's arcs are in the order of its edges.
    monitor.count_work(2);
    if (graph.weights()[i] != 0)
      flows[i] = arcs[start[graph.tails()[i]]++].flow - arcs[start[graph.heads()[i]]++].flow;
  }
  return flows;
}

}  // namespace orderedcuts::detail
