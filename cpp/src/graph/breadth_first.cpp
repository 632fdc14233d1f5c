#include "graph/breadth_first.hpp"

#include <algorithm>
#include <numeric>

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

template <class Cap>
Array<NodeId> renumber_without_hubs(EdgeList<Cap>& graph, std::int64_t least_arcs, Context context) {
  Array<Edge<Cap>>& edges = graph.edges;
  // A run of four times `step` edges with one tail holds four successive multiples of `step`.
  const auto step =
      static_cast<std::size_t>(std::max<std::int64_t>(least_arcs, graph.num_nodes) * 7 / 32 + 1);
  Array<std::uint8_t> is_hub;
  const bool is_sparse = edges.size() < 96 * step;  // In a dense graph, every node would count as a hub.
  for (std::size_t i = 3 * step; is_sparse && i < edges.size(); i += step) {
    if (edges[i].tail != edges[i - 3 * step].tail) continue;
    is_hub.resize(graph.num_nodes, 0);
    is_hub[edges[i].tail] = 1;
  }
  Array<NodeId> ids(graph.num_nodes);
  std::iota(ids.begin(), ids.end(), 0);
  if (is_hub.empty()) return ids;

  Array<Edge<Cap>> spokes;
  Edge<Cap>* kept = edges.data();
  for_each(edges, context.monitor, [&](const Edge<Cap> edge) {
    if (is_hub[edge.tail] || is_hub[edge.head]) return spokes.push_back(edge);
    *kept++ = edge;
  });
  edges.resize(static_cast<std::size_t>(kept - edges.data()));
  Array<NodeId> old_id = renumber(graph, context).old_id;
  for (NodeId v = 0; v < graph.num_nodes; ++v) ids[old_id[v]] = v;
  for_each(spokes, context.monitor, [&](const Edge<Cap>& edge) {
    edges.push_back({ids[edge.tail], ids[edge.head], edge.weight});
  });
  return old_id;
}

template Array<NodeId> renumber_without_hubs(EdgeList<std::int32_t>&, std::int64_t, Context);
template Array<NodeId> renumber_without_hubs(EdgeList<std::int64_t>&, std::int64_t, Context);
template Array<NodeId> renumber_without_hubs(EdgeList<Int128>&, std::int64_t, Context);
template BreadthFirstForest renumber(EdgeList<std::int32_t>&, Context);
template BreadthFirstForest renumber(EdgeList<std::int64_t>&, Context);
template BreadthFirstForest renumber(EdgeList<Int128>&, Context);

}  // namespace orderedcuts::detail
