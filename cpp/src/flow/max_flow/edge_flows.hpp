// Reads the flow on each edge out of a solved network.
//
// The network's own flow is not fit to show. Warm starts and push-relabel leave cycles in it. They also leave
// nodes with more surplus than their terminals can take back, which does not change the cut.
#pragma once

#include <algorithm>

#include "flow/ibfs/network.hpp"
#include "flow/max_flow/acyclic_flow.hpp"

namespace orderedcuts::detail {

template <class Cap>
ArcFlows<Cap> arc_flows(const Network<Cap>& network, std::size_t num_arcs, ProgressMonitor& monitor) {
  ArcFlows<Cap> flows;
  flows.start.reserve(static_cast<std::size_t>(network.num_nodes()) + 1);
  flows.arcs.reserve(num_arcs);
  flows.start.push_back(0);
  for (NodeId v = 0; v < network.num_nodes(); ++v) {
    for_each(network.arcs(v), monitor, [&](const Arc<Cap>& arc) {
      flows.arcs.push_back({arc.head, std::max<Cap>(arc.weight() - arc.residual, 0)});
    });
    flows.start.push_back(static_cast<ArcId>(flows.arcs.size()));
    monitor.count_work(1);
  }
  return flows;
}

/// Sends surplus back the way that it came, until no node has more than `capacity(side, v)`. That only lowers
/// flows, each within one side of the cut. In `order`, each node comes after those to which it sends flow.
template <class Cap, class Capacity>
void return_surplus(const Network<Cap>& network, ArcFlows<Cap>& flows, Array<NodeId> order, Capacity capacity,
                    ProgressMonitor& monitor) {
  Array<Cap> excess(network.num_nodes());
  for (const NodeId v : order) excess[v] = network.excess(v);
  for (const Side side : {kSource, kSink}) {
    const auto too_much = [&](NodeId v) {
      const Cap surplus = signed_for(side, excess[v]);
      return surplus <= 0 ? Cap{0} : surplus - std::min(surplus, static_cast<Cap>(capacity(side, v)));
    };
    for (const NodeId tail : order) {
      for_each(span_of(flows.arcs, flows.start[tail], flows.start[tail + 1]), monitor, [&](auto& arc) {
        if (arc.flow == 0) return;
        const Cap amount = std::min(arc.flow, too_much(side == kSource ? arc.head : tail));
        arc.flow -= amount;
        excess[tail] += amount;
        excess[arc.head] -= amount;
      });
    }
    std::reverse(order.begin(), order.end());
  }
}

/// The flow from the tail to the head of each edge of `graph`, from which `network` was built.
/// `capacity(side, v)` is that between `v` and a terminal.
template <class Cap, class Weight, class Capacity>
Array<Cap> conserved_acyclic_flow(const Network<Cap>& network, const GraphView<Weight>& graph,
                                  Capacity capacity, ProgressMonitor& monitor, const FlowTuning& tuning) {
  ArcFlows<Cap> flows = arc_flows(network, 2 * graph.num_edges(), monitor);
  const std::int64_t allowance = tuning.cycle_arcs_per_edge * static_cast<std::int64_t>(graph.num_edges());
  Array<NodeId> order = CycleCanceller<Cap>(flows, monitor).run(allowance);
  return_surplus(network, flows, std::move(order), capacity, monitor);

  Array<ArcId>& next = flows.start;  // A node's arcs are in the order of its edges.
  Array<Cap> result(graph.num_edges(), Cap{0});
  for (std::size_t i = 0; i < result.size(); ++i) {
    monitor.count_arcs(1, 2);
    if (graph.weights()[i] != 0)
      result[i] = flows.arcs[next[graph.tails()[i]]++].flow - flows.arcs[next[graph.heads()[i]]++].flow;
  }
  return result;
}

}  // namespace orderedcuts::detail
