#include "api/gomory_hu.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <string>

#include "exact/exact_graph.hpp"
#include "exact/gaps.hpp"
#include "exact/tree_weights.hpp"
#include "gomory_hu/adaptive.hpp"
#include "gomory_hu/automatic/solve.hpp"
#include "gomory_hu/gh.hpp"
#include "gomory_hu/las_vegas/las_vegas.hpp"
#include "gomory_hu/oc.hpp"
#include "gomory_hu/partition/root_tree.hpp"
#include "gomory_hu/scale_by_scale.hpp"
#include "graph/breadth_first.hpp"
#include "support/stopwatch.hpp"
#include "tree/state.hpp"

namespace orderedcuts {
namespace detail {
namespace {

// Every method but the default starts from the whole graph as one supernode.
template <class Cap>
Array<Edge<Cap>> solve_as_one_supernode(EdgeList<Cap> graph, const Options& options, Context context,
                                        Stats& stats) {
  const NodeId n = graph.num_nodes;
  const Array<NodeId> old_id = renumber(graph, context).old_id;
  Supernode<Cap> whole{std::move(graph), Array<Name>(n)};
  std::iota(whole.name.begin(), whole.name.end(), 0);
  PartitionTree<Cap> tree(n);
  switch (options.method) {
    case Method::kOc:
      solve_by_ordered_cuts(std::move(whole), kNoNode, tree, context, stats);
      break;
    case Method::kAdaptive:
      solve_by_adaptive_order(std::move(whole), tree, context, stats);
      break;
    case Method::kGh:
      solve_by_gomory_hu(std::move(whole), tree, context, stats);
      break;
    case Method::kLasVegas:
    case Method::kLasVegasDepth1:
      solve_las_vegas(std::move(whole), options, tree, context, stats);
      break;
    default:
      throw std::invalid_argument("unknown method");
  }
  Array<Edge<Cap>> edges;
  edges.reserve(n - 1);
  tree.append_edges(old_id, edges);
  return edges;
}

template <class Cap>
Array<Edge<Cap>> cut_tree_edges(EdgeList<Cap> graph, const Options& options, const Tuning& tuning,
                                const BatchExecutor* executor, Context context, RouteStats& stats) {
  if (graph.num_nodes < 2) return {};
  if (options.method != Method::kAuto)
    return solve_as_one_supernode(std::move(graph), options, context, stats);
  return solve_automatically(std::move(graph), tuning, executor, context, stats);
}

CutTreeData<double> tree_of_wide_range(const GraphView<double>& graph, const SolveWindow& solve,
                                       Context context) {
  CutTreeData<double> data;
  {
    ScaleWindows windows(graph, context.monitor);
    const Array<Edge<int>> edges = cut_tree_by_scales(windows, solve, context);
    data.parent.assign(static_cast<std::size_t>(graph.num_nodes()), kNoNode);
    root_tree(edges, data.parent, context);
    data.error_bound = windows.error_bound();
    data.exact = data.error_bound == 0;
  }
  TrueCosts costs = true_costs(graph, data.parent, context.monitor);
  data.weight = std::move(costs.rounded);
  data.tie_break = tie_breaks(costs.precise, data.weight, context.monitor);
  return data;
}

}  // namespace

template <class Weight>
CutTree<Weight> gomory_hu_tree_with(const GraphView<Weight>& graph, const Options& options,
                                    const Tuning& tuning, const BatchExecutor* executor, RouteStats* routes) {
  check_threads(options.threads);
  const Stopwatch stopwatch;
  ProgressMonitor monitor(options.progress, std::max<std::int64_t>(graph.num_nodes(), 1) - 1);
  ThreadPool pool(options.threads, tuning.edges_to_share, monitor, tuning.may_exceed_cores);
  const Context context{monitor, &pool};
  RouteStats stats;
  CutTreeData<Weight> data;
  check_shape(graph);
  const auto solve = [&](auto list) {
    return cut_tree_edges(std::move(list), options, tuning, executor, context, stats);
  };
  if (const std::optional<Scale> scale = exact_scale(graph, monitor)) {
    with_exact_graph(graph, *scale, tuning.least_bits, context, [&](auto list, const Scale& used) {
      if (!used.exact()) throw_graph_changed();
      const auto edges = solve(std::move(list));
      data.parent.assign(static_cast<std::size_t>(graph.num_nodes()), kNoNode);
      set_tree_weights(data, root_tree(edges, data.parent, context), graph, used, monitor);
    });
  } else if constexpr (std::is_floating_point_v<Weight>) {
    data = tree_of_wide_range(graph, solve, context);
  }
  if (routes != nullptr) *routes = stats;
  add(data.stats, stats);
  data.stats.arcs_scanned += monitor.arcs_scanned();
  data.stats.total_seconds = stopwatch.seconds();
  CutTree<Weight> tree = TreeState<Weight>::make_tree(std::move(data), kRelativeErrorBound, monitor);
  monitor.finish();
  return tree;
}

template CutTree<std::int64_t> gomory_hu_tree_with(const GraphView<std::int64_t>&, const Options&,
                                                   const Tuning&, const BatchExecutor*, RouteStats*);
template CutTree<double> gomory_hu_tree_with(const GraphView<double>&, const Options&, const Tuning&,
                                             const BatchExecutor*, RouteStats*);

}  // namespace detail

template <class Weight>
CutTree<Weight> gomory_hu_tree(const GraphView<Weight>& graph, const Options& options) {
  return detail::gomory_hu_tree_with(graph, options, detail::Tuning{});
}

template CutTree<std::int64_t> gomory_hu_tree(const GraphView<std::int64_t>&, const Options&);
template CutTree<double> gomory_hu_tree(const GraphView<double>&, const Options&);

}  // namespace orderedcuts
