// Each node but a root of a breadth-first forest stands for the edge to its parent. Every other edge closes a
// cycle with the forest, and the blocks are the classes of forest edges that such cycles join. A block's one
// other node, the nearest to the root, is its top and its node 0.
#include "graph/blocks.hpp"

#include <algorithm>
#include <numeric>

#include "graph/breadth_first.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {
namespace {

// By node: the smallest node of its class, whose parent is the block's top. A root is a class of its own.
template <class Cap>
Array<NodeId> first_of_block(const EdgeList<Cap>& graph, const Array<NodeId>& parent,
                             ProgressMonitor& monitor) {
  Array<NodeId> first(graph.num_nodes);
  std::iota(first.begin(), first.end(), 0);
  const auto find = [link = first.data()](NodeId v) {
    while (link[link[v]] != link[v]) v = link[v] = link[link[v]];
    return link[v];
  };
  for_each(graph.edges, monitor, [&](const Edge<Cap>& edge) {
    // In a breadth-first forest, neither end of any other edge is an ancestor of the other. So the cycle
    // takes the forest edges of both ends, and goes up from each until the two ways meet.
    const NodeId other = parent[edge.head] == edge.tail ? edge.head : edge.tail;
    for (NodeId a = find(other), b = find(edge.head); a != b;) {
      if (a < b) std::swap(a, b);
      a = first[a] = parent[a] == parent[b] ? b : find(parent[a]);
      monitor.count_work(2);
    }
  });
  for_each(first, monitor, [&](NodeId& link) { link = first[link]; });
  return first;
}

// In a dense graph a small sample of the edges nearly always shows that there is one block.
template <class Cap>
bool is_dense_block(const EdgeList<Cap>& graph, Context context) {
  const NodeId n = graph.num_nodes;
  const std::size_t sample_size =
      static_cast<std::size_t>(n) * (bit_length(std::uint64_t{graph.edges.size()}) / 2);
  if (n < 3 || sample_size == 0 || graph.edges.size() < 3 * sample_size) return false;
  const std::size_t step = graph.edges.size() / sample_size;
  EdgeList<Cap> sample{n, Array<Edge<Cap>>(sample_size)};
  for (std::size_t i = 0; i < sample_size; ++i) {
    sample.edges[i] = graph.edges[i * step + ((scramble(i) >> 32) * step >> 32)];
    context.monitor.count_work(8);
  }
  return is_block(std::move(sample), context);
}

}  // namespace

template <class Cap>
bool is_block(EdgeList<Cap> graph, Context context) {
  const Array<NodeId> parent = renumber(graph, context).parent;
  const Array<NodeId> first = first_of_block(graph, parent, context.monitor);
  return parent.size() > 1 && parent[1] == 0 &&
         std::all_of(first.begin() + 1, first.end(), [](NodeId v) { return v == 1; });
}

template <class Cap>
Blocks<Cap> split_into_blocks(EdgeList<Cap> graph, Context context) {
  const NodeId n = graph.num_nodes;
  Blocks<Cap> result;
  if (is_dense_block(graph, context)) {
    if (graph.edges.size() / n > static_cast<std::size_t>(n)) merge_parallel(graph, context);
    result.graphs.push_back(std::move(graph));
    result.ids.resize(n);
    std::iota(result.ids.begin(), result.ids.end(), 0);
    return result;
  }
  const auto [old_id, parent] = renumber(graph, context);
  const Array<NodeId> first = first_of_block(graph, parent, context.monitor);

  // An edge belongs to the block of its head. The counts stand at each block's first node.
  struct Block {
    NodeId num_nodes;
    ArcId num_edges;
    NodeId index;  // In `result.graphs`.
  };
  Array<Block> blocks(n, {1, 0, kNoNode});
  Array<NodeId> new_id(n);
  for (NodeId v = 0; v < n; ++v) new_id[v] = blocks[first[v]].num_nodes++;
  for_each(graph.edges, context.monitor,
           [&](const Edge<Cap>& edge) { ++blocks[first[edge.head]].num_edges; });
  const auto largest = std::max_element(
      blocks.begin(), blocks.end(), [](const Block& a, const Block& b) { return a.num_edges < b.num_edges; });

  // The largest block keeps the graph's array of edges.
  result.tree_edges.reserve(n - 1);
  result.graphs.reserve(std::count_if(blocks.begin(), blocks.end(), [](Block b) { return b.num_edges > 1; }));
  Array<Edge<Cap>*> next_edge;
  Array<NodeId> first_id(1, 0);
  for (NodeId v = 0; v < n; ++v) {
    context.monitor.count_work(4);
    if (parent[v] == kNoNode && v > 0) result.tree_edges.push_back({old_id[v], old_id[0], Cap{0}});
    Block& block = blocks[v];
    if (block.num_edges <= 1) continue;
    block.index = static_cast<NodeId>(result.graphs.size());
    const bool is_largest = &block == &*largest;
    result.graphs.push_back({block.num_nodes, Array<Edge<Cap>>(is_largest ? 0 : block.num_edges)});
    next_edge.push_back((is_largest ? graph : result.graphs.back()).edges.data());
    first_id.push_back(first_id.back() + block.num_nodes);
  }
  result.ids.resize(first_id.back());
  for (NodeId v = 0; v < n; ++v) {
    context.monitor.count_work(2);
    const NodeId index = blocks[first[v]].index;
    if (index == kNoNode) continue;
    result.ids[first_id[index]] = old_id[parent[first[v]]];
    result.ids[first_id[index] + new_id[v]] = old_id[v];
  }
  for_each(graph.edges, context.monitor, [&, &old_id = old_id](const Edge<Cap> edge) {
    const NodeId index = blocks[first[edge.head]].index;
    if (index == kNoNode)
      return result.tree_edges.push_back({old_id[edge.tail], old_id[edge.head], edge.weight});
    const NodeId tail = first[edge.tail] == first[edge.head] ? new_id[edge.tail] : 0;
    *next_edge[index]++ = {tail, new_id[edge.head], edge.weight};
  });
  if (largest->index != kNoNode) {
    graph.edges.resize(largest->num_edges);
    result.graphs[largest->index].edges = std::move(graph.edges);
  }
  return result;
}

template bool is_block(EdgeList<std::int32_t>, Context);
template bool is_block(EdgeList<std::int64_t>, Context);
template bool is_block(EdgeList<Int128>, Context);
template Blocks<std::int32_t> split_into_blocks(EdgeList<std::int32_t>, Context);
template Blocks<std::int64_t> split_into_blocks(EdgeList<std::int64_t>, Context);
template Blocks<Int128> split_into_blocks(EdgeList<Int128>, Context);

}  // namespace orderedcuts::detail
