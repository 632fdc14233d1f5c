// Converts the weights of a finished tree from exact units back to the caller's type.
#pragma once

#include <algorithm>
#include <type_traits>
#include <vector>

#include "exact/scale.hpp"
#include "exact/true_costs.hpp"
#include "graph/edge_list.hpp"
#include "orderedcuts/cut_tree.hpp"

namespace orderedcuts::detail {

/// The ranks of the exact weights, or nothing if rounding has kept all different weights apart.
template <class Cap>
std::vector<std::int32_t> tie_breaks(const Array<Cap>& exact, const std::vector<double>& rounded,
                                     ProgressMonitor& monitor) {
  const auto is_short = [](Cap units) { return bit_length(Int128(units)) <= 53; };
  if (std::all_of(exact.begin(), exact.end(), is_short)) return {};
  Array<std::pair<Cap, NodeId>> sorted(exact.size());
  for (std::size_t v = 0; v < exact.size(); ++v) sorted[v] = {exact[v], static_cast<NodeId>(v)};
  std::sort(sorted.begin(), sorted.end(), [&monitor](const auto& a, const auto& b) {
    monitor.count_work(1);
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

/// `units` has the weight of each node's edge in `data.parent`. Sets the weights of `data`, and their
/// exactness.
template <class Weight, class Cap>
void set_tree_weights(CutTreeData<Weight>& data, const Array<Cap>& units, const GraphView<Weight>& graph,
                      const Scale& scale, ProgressMonitor& monitor) {
  data.exact = scale.exact();
  data.error_bound = scale.error_bound();
  if (data.exact) {
    data.weight.reserve(units.size());
    for_each(units, monitor, [&](Cap cost) { data.weight.push_back(scale.weight<Weight>(cost)); });
  }
  if constexpr (std::is_floating_point_v<Weight>) {
    if (!data.exact) data.weight = true_costs(graph, data.parent, monitor);
    data.tie_break = tie_breaks(units, data.weight, monitor);
  }
}

}  // namespace orderedcuts::detail
