// The verifier's copy of the caller's graph, with exact weights.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "graph/validate.hpp"
#include "support/array.hpp"
#include "support/progress_monitor.hpp"
#include "verify/wide.hpp"

namespace orderedcuts::detail {

/// The edges other than loops and those of weight 0.
struct DyadicGraph {
  template <class Weight>
  DyadicGraph(const GraphView<Weight>& graph, ProgressMonitor& monitor) {
    ends.reserve(2 * graph.num_edges());
    weights.reserve(graph.num_edges());
    for (std::size_t i = 0; i < graph.num_edges(); ++i) {
      monitor.count_arcs(1, 4);
      const auto edge = read_edge(graph, i);
      if (edge.tail == edge.head || edge.weight == 0) continue;
      const bool finite = std::isfinite(static_cast<double>(edge.weight));
      const Dyadic weight = finite ? to_dyadic(edge.weight) : Dyadic();
      ends.push_back(edge.tail);
      ends.push_back(edge.head);
      weights.push_back(weight);
      unit = std::min(unit, weight.exponent);
      if (finite) top = std::max(top, weight.top());
      num_infinite += finite ? 0 : 1;
    }
    infinity = {1, std::max(top, 0) + bit_length(std::uint64_t{weights.size()})};
    for (Dyadic& weight : weights) {
      if (weight.mantissa == 0) weight = infinity;
    }
  }

  /// The bits that twice the sum of all the weights needs, in units.
  [[nodiscard]] int bits() const { return infinity.top() - unit + bit_length(num_infinite) + 1; }

  Array<NodeId> ends;  ///< Edge i joins `ends[2 * i]` and `ends[2 * i + 1]`.
  Array<Dyadic> weights;
  int unit = 0;     ///< Every weight is a multiple of 2^unit.
  int top = -1074;  ///< Every finite weight is below 2^top.
  Dyadic infinity;  ///< Stands for an infinite weight: a power of two above the sum of the finite ones.
  std::uint64_t num_infinite = 0;
};

}  // namespace orderedcuts::detail
