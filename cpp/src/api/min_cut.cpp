#include <stdexcept>
#include <type_traits>

#include "api/node_lists.hpp"
#include "exact/exact_graph.hpp"
#include "exact/true_costs.hpp"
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
  detail::with_exact_graph(graph, 32, context, [&](auto list, const detail::Scale& scale) {
    const detail::Int128 units = detail::solve(std::move(list), sources, sinks, cut.side, context);
    cut.exact = scale.exact();
    cut.error_bound = scale.error_bound();
    if (cut.exact) cut.value = scale.weight<Weight>(units);
  });
  if constexpr (std::is_floating_point_v<Weight>) {
    if (!cut.exact) cut.value = detail::true_cost(graph, cut.side, {}, context.monitor);
  }
  monitor.finish();
  return cut;
}

template MinCut<std::int64_t> min_cut(const GraphView<std::int64_t>&, const std::vector<NodeId>&,
                                      const std::vector<NodeId>&, const Progress&);
template MinCut<double> min_cut(const GraphView<double>&, const std::vector<NodeId>&,
                                const std::vector<NodeId>&, const Progress&);

}  // namespace orderedcuts
