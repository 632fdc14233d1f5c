// One cold maximum flow between two sets of nodes.
#pragma once

#include <utility>
#include <vector>

#include "exact/one_scale.hpp"
#include "flow/max_flow/local_ids.hpp"
#include "flow/max_flow/source_side.hpp"

namespace orderedcuts::detail {

/// Calls `read(network, whole, ids)`, which must solve the network, and returns the flow's value. No node is
/// both a source and a sink.
template <class Cap, class Read>
Int128 flow_between(EdgeList<Cap> graph, const std::vector<NodeId>& sources, const std::vector<NodeId>& sinks,
                    Context context, const FlowTuning& tuning, Read read) {
  Network<Cap> network(context.monitor, tuning);
  Part whole;
  LocalIds ids;
  ArcLayout<Cap> layout = ids.lay_out(std::move(graph), tuning, context);
  network.reset(std::move(layout), whole);
  Int128 from_source = 0;
  for (const NodeId v : sources) {
    if (network.excess(ids(v)) != 0) continue;
    network.add_excess(whole, ids(v), kUnbounded<Cap>);
    from_source += kUnbounded<Cap>;
  }
  for (const NodeId v : sinks) {
    if (network.excess(ids(v)) == 0) network.add_excess(whole, ids(v), -kUnbounded<Cap>);
  }
  read(network, whole, ids);
  return from_source - excess_left(network);
}

/// The same for the caller's weights. `read` is called again if the first scale was too coarse.
template <class Weight, class Read>
ScaledCost flow_between(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
                        const std::vector<NodeId>& sinks, ProgressMonitor& monitor, const FlowTuning& tuning,
                        Read read) {
  const Context context{monitor};
  return solve_on_one_scale(
      graph, context, [&](const auto& floats) { return limit_for_cut(floats, sources, sinks, monitor); },
      [&](auto list) { return flow_between(std::move(list), sources, sinks, context, tuning, read); });
}

/// The minimum cut with the smallest source side.
template <class Weight>
MinCut<Weight> cut_between(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
                           const std::vector<NodeId>& sinks, ProgressMonitor& monitor,
                           const FlowTuning& tuning);

}  // namespace orderedcuts::detail
