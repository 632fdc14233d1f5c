#include "orderedcuts/ordered_cuts.hpp"

#include <stdexcept>
#include <string>
#include <type_traits>

#include "api/node_lists.hpp"
#include "exact/exact_graph.hpp"
#include "exact/gaps.hpp"
#include "exact/true_costs.hpp"
#include "ordered_cuts/balanced.hpp"
#include "ordered_cuts/halving.hpp"
#include "ordered_cuts/parametric.hpp"
#include "ordered_cuts/scale_by_scale.hpp"
#include "support/stopwatch.hpp"

namespace orderedcuts {
namespace detail {
namespace {

template <class Cap>
OcTree<Cap> build_tree(const EdgeList<Cap>& graph, const Array<NodeId>& order, OrderedCutsMethod method,
                       Depth depth, Context context, Stats& stats) {
  const FlowTuning tuning;
  OcTree<Cap> tree;
  switch (method) {
    case OrderedCutsMethod::kBalanced:
      BalancedCuts<Cap>(context, stats, tuning).run(graph, order, tree, 1, depth);
      return tree;
    case OrderedCutsMethod::kHalving:
      halving_cuts(graph, order, depth, tree, context, stats, tuning);
      return tree;
    case OrderedCutsMethod::kParametric:
      parametric_cuts(graph, order, depth, tree, context, stats, tuning);
      return tree;
  }
  throw std::invalid_argument("unknown method");
}

// Sets the parents and the owners. `owner_of(v)` is a rank.
template <class Weight, class OwnerOf>
void set_shape(OrderedCutsTree<Weight>& result, NodeId n, const std::vector<NodeId>& order,
               const Array<NodeId>& parent, OwnerOf owner_of) {
  result.parent.assign(n, kNoNode);
  result.cost.assign(n, 0);
  result.certified.assign(n, 0);
  result.owner.resize(n);
  for (NodeId v = 0; v < n; ++v) result.owner[v] = order[owner_of(v)];
  for (std::size_t rank = 1; rank < order.size(); ++rank) {
    if (parent[rank] != kNoNode) result.parent[order[rank]] = order[parent[rank]];
  }
}

TrueCosts set_true_costs(const GraphView<double>& graph, OrderedCutsTree<double>& result,
                         ProgressMonitor& monitor) {
  const auto n = static_cast<NodeId>(result.owner.size());
  std::vector<NodeId> above(n);
  for (NodeId v = 0; v < n; ++v) above[v] = result.owner[v] == v ? result.parent[v] : result.owner[v];
  TrueCosts costs = true_costs(graph, above, monitor);
  for (NodeId v = 0; v < n; ++v) result.cost[v] = result.parent[v] == kNoNode ? 0 : costs.rounded[v];
  return costs;
}

template <class Weight, class Cap>
OrderedCutsTree<Weight> solve(const GraphView<Weight>& graph, EdgeList<Cap> list, const Scale& scale,
                              const std::vector<NodeId>& order, const OrderedCutsOptions& options,
                              Context context) {
  if (!scale.exact()) throw_graph_changed();
  Array<NodeId> new_order;
  const Array<NodeId> new_id = renumber_with(list, order, new_order, context);
  OrderedCutsTree<Weight> result;
  const Depth depth = options.depth == 1 ? Depth::kOne : Depth::kAny;
  const OcTree<Cap> tree = build_tree(list, new_order, options.method, depth, context, result.stats);

  set_shape(result, list.num_nodes, order, tree.parent, [&](NodeId v) { return tree.owner[new_id[v]]; });
  const Array<std::uint8_t> certified = certify(tree);
  for (std::size_t rank = 1; rank < order.size(); ++rank) {
    if (tree.parent[rank] == kNoNode) continue;
    result.certified[order[rank]] = certified[rank];
    if (scale.converts_back()) result.cost[order[rank]] = scale.weight<Weight>(tree.cost[rank]);
  }
  if constexpr (std::is_floating_point_v<Weight>) {
    if (!scale.converts_back()) set_true_costs(graph, result, context.monitor);
  }
  return result;
}

// The outermost cuts of a tree whose cuts are as small as they can be are those of the depth-1 tree.
void keep_outermost_cuts(OrderedCutsTree<double>& result, const std::vector<NodeId>& order) {
  for (const NodeId v : order) {
    if (result.parent[v] == kNoNode || result.parent[v] == order.front()) continue;
    result.owner[v] = result.owner[std::exchange(result.parent[v], kNoNode)];
    result.cost[v] = result.certified[v] = 0;
  }
  for (NodeId& owner : result.owner) owner = result.owner[owner];
}

OrderedCutsTree<double> solve_wide_range(const GraphView<double>& graph, const std::vector<NodeId>& order,
                                         const OrderedCutsOptions& options, Context context) {
  OrderedCutsTree<double> result;
  const auto solve_window = [&](const EdgeList<Int128>& list, const Array<NodeId>& its_order) {
    return build_tree(list, its_order, options.method, Depth::kAnyWithSmallestCuts, context, result.stats);
  };
  ScaleWindows windows(graph, context.monitor);
  const OcTree<Int128> tree =
      nested_cuts_by_scales(windows, {order.begin(), order.end()}, solve_window, context.monitor);
  result.error_bound = windows.error_bound();
  result.exact = result.error_bound == 0;
  set_shape(result, windows.num_nodes(), order, tree.parent, [&](NodeId v) { return tree.owner[v]; });
  const TrueCosts costs = set_true_costs(graph, result, context.monitor);

  // The usual proof would add the errors of heavier cuts. This one needs none: a cut between s and v costs at
  // least as much as the cut of the first node of the order that it holds.
  NodeId cheapest = kNoNode;
  for (const NodeId v : span_of(order, 1, order.size())) {
    if (cheapest == kNoNode || costs.precise[v] <= costs.precise[cheapest])
      result.certified[cheapest = v] = 1;
  }
  if (options.depth == 1) keep_outermost_cuts(result, order);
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
  OrderedCutsTree<Weight> result;
  if (const auto scale = detail::exact_scale(graph, monitor)) {
    result = detail::with_exact_graph(graph, *scale, 32, context, [&](auto list, const detail::Scale& used) {
      return detail::solve(graph, std::move(list), used, order, options, context);
    });
  } else if constexpr (std::is_floating_point_v<Weight>) {
    result = detail::solve_wide_range(graph, order, options, context);
  }
  result.stats.arcs_scanned = monitor.arcs_scanned();
  result.stats.total_seconds = stopwatch.seconds();
  monitor.finish();
  return result;
}

template OrderedCutsTree<std::int64_t> ordered_cuts(const GraphView<std::int64_t>&,
                                                    const std::vector<NodeId>&, const OrderedCutsOptions&);
template OrderedCutsTree<double> ordered_cuts(const GraphView<double>&, const std::vector<NodeId>&,
                                              const OrderedCutsOptions&);

}  // namespace orderedcuts
