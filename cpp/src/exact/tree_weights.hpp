// Converts the weights of a finished tree from exact units back to the caller's type.
#pragma once

#include <algorithm>
#include <type_traits>
#include <vector>

#include "exact/scale.hpp"
#include "exact/true_costs.hpp"
#include "graph/edge_list.hpp"
#include "orderedcuts/cut_tree.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {

/// Whether two different `exact` weights have rounded to the same finite double. A hash table finds the equal
/// ones.
template <class Exact>
bool has_false_ties(const Array<Exact>& exact, const std::vector<double>& rounded, ProgressMonitor& monitor) {
  const std::size_t mask = (std::size_t{2} << bit_length(std::uint64_t{rounded.size()})) - 1;
  Array<NodeId> table(mask + 1, kNoNode);
  for (std::size_t v = 0; v < rounded.size(); ++v) {
    monitor.count_work(4);
    if (std::isinf(rounded[v])) continue;
    std::size_t slot = scramble(binary_of(rounded[v]).mantissa + binary_of(rounded[v]).exponent) & mask;
    while (table[slot] != kNoNode && rounded[table[slot]] != rounded[v]) slot = (slot + 1) & mask;
    if (table[slot] != kNoNode && exact[table[slot]] != exact[v]) return true;
    table[slot] = static_cast<NodeId>(v);
  }
  return false;
}

/// The ranks of the exact weights, or nothing if rounding has kept all different weights apart.
template <class Exact>
std::vector<std::int32_t> tie_breaks(const Array<Exact>& exact, const std::vector<double>& rounded,
                                     ProgressMonitor& monitor) {
  if (!has_false_ties(exact, rounded, monitor)) return {};
  Array<std::pair<Exact, NodeId>> sorted(exact.size());
  for (std::size_t v = 0; v < exact.size(); ++v) sorted[v] = {exact[v], static_cast<NodeId>(v)};
  std::sort(sorted.begin(), sorted.end(), [&monitor](const auto& a, const auto& b) {
    monitor.count_work(1);
    return a.first < b.first;
  });
  std::vector<std::int32_t> rank(exact.size(), 0);
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    rank[sorted[i].second] = rank[sorted[i - 1].second] + (sorted[i].first != sorted[i - 1].first ? 1 : 0);
  }
  return rank;
}

/// `units` has the weight of each node's edge in `data.parent`. Sets the weights of `data`.
template <class Weight, class Cap>
void set_tree_weights(CutTreeData<Weight>& data, const Array<Cap>& units, const GraphView<Weight>& graph,
                      const Scale& scale, ProgressMonitor& monitor) {
  if (scale.converts_back()) {
    data.weight.reserve(units.size());
    for_each(units, monitor, [&](Cap cost) { data.weight.push_back(scale.weight<Weight>(cost)); });
  }
  if constexpr (std::is_floating_point_v<Weight>) {
    if (!scale.converts_back()) data.weight = true_costs(graph, data.parent, monitor).rounded;
    // A double holds any 32-bit number of units. Closed gaps, though, can make those stand for far longer
    // costs.
    if (sizeof(Cap) > 4 || !scale.converts_back()) data.tie_break = tie_breaks(units, data.weight, monitor);
  }
}

}  // namespace orderedcuts::detail
