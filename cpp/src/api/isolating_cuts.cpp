#include "orderedcuts/isolating_cuts.hpp"

#include <stdexcept>
#include <string>
#include <type_traits>

#include "api/node_lists.hpp"
#include "exact/exact_graph.hpp"
#include "exact/gaps.hpp"
#include "exact/true_costs.hpp"
#include "ordered_cuts/isolating.hpp"
#include "ordered_cuts/scale_by_scale.hpp"
#include "support/stopwatch.hpp"

namespace orderedcuts {
namespace detail {
namespace {

void set_true_costs(const GraphView<double>& graph, IsolatingCuts<double>& result, ProgressMonitor& monitor) {
  const auto n = static_cast<NodeId>(result.owner.size());
  std::vector<NodeId> above(n + 1, kNoNode);  // Each cut is a subtree, under a root that is no node.
  for (NodeId v = 0; v < n; ++v) {
    above[v] = result.owner[v] == v || result.owner[v] == kNoNode ? n : result.owner[v];
  }
  const std::vector<double> costs = true_costs(graph, above, monitor).rounded;
  for (NodeId v = 0; v < n; ++v) result.cost[v] = result.owner[v] == v ? costs[v] : 0;
}

template <class Weight, class Cap>
IsolatingCuts<Weight> solve(const GraphView<Weight>& graph, EdgeList<Cap> list, const Scale& scale,
                            const std::vector<NodeId>& terminals, Context context) {
  if (!scale.exact()) throw_graph_changed();
  const NodeId n = list.num_nodes;
  Array<NodeId> ranked(1, kNoNode);
  const Array<NodeId> new_id = renumber_with(list, terminals, ranked, context);
  IsolatingCuts<Weight> result;
  OcTree<Cap> cuts;
  Isolator<Cap>(context, result.stats, FlowTuning{}).run(list, ranked, cuts, 1);

  result.owner.resize(n);
  result.cost.assign(n, 0);
  for (NodeId v = 0; v < n; ++v) {
    const NodeId rank = cuts.owner[new_id[v]];
    result.owner[v] = rank == 0 ? kNoNode : terminals[rank - 1];
    if (scale.converts_back() && result.owner[v] == v) result.cost[v] = scale.weight<Weight>(cuts.cost[rank]);
  }
  if constexpr (std::is_floating_point_v<Weight>) {
    if (!scale.converts_back()) set_true_costs(graph, result, context.monitor);
  }
  return result;
}

IsolatingCuts<double> solve_wide_range(const GraphView<double>& graph, const std::vector<NodeId>& terminals,
                                       Context context) {
  IsolatingCuts<double> result;
  Array<NodeId> ranked(1, kNoNode);
  ranked.insert(ranked.end(), terminals.begin(), terminals.end());
  const auto solve_window = [&](const EdgeList<Int128>& list, const Array<NodeId>& order) {
    OcTree<Int128> cuts;
    Isolator<Int128>(context, result.stats, FlowTuning{}).run(list, order, cuts, 1);
    return cuts;
  };
  ScaleWindows windows(graph, context.monitor);
  for (const NodeId rank : nested_cuts_by_scales(windows, ranked, solve_window, context.monitor).owner)
    result.owner.push_back(ranked[rank]);
  result.error_bound = windows.error_bound();
  result.exact = result.error_bound == 0;
  result.cost.resize(result.owner.size());
  set_true_costs(graph, result, context.monitor);
  return result;
}

}  // namespace
}  // namespace detail

template <class Weight>
Cut<Weight> IsolatingCuts<Weight>::cut(std::int64_t terminal) const {
  if (cost.size() != owner.size()) throw std::invalid_argument("owner and cost differ in length");
  if (terminal < 0 || terminal >= static_cast<std::int64_t>(owner.size()) || owner[terminal] != terminal) {
    throw std::invalid_argument("node " + std::to_string(terminal) + " has no cut: it is not a terminal");
  }
  Cut<Weight> result{cost[terminal], std::vector<std::uint8_t>(owner.size())};
  for (std::size_t v = 0; v < owner.size(); ++v) result.side[v] = owner[v] == terminal ? 1 : 0;
  return result;
}

template <class Weight>
IsolatingCuts<Weight> isolating_cuts(const GraphView<Weight>& graph, const std::vector<NodeId>& terminals,
                                     const Progress& progress) {
  const detail::Stopwatch stopwatch;
  detail::check_shape(graph);
  if (terminals.size() < 2) {
    throw std::invalid_argument("isolating cuts need at least 2 terminals, but got " +
                                std::to_string(terminals.size()));
  }
  detail::check_distinct("terminals", terminals, graph.num_nodes());
  detail::ProgressMonitor monitor(progress, static_cast<std::int64_t>(terminals.size()));
  const detail::Context context{monitor};
  IsolatingCuts<Weight> result;
  if (const auto scale = detail::exact_scale(graph, monitor)) {
    result = detail::with_exact_graph(graph, *scale, 32, context, [&](auto list, const detail::Scale& used) {
      return detail::solve(graph, std::move(list), used, terminals, context);
    });
  } else if constexpr (std::is_floating_point_v<Weight>) {
    result = detail::solve_wide_range(graph, terminals, context);
  }
  result.stats.arcs_scanned = monitor.arcs_scanned();
  result.stats.total_seconds = stopwatch.seconds();
  monitor.finish();
  return result;
}

template struct IsolatingCuts<std::int64_t>;
template struct IsolatingCuts<double>;
template IsolatingCuts<std::int64_t> isolating_cuts(const GraphView<std::int64_t>&,
                                                    const std::vector<NodeId>&, const Progress&);
template IsolatingCuts<double> isolating_cuts(const GraphView<double>&, const std::vector<NodeId>&,
                                              const Progress&);

}  // namespace orderedcuts
