// Splits a graph into its blocks, the largest parts that no single node separates. A minimum cut between two
// nodes of a block cuts no other block, so the blocks' cut trees, joined at the nodes that they share, are a
// cut tree of the graph. A bridge is a block of two nodes and its own tree; so hanging trees need no flow.
#pragma once

#include <vector>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

template <class Cap>
struct Blocks {
  /// Those of three nodes or more, each connected and with its own ids.
  std::vector<EdgeList<Cap>> graphs;
  /// The graph's id of each node of the first block, then of the second, and so on.
  Array<NodeId> ids;
  /// The tree edges known already: bridges, and edges of weight 0 between the components.
  Array<Edge<Cap>> tree_edges;
};

/// Whether `graph`, which has a node, is one block.
template <class Cap>
bool is_block(EdgeList<Cap> graph, Context context);

/// Each block is numbered breadth-first, and has its parallel edges merged. A dense graph that is one block
/// gains little from either, and is passed on as it is.
template <class Cap>
Blocks<Cap> split_into_blocks(EdgeList<Cap> graph, Context context);

}  // namespace orderedcuts::detail
