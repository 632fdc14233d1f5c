// The solver gives a tree on all the nodes. Contracting each other node along its heaviest edge leaves a tree
// on the terminals with the same cuts between them, since a path that takes that edge takes a lighter one
// too.
#include "orderedcuts/terminal_tree.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "api/gomory_hu.hpp"
#include "api/node_lists.hpp"
#include "api/with_tuning.hpp"
#include "exact/exact_graph.hpp"
#include "exact/gaps.hpp"
#include "exact/tree_weights.hpp"
#include "gomory_hu/automatic/terminals.hpp"
#include "gomory_hu/partition/root_tree.hpp"
#include "support/disjoint_sets.hpp"
#include "support/stopwatch.hpp"
#include "tree/state.hpp"

namespace orderedcuts {
namespace detail {
namespace {

// Sets the owners, as positions in `terminals`, and returns the tree's edges on those positions.
template <class Cap>
Array<Edge<Cap>> keep_terminals(Array<Edge<Cap>> edges, const std::vector<NodeId>& terminals,
                                std::vector<NodeId>& owner, ProgressMonitor& monitor) {
  const auto bounded = std::stable_partition(edges.begin(), edges.end(),
                                             [](const auto& e) { return e.weight == kUnbounded<Cap>; });
  std::stable_sort(bounded, edges.end(), [&](const auto& a, const auto& b) {
    monitor.count_work(1);
    return a.weight > b.weight;
  });
  for (std::size_t i = 0; i < terminals.size(); ++i) owner[terminals[i]] = static_cast<NodeId>(i);
  DisjointSets sets(static_cast<NodeId>(owner.size()));
  Array<Edge<Cap>> kept;
  for_each(edges, monitor, [&](const Edge<Cap>& edge) {
    const NodeId a = sets.leader(edge.tail);
    const NodeId b = sets.leader(edge.head);
    if (owner[a] != kNoNode && owner[b] != kNoNode) return kept.push_back({owner[a], owner[b], edge.weight});
    owner[sets.join(a, b)] = std::max(owner[a], owner[b]);
  });
  for (NodeId v = 0; v < static_cast<NodeId>(owner.size()); ++v) owner[v] = owner[sets.leader(v)];
  return kept;
}

// Each terminal's weight becomes the cost of its cut in the caller's own floats.
void set_true_weights(CutTreeData<double>& data, const GraphView<double>& graph,
                      const std::vector<NodeId>& terminals, const std::vector<NodeId>& owner,
                      ProgressMonitor& monitor) {
  std::vector<NodeId> above(owner.size());
  for (std::size_t v = 0; v < owner.size(); ++v) {
    const NodeId next = terminals[owner[v]] == static_cast<NodeId>(v) ? data.parent[owner[v]] : owner[v];
    above[v] = next == kNoNode ? kNoNode : terminals[next];
  }
  const std::vector<double> costs = true_costs(graph, above, monitor).rounded;
  for (const NodeId v : terminals) data.weight.push_back(costs[v]);
}

template <class Weight, class Cap>
void set_tree(CutTreeData<Weight>& data, Array<Edge<Cap>> edges, const GraphView<Weight>& graph,
              const Scale* scale, const std::vector<NodeId>& terminals, std::vector<NodeId>& owner,
              Context context) {
  data.parent.assign(terminals.size(), kNoNode);
  const Array<Cap> units =
      root_tree(keep_terminals(std::move(edges), terminals, owner, context.monitor), data.parent, context);
  if (scale != nullptr && scale->converts_back()) {
    for (const Cap cost : units) data.weight.push_back(scale->weight<Weight>(cost));
  } else if constexpr (std::is_floating_point_v<Weight>) {
    set_true_weights(data, graph, terminals, owner, context.monitor);
  }
  if constexpr (std::is_floating_point_v<Weight>)
    data.tie_break = tie_breaks(units, data.weight, context.monitor);
}

// The edges of a whole cut tree, each with its rank by weight.
Array<Edge<std::int32_t>> ranked_edges(const CutTree<double>& tree) {
  std::vector<NodeId> order;
  for (NodeId v = 0; v < tree.num_nodes(); ++v) {
    if (tree.parent()[v] != kNoNode) order.push_back(v);
  }
  std::sort(order.begin(), order.end(), Lighter<double>{tree.data()});
  Array<Edge<std::int32_t>> edges;
  for (const NodeId v : order)
    edges.push_back({v, tree.parent()[v], static_cast<std::int32_t>(edges.size())});
  return edges;
}

}  // namespace

template <class Weight>
TerminalTree<Weight> terminal_tree_with(const GraphView<Weight>& graph, const std::vector<NodeId>& terminals,
                                        const Options& options, const Tuning& tuning) {
  const Stopwatch stopwatch;
  check_shape(graph);
  if (terminals.empty()) throw std::invalid_argument("a terminal tree needs at least one terminal");
  check_distinct("terminals", terminals, graph.num_nodes());
  check_threads(options.threads);
  ProgressMonitor monitor(options.progress, static_cast<std::int64_t>(terminals.size()) - 1);
  ThreadPool pool(options.threads, tuning.edges_to_share, monitor, tuning.may_exceed_cores);
  const Context context{monitor, &pool};
  CutTreeData<Weight> data;
  std::vector<NodeId> owner(static_cast<std::size_t>(graph.num_nodes()), kNoNode);
  if (const std::optional<Scale> scale = exact_scale(graph, monitor)) {
    with_exact_graph(graph, *scale, tuning.least_bits, context, [&](auto list, const Scale& used) {
      if (!used.exact()) throw_graph_changed();
      RouteStats stats;
      set_tree(data, solve_for_terminals(std::move(list), terminals, tuning, context, stats), graph, &used,
               terminals, owner, context);
      add(data.stats, stats);
    });
  } else if constexpr (std::is_floating_point_v<Weight>) {
    const Options for_all{Method::kAuto, options.threads, 0,
                          [&](auto /*done*/, auto /*total*/) { monitor.poll(); }};
    const CutTree<double> whole = gomory_hu_tree_with(graph, for_all, tuning);
    set_tree(data, ranked_edges(whole), graph, nullptr, terminals, owner, context);
    data.exact = whole.exact();
    data.error_bound = whole.error_bound();
    data.stats = whole.stats();
  }
  for (NodeId& position : owner) position = terminals[position];
  data.stats.arcs_scanned += monitor.arcs_scanned();
  data.stats.total_seconds = stopwatch.seconds();
  TerminalTree<Weight> result{TreeState<Weight>::make_tree(std::move(data), kRelativeErrorBound, monitor),
                              terminals, std::move(owner)};
  monitor.finish();
  return result;
}

template TerminalTree<std::int64_t> terminal_tree_with(const GraphView<std::int64_t>&,
                                                       const std::vector<NodeId>&, const Options&,
                                                       const Tuning&);

}  // namespace detail

template <class Weight>
Cut<Weight> TerminalTree<Weight>::min_cut(std::int64_t s, std::int64_t t) const {
  // The fields are public, so they are checked as they are read.
  const auto n = static_cast<NodeId>(owner.size());
  std::vector<NodeId> position(owner.size(), -1);
  for (std::size_t i = 0; i < terminals.size(); ++i)
    position[detail::checked_node(terminals[i], n)] = static_cast<NodeId>(i);
  const auto position_of = [&](std::int64_t v) {
    const NodeId at = position[detail::checked_node(v, n)];
    if (at < 0 || at >= tree.num_nodes())
      throw std::invalid_argument("node " + std::to_string(v) + " is not a terminal");
    return at;
  };
  detail::check_pair(s, t, n);
  const NodeId from = position_of(s);
  const Cut<Weight> among_terminals = tree.min_cut(from, position_of(t));
  Cut<Weight> cut{among_terminals.value, std::vector<std::uint8_t>(owner.size())};
  for (NodeId v = 0; v < n; ++v) cut.side[v] = among_terminals.side[position_of(owner[v])];
  return cut;
}

template <class Weight>
TerminalTree<Weight> terminal_tree(const GraphView<Weight>& graph, const std::vector<NodeId>& terminals,
                                   const Options& options) {
  return detail::terminal_tree_with(graph, terminals, options, {});
}

template struct TerminalTree<std::int64_t>;
template struct TerminalTree<double>;
template TerminalTree<std::int64_t> terminal_tree(const GraphView<std::int64_t>&, const std::vector<NodeId>&,
                                                  const Options&);
template TerminalTree<double> terminal_tree(const GraphView<double>&, const std::vector<NodeId>&,
                                            const Options&);

}  // namespace orderedcuts
