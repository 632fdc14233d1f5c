// Runs a solver whose cuts all have one cost, on the one scale that such a cut needs.
#pragma once

#include <type_traits>

#include "exact/exact_graph.hpp"
#include "exact/gaps.hpp"
#include "exact/true_costs.hpp"
#include "exact/weight_limit.hpp"
#include "orderedcuts/max_flow.hpp"

namespace orderedcuts::detail {

struct ScaledCost {
  Scale scale;
  Int128 units;

  [[nodiscard]] bool is_infinite() const { return scale.is_infinite(units); }
};

/// `solve(EdgeList<Cap>&&)` returns the cost of its cut, and is called again on a finer scale if that is not
/// accurate. For floats of a wide range, `find_limit(graph)` returns a weight that is more than twice the
/// cost.
template <class Weight, class FindLimit, class Solve>
ScaledCost solve_on_one_scale(const GraphView<Weight>& graph, Context context, FindLimit find_limit,
                              Solve solve) {
  const auto solve_on = [&](const Scale& scale) {
    return with_exact_graph(graph, scale, 32, context, [&](auto list, const Scale& used) {
      return ScaledCost{used, solve(std::move(list))};
    });
  };
  if (const std::optional<Scale> scale = exact_scale(graph, context.monitor)) {
    ScaledCost cost = solve_on(*scale);
    if (cost.scale.exact()) return cost;
  } else if constexpr (std::is_floating_point_v<Weight>) {
    for (double limit = find_limit(graph);;) {
      ScaledCost cost = solve_on(finest_scale(graph, context.monitor, limit));
      if (is_accurate(cost.scale, cost.units)) return cost;
      const double lower = limit_after_flow(cost.scale, cost.units);
      if (!(lower < limit)) break;
      limit = lower;
    }
  }
  throw_graph_changed();
}

/// The cut around `side`, which the solver has found at that cost.
template <class Weight>
MinCut<Weight> cut_of(const GraphView<Weight>& graph, std::vector<std::uint8_t> side, const ScaledCost& cost,
                      ProgressMonitor& monitor) {
  MinCut<Weight> cut{{Weight{0}, std::move(side)}, cost.scale.exact(), cost.scale.error_bound()};
  if (cost.scale.converts_back()) {
    cut.value = cost.scale.weight<Weight>(cost.units);
  } else if constexpr (std::is_floating_point_v<Weight>) {
    cut.value = true_cost(graph, cut.side, {}, monitor);
  }
  return cut;
}

}  // namespace orderedcuts::detail
