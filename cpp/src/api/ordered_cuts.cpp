#include "orderedcuts/ordered_cuts.hpp"

#include <stdexcept>
#include <string>
#include <type_traits>

#include "api/node_lists.hpp"
#include "exact/exact_graph.hpp"
#include "exact/true_costs.hpp"
#include "ordered_cuts/balanced.hpp"
#include "ordered_cuts/halving.hpp"
#include "ordered_cuts/parametric.hpp"
#include "support/stopwatch.hpp"

namespace orderedcuts {
namespace detail {
namespace {

template <class Cap>
OcTree<Cap> build_tree(const EdgeList<Cap>& graph, const Array<NodeId>& order,
                       const OrderedCutsOptions& options, Context context, Stats& stats) {
  const Depth depth = options.depth == 1 ? Depth::kOne : Depth::kAny;
  OcTree<Cap> tree;
  switch (options.method) {
    case OrderedCutsMethod::kBalanced:
      BalancedCuts<Cap>(context, stats).run(graph, order, tree, 1, depth);
      return tree;
    case OrderedCutsMethod::kHalving:
      halving_cuts(graph, order, depth, tree, context, stats);
      return tree;
    case OrderedCutsMethod::kParametric:
      parametric_cuts(graph, order, depth, tree, context, stats);
      return tree;
  }
  throw std::invalid_argument("unknown method");
}

template <class Weight, class Cap>
OrderedCutsTree<Weight> solve(const GraphView<Weight>& graph, EdgeList<Cap> list, const Scale& scale,
                              const std::vector<NodeId>& order, const OrderedCutsOptions& options,
                              Context context) {
  const NodeId n = list.num_nodes;
  Array<NodeId> new_order;
  const Array<NodeId> new_id = renumber_with(list, order, new_order, context);
  OrderedCutsTree<Weight> result;
  const OcTree<Cap> tree = build_tree(list, new_order, options, context, result.stats);

  const Array<std::uint8_t> certified = certify(tree);
  result.exact = scale.exact();
  result.error_bound = scale.error_bound();
  result.parent.assign(n, kNoNode);
  result.cost.assign(n, 0);
  result.certified.assign(n, 0);
  result.owner.resize(n);
  for (NodeId v = 0; v < n; ++v) result.owner[v] = order[tree.owner[new_id[v]]];
  for (std::size_t rank = 1; rank < order.size(); ++rank) {
    if (tree.parent[rank] == kNoNode) continue;
    const NodeId v = order[rank];
    result.parent[v] = order[tree.parent[rank]];
    result.certified[v] = certified[rank];
    if (result.exact) result.cost[v] = scale.weight<Weight>(tree.cost[rank]);
  }
  if constexpr (std::is_floating_point_v<Weight>) {
    if (!result.exact) {
      std::vector<NodeId> above(n);
      for (NodeId v = 0; v < n; ++v) above[v] = result.owner[v] == v ? result.parent[v] : result.owner[v];
      const std::vector<double> costs = true_costs(graph, above, context.monitor);
      for (const NodeId v : order) result.cost[v] = result.parent[v] == kNoNode ? 0 : costs[v];
    }
  }
  return result;
}

}  // namespace
}  // namespace detail

template <class Weight>
OrderedCutsTree<Weight> ordered_cuts(const GraphView<Weight>& graph, const std::vector<NodeId>& order,
                                     const OrderedCutsOptions& options) {
  const detail::Stopwatch stopwatch;
  detail::check_shape(graph);
  if (order.empty()) throw std::invalid_argument("the order is empty, but needs at least its first node, s");
  detail::check_distinct("order", order, graph.num_nodes());
  if (options.depth != 0 && options.depth != 1) {
    throw std::invalid_argument("depth must be 0, for the whole tree, or 1, but is " +
                                std::to_string(options.depth));
  }
  detail::ProgressMonitor monitor(options.progress, static_cast<std::int64_t>(order.size()));
  const detail::Context context{monitor};
  auto result = detail::with_exact_graph(graph, 32, context, [&](auto list, const detail::Scale& scale) {
    return detail::solve(graph, std::move(list), scale, order, options, context);
  });
  result.stats.total_seconds = stopwatch.seconds();
  monitor.finish();
  return result;
}

template OrderedCutsTree<std::int64_t> ordered_cuts(const GraphView<std::int64_t>&,
                                                    const std::vector<NodeId>&, const OrderedCutsOptions&);
template OrderedCutsTree<double> ordered_cuts(const GraphView<double>&, const std::vector<NodeId>&,
                                              const OrderedCutsOptions&);

}  // namespace orderedcuts
