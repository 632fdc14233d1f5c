// One minimum cut needs only one scale, however wide the range of the weights. A weight above the cut's cost
// may be lowered to any limit that is still above it, and then the unit can be fine enough.
#pragma once

#include <limits>
#include <vector>

#include "exact/scale_windows.hpp"
#include "support/disjoint_sets.hpp"

namespace orderedcuts::detail {

/// Kruskal's algorithm adds edges to `sets`, heaviest first, until `is_joined()`. Some cut then has no
/// heavier edge than the last. This returns a power of two that is more than twice that cut's cost, by a
/// factor of at most 8m.
template <class IsJoined>
double limit_by_widest_paths(const GraphView<double>& graph, DisjointSets& sets, ProgressMonitor& monitor,
                             IsJoined is_joined) {
  const Array<Edge<double>> edges = heaviest_first(graph, monitor);
  for (const Edge<double>& edge : edges) {
    monitor.count_work(4);
    if (!sets.unite(edge.tail, edge.head) || !is_joined()) continue;
    if (std::isinf(edge.weight)) return kNoLimit;
    return std::ldexp(2.0, binary_of(edge.weight).top() + bit_length(std::uint64_t{edges.size()}));
  }
  return std::numeric_limits<double>::denorm_min();
}

/// That limit, for a minimum cut between two sets.
inline double limit_for_cut(const GraphView<double>& graph, const std::vector<NodeId>& sources,
                            const std::vector<NodeId>& sinks, ProgressMonitor& monitor) {
  DisjointSets sets(static_cast<NodeId>(graph.num_nodes()));
  for (const NodeId v : sources) sets.unite(v, sources.front());
  for (const NodeId v : sinks) sets.unite(v, sinks.front());
  return limit_by_widest_paths(graph, sets, monitor,
                               [&] { return sets.leader(sources.front()) == sets.leader(sinks.front()); });
}

inline double limit_for_cheapest_cut(const GraphView<double>& graph, ProgressMonitor& monitor) {
  DisjointSets sets(static_cast<NodeId>(graph.num_nodes()));
  return limit_by_widest_paths(graph, sets, monitor,
                               [&] { return sets.size(sets.leader(0)) == graph.num_nodes(); });
}

/// Whether the cut that a maximum flow of `flow` units proves is a minimum cut of the true weights, to within
/// a relative 2^-56. `scale` rounds upwards.
inline bool is_accurate(const Scale& scale, Int128 flow) {
  if (flow == 0 || scale.is_infinite(flow)) return true;
  if (scale.groups.empty() && scale.limit != kNoLimit && round_to_double(flow, scale.exponent) >= scale.limit)
    return false;
  return flow >= Int128(scale.rounded) << kAccuracyBits;
}

/// A lower limit, for a flow whose cut was not accurate under that of `limit_for_cut`. That takes millions of
/// edges.
inline double limit_after_flow(const Scale& scale, Int128 flow) {
  return std::ldexp(2.0, scale.exponent + bit_length(flow));
}

}  // namespace orderedcuts::detail
