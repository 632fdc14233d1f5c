#include "graph/breadth_first.hpp"

#include <algorithm>

namespace orderedcuts::detail {

template <class Cap>
BreadthFirstForest renumber(EdgeList<Cap>& graph, Context context) {
  struct Neighbour {
    NodeId node;
    Cap weight;
  };
  const NodeId n = graph.num_nodes;
  Array<Neighbour> neighbours(2 * graph.edges.size());
  const Array<ArcId> start = distribute(graph.edges, n, context, kCountBothEnds,
                                        [out = neighbours.data()](const Edge<Cap> edge, ArcId* places) {
                                          out[places[edge.tail]++] = {edge.head, edge.weight};
                                          out[places[edge.head]++] = {edge.tail, edge.weight};
                                        });

  // The search writes each edge when it scans the end that it reached first. Its loop has no branch: it
  // writes one place ahead in each array, and moves on only if the node or the edge counts.
  BreadthFirstForest forest{Array<NodeId>(n + 1), Array<NodeId>(n + 1)};
  NodeId* const old_id = forest.old_id.data();
  NodeId* const parent = forest.parent.data();
  Array<NodeId> new_id(n, n);
  Edge<Cap>* out = graph.edges.data();
  Edge<Cap> spare{};
  Edge<Cap>* const end = out + graph.edges.size();
  NodeId reached = 0;
  for (NodeId root = 0; reached < n; ++root) {
    if (new_id[root] != n) continue;
    new_id[root] = reached;
    old_id[reached] = root;
    parent[reached] = kNoNode;
    for (NodeId tail = reached++; tail < reached; ++tail) {
      if (tail + 16 < reached) {
        prefetch(&start[old_id[tail + 16]]);
        prefetch(&neighbours[start[old_id[tail + 8]]]);
      }
      const Span<const Neighbour> around =
          span_of(std::as_const(neighbours), start[old_id[tail]], start[old_id[tail] + 1]);
      for (const Neighbour neighbour : around) {
        const NodeId head = std::min(new_id[neighbour.node], reached);
        new_id[neighbour.node] = head;
        old_id[reached] = neighbour.node;
        parent[reached] = tail;
        reached += head == reached;
        *(out != end ? out : &spare) = {tail, head, neighbour.weight};
        out += head > tail;
      }
      context.monitor.count_arcs(static_cast<std::int64_t>(around.size()), 2);
      context.monitor.count_work(4);
    }
  }
  forest.old_id.pop_back();
  forest.parent.pop_back();
  neighbours = {};
  sum_parallel_edges(graph.edges, n, context.monitor);
  return forest;
}

template BreadthFirstForest renumber(EdgeList<std::int32_t>&, Context);
template BreadthFirstForest renumber(EdgeList<std::int64_t>&, Context);
template BreadthFirstForest renumber(EdgeList<Int128>&, Context);

}  // namespace orderedcuts::detail
