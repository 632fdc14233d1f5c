// Within a block, a node counts as a terminal if it is one, or if one lies beyond it. The block's other nodes
// take part in its flows, but get none of their own.
#include "gomory_hu/automatic/terminals.hpp"

#include "gomory_hu/automatic/solve.hpp"
#include "graph/blocks.hpp"
#include "support/tree_order.hpp"

namespace orderedcuts::detail {
namespace {

// The blocks form a tree. This returns the number of terminals at or below each node.
template <class Cap>
Array<NodeId> count_terminals_below(const Blocks<Cap>& blocks, NodeId n, const std::vector<NodeId>& terminals,
                                    ProgressMonitor& monitor) {
  std::vector<NodeId> parent(n, kNoNode);
  const NodeId* ids = blocks.ids.data();
  for (const EdgeList<Cap>& block : blocks.graphs) {
    for (NodeId v = 1; v < block.num_nodes; ++v) parent[ids[v]] = ids[0];
    ids += block.num_nodes;
  }
  for_each(blocks.tree_edges, monitor, [&](const Edge<Cap>& edge) {
    parent[edge.weight == 0 ? edge.tail : edge.head] = edge.weight == 0 ? edge.head : edge.tail;
  });
  Array<NodeId> below(n, 0);
  for (const NodeId v : terminals) below[v] = 1;
  for (const NodeId v : children_first(parent, monitor)) below[parent[v]] += below[v];
  return below;
}

}  // namespace

template <class Cap>
Array<Edge<Cap>> solve_for_terminals(EdgeList<Cap> graph, const std::vector<NodeId>& terminals,
                                     const Tuning& tuning, Context context, RouteStats& stats) {
  const NodeId n = graph.num_nodes;
  Blocks<Cap> blocks = split_into_blocks(std::move(graph), context);
  const Array<NodeId> below = count_terminals_below(blocks, n, terminals, context.monitor);
  const auto total = static_cast<NodeId>(terminals.size());
  Array<Edge<Cap>> edges = std::move(blocks.tree_edges);
  edges.reserve(n - 1);
  for (Edge<Cap>& edge : edges) {
    if (below[edge.weight == 0 ? edge.tail : edge.head] % total == 0) edge.weight = kUnbounded<Cap>;
  }

  PartitionTree<Cap> tree(static_cast<NodeId>(blocks.ids.size()));
  std::vector<EdgeList<Cap>> needed;
  Array<NodeId> needed_ids;
  const NodeId* ids = blocks.ids.data();
  for (EdgeList<Cap>& block : blocks.graphs) {
    const Span<const NodeId> others{ids + 1, ids + block.num_nodes};
    const NodeId top = *std::exchange(ids, others.end());
    context.monitor.count_work(4 * std::int64_t{block.num_nodes});
    NodeId beyond_top = total;
    bool holds_all_beyond_one = false;
    for (const NodeId v : others) {
      beyond_top -= below[v];
      holds_all_beyond_one = holds_all_beyond_one || below[v] == total;
    }
    if (beyond_top == total || holds_all_beyond_one) {
      for (const NodeId v : others) edges.push_back({v, top, kUnbounded<Cap>});
      continue;
    }
    const auto add_node = [&](NodeId v, NodeId num_terminals) {
      if (num_terminals == 0) tree.mark_steiner(static_cast<NodeId>(needed_ids.size()));
      needed_ids.push_back(v);
    };
    add_node(top, beyond_top);
    for (const NodeId v : others) add_node(v, below[v]);
    needed.push_back(std::move(block));
  }
  solve_blocks(std::move(needed), tree, tuning, context, stats);
  tree.append_edges(needed_ids, edges);
  return edges;
}

template Array<Edge<std::int32_t>> solve_for_terminals(EdgeList<std::int32_t>, const std::vector<NodeId>&,
                                                       const Tuning&, Context, RouteStats&);
template Array<Edge<std::int64_t>> solve_for_terminals(EdgeList<std::int64_t>, const std::vector<NodeId>&,
                                                       const Tuning&, Context, RouteStats&);
template Array<Edge<Int128>> solve_for_terminals(EdgeList<Int128>, const std::vector<NodeId>&, const Tuning&,
                                                 Context, RouteStats&);

}  // namespace orderedcuts::detail
