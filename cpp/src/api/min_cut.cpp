#include <stdexcept>
#include <type_traits>

#include "api/node_lists.hpp"
#include "exact/exact_graph.hpp"
#include "exact/gaps.hpp"
#include "exact/true_costs.hpp"
#include "exact/weight_limit.hpp"
#include "flow/ibfs/source_side.hpp"
#include "orderedcuts/max_flow.hpp"

namespace orderedcuts {
namespace detail {
namespace {

void check_terminals(const std::vector<NodeId>& sources, const std::vector<NodeId>& sinks,
                     std::int64_t num_nodes) {
  if (sources.empty() || sinks.empty())
    throw std::invalid_argument("a cut needs at least one source and one sink");
  check_range("sources", sources, num_nodes);
  check_range("sinks", sinks, num_nodes);
  std::vector<bool> is_source(static_cast<std::size_t>(num_nodes));
  for (const NodeId v : sources) is_source[v] = true;
  for (std::size_t i = 0; i < sinks.size(); ++i) {
    if (is_source[sinks[i]]) throw_bad_node("sinks", sinks, i, "which is also a source");
  }
}

// Sets `side`, and returns the cut's cost in exact units.
template <class Cap>
Int128 solve(EdgeList<Cap> graph, const std::vector<NodeId>& sources, const std::vector<NodeId>& sinks,
             std::vector<std::uint8_t>& side, Context context) {
  Network<Cap> network(context.monitor);
  Part whole;
  network.reset(std::exchange(graph, {}), whole, context);
  Array<NodeId> distinct;
  for (const NodeId v : sources) {
    if (network.excess(v) != 0) continue;
    network.add_excess(whole, v, kUnbounded<Cap>);
    distinct.push_back(v);
  }
  for (const NodeId v : sinks) {
    if (network.excess(v) == 0) network.add_excess(whole, v, -kUnbounded<Cap>);
  }
  side = source_side(network, whole);
  Int128 value = 0;
  for (const NodeId v : distinct) value += kUnbounded<Cap> - network.excess(v);
  return value;
}

// Returns false if the cut is not accurate, and then lowers `limit`.
template <class Weight>
bool solve_on_scale(const GraphView<Weight>& graph, const Scale& scale, const std::vector<NodeId>& sources,
                    const std::vector<NodeId>& sinks, MinCut<Weight>& cut, double& limit, Context context) {
  return with_exact_graph(graph, scale, 32, context, [&](auto list, const Scale& used) {
    const Int128 units = solve(std::move(list), sources, sinks, cut.side, context);
    if (!is_accurate(used, units)) {
      const double lower = limit_after_flow(used, units);
      if (!(lower < limit)) throw_graph_changed();
      limit = lower;
      return false;
    }
    cut.exact = used.exact();
    cut.error_bound = used.error_bound();
    if (used.converts_back()) {
      cut.value = used.weight<Weight>(units);
    } else if constexpr (std::is_floating_point_v<Weight>) {
      cut.value = true_cost(graph, cut.side, {}, context.monitor);
    }
    return true;
  });
}

}  // namespace
}  // namespace detail

template <class Weight>
MinCut<Weight> min_cut(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
                       const std::vector<NodeId>& sinks, const Progress& progress) {
  detail::check_shape(graph);
  detail::check_terminals(sources, sinks, graph.num_nodes());
  detail::ProgressMonitor monitor(progress, 1);
  const detail::Context context{monitor};
  MinCut<Weight> cut;
  double limit = detail::kNoLimit;
  if (const auto scale = detail::exact_scale(graph, monitor)) {
    if (!detail::solve_on_scale(graph, *scale, sources, sinks, cut, limit, context))
      detail::throw_graph_changed();
  } else if constexpr (std::is_floating_point_v<Weight>) {
    limit = detail::limit_for_cut(graph, sources, sinks, monitor);
    for (bool is_done = false; !is_done;) {
      const auto exact = detail::exact_scale(graph, monitor, limit);
      is_done = detail::solve_on_scale(graph, exact ? *exact : detail::choose_scale(graph, monitor, limit),
                                       sources, sinks, cut, limit, context);
    }
  }
  monitor.finish();
  return cut;
}

template MinCut<std::int64_t> min_cut(const GraphView<std::int64_t>&, const std::vector<NodeId>&,
                                      const std::vector<NodeId>&, const Progress&);
template MinCut<double> min_cut(const GraphView<double>&, const std::vector<NodeId>&,
                                const std::vector<NodeId>&, const Progress&);

}  // namespace orderedcuts
