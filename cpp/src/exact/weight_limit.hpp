// One minimum cut needs only one scale, however wide the range of the weights. A weight above the cut's cost
// may be lowered to any limit that is still above it, and then the unit can be fine enough.
#pragma once

#include <limits>
#include <vector>

#include "exact/scale_windows.hpp"
#include "support/disjoint_sets.hpp"

namespace orderedcuts::detail {

/// A power of two that is more than twice the minimum cut between the two sets, by a factor of at most 8m.
/// Kruskal's algorithm finds the lightest edge of the widest path between them, and some cut has no heavier
/// edge.
inline double limit_for_cut(const GraphView<double>& graph, const std::vector<NodeId>& sources,
                            const std::vector<NodeId>& sinks, ProgressMonitor& monitor) {
  DisjointSets sets(static_cast<NodeId>(graph.num_nodes()));
  for (const NodeId v : sources) sets.unite(v, sources.front());
  for (const NodeId v : sinks) sets.unite(v, sinks.front());
  const Array<Edge<double>> edges = heaviest_first(graph, monitor);
  for (const Edge<double>& edge : edges) {
    monitor.count_work(4);
    if (!sets.unite(edge.tail, edge.head) || sets.leader(sources.front()) != sets.leader(sinks.front()))
      continue;
    if (std::isinf(edge.weight)) return kNoLimit;
    return std::ldexp(2.0, binary_of(edge.weight).top() + bit_length(std::uint64_t{edges.size()}));
  }
  return std::numeric_limits<double>::denorm_min();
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
