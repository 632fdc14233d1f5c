// A cut of three edges costs at least three times the least weight. So a group whose degree is no more than
// that is a leaf, with no flow, if no two edges separate it from the source.
#pragma once

#include <algorithm>

#include "gomory_hu/automatic/flows/order.hpp"
#include "graph/three_edge_cuts.hpp"

namespace orderedcuts::detail {

/// By group: whether it is such a leaf. It is empty unless nearly all the steps are that light. Otherwise the
/// heavier ones spread the sink, after which the flows of the light ones are short.
template <class Cap>
Array<std::uint8_t> find_light_leaves(const EdgeList<Cap>& graph, const Groups<Cap>& groups, NodeId source,
                                      const Array<Step<Cap>>& order, const Tuning& tuning, Context context) {
  if (order.size() < tuning.least_steps_for_light_leaves) return {};
  const Cap degree = order[order.size() / tuning.heavier_one_in].bound;
  const auto is_light = [](Cap cost, Cap weight) { return cost - weight - weight <= weight; };
  Cap least = kMaxDegree<Cap>;
  for (const Edge<Cap>& edge : graph.edges) {
    if (!is_light(degree, least = std::min(least, edge.weight))) return {};
    context.monitor.count_arcs(1);
  }
  const Array<std::uint8_t> is_connected = three_edge_connected_to(groups[source].top, graph, context);
  Array<std::uint8_t> is_leaf(groups.size());
  for (NodeId g = 0; g < groups.size(); ++g)
    is_leaf[g] = is_connected[groups[g].top] && is_light(groups[g].degree, least);
  return is_leaf;
}

}  // namespace orderedcuts::detail
