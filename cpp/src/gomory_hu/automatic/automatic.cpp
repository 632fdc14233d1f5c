#include "gomory_hu/automatic/automatic.hpp"

#include "gomory_hu/automatic/solve_blocks.hpp"
#include "graph/blocks.hpp"

namespace orderedcuts::detail {

template <class Cap>
Array<Edge<Cap>> solve_automatically(EdgeList<Cap> graph, const Thresholds& thresholds,
                                     const BatchExecutor* executor, Context context, RouteStats& stats) {
  const NodeId n = graph.num_nodes;
  Blocks<Cap> blocks = split_into_blocks(std::move(graph), context);
  const auto known = static_cast<std::int64_t>(blocks.tree_edges.size());
  context.monitor.advance(known);
  PartitionTree<Cap> tree(static_cast<NodeId>(blocks.ids.size()));
  if (executor != nullptr) {
    dispatch_blocks(std::move(blocks.graphs), tree, *executor, known, context, stats);
  } else {
    solve_blocks(std::move(blocks.graphs), tree, thresholds, context, stats);
  }
  blocks.tree_edges.reserve(n - 1);
  tree.append_edges(blocks.ids, blocks.tree_edges);
  return std::move(blocks.tree_edges);
}

template Array<Edge<std::int32_t>> solve_automatically(EdgeList<std::int32_t>, const Thresholds&,
                                                       const BatchExecutor*, Context, RouteStats&);
template Array<Edge<std::int64_t>> solve_automatically(EdgeList<std::int64_t>, const Thresholds&,
                                                       const BatchExecutor*, Context, RouteStats&);
template Array<Edge<Int128>> solve_automatically(EdgeList<Int128>, const Thresholds&, const BatchExecutor*,
                                                 Context, RouteStats&);

}  // namespace orderedcuts::detail
