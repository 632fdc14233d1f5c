#include "drivers/solve.hpp"

#include <numeric>
#include <stdexcept>

#include "drivers/adaptive.hpp"
#include "drivers/batches.hpp"
#include "drivers/gh.hpp"
#include "drivers/las_vegas/driver.hpp"
#include "drivers/oc.hpp"
#include "gomory_hu/automatic/solve_blocks.hpp"
#include "graph/blocks.hpp"
#include "graph/breadth_first.hpp"

namespace orderedcuts::detail {

template <class Cap>
Array<Edge<Cap>> cut_tree_edges(EdgeList<Cap> graph, const Options& options, const Tuning& tuning,
                                Watch& watch, Work& stats) {
  const NodeId n = graph.num_nodes;
  Array<Edge<Cap>> edges;
  if (n < 2) return edges;
  if (options.method == Method::kAuto) {
    Blocks<Cap> blocks = split_into_blocks(std::move(graph), watch);
    const auto known = static_cast<std::int64_t>(blocks.tree_edges.size());
    watch.advance(known);
    PartitionTree<Cap> tree(static_cast<NodeId>(blocks.ids.size()));
    if (tuning.dispatch != nullptr) {
      dispatch_blocks(std::move(blocks.graphs), tree, *tuning.dispatch, known, watch, stats);
    } else {
      solve_blocks(std::move(blocks.graphs), tree, tuning, watch, stats);
    }
    blocks.tree_edges.reserve(n - 1);
    tree.append_edges(blocks.ids, blocks.tree_edges);
    return std::move(blocks.tree_edges);
  }
  const Array<NodeId> old_id = renumber(graph, watch).old_id;
  Supernode<Cap> whole{std::move(graph), Array<Name>(n)};
  std::iota(whole.name.begin(), whole.name.end(), 0);
  PartitionTree<Cap> tree(n);
  switch (options.method) {
    case Method::kOc:
      solve_by_ordered_cuts(std::move(whole), kNoNode, tree, watch, stats);
      break;
    case Method::kAdaptive:
      solve_by_adaptive_order(std::move(whole), tree, watch, stats);
      break;
    case Method::kGh:
      solve_by_gomory_hu(std::move(whole), tree, watch, stats);
      break;
    case Method::kLasVegas:
    case Method::kLasVegasDepth1:
      solve_las_vegas(std::move(whole), options, tree, watch, stats);
      break;
    default:
      throw std::invalid_argument("unknown method");
  }
  edges.reserve(n - 1);
  tree.append_edges(old_id, edges);
  return edges;
}

template Array<Edge<std::int32_t>> cut_tree_edges(EdgeList<std::int32_t>, const Options&, const Tuning&,
                                                  Watch&, Work&);
template Array<Edge<std::int64_t>> cut_tree_edges(EdgeList<std::int64_t>, const Options&, const Tuning&,
                                                  Watch&, Work&);
template Array<Edge<Int128>> cut_tree_edges(EdgeList<Int128>, const Options&, const Tuning&, Watch&, Work&);

}  // namespace orderedcuts::detail
