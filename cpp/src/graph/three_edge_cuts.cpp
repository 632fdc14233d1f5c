#include "graph/three_edge_cuts.hpp"

#include <algorithm>

#include "support/disjoint_sets.hpp"
#include "support/radix_sort.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {
namespace {

// Each edge's word in the high half, and its position in the low half. It is empty if there is no tree.
template <class Cap>
Array<std::uint64_t> words_of_edges(const EdgeList<Cap>& graph, ProgressMonitor& monitor) {
  struct Node {
    NodeId parent;
    ArcId edge;          // To its parent.
    std::uint32_t word;  // The XOR over the edges outside the tree that leave its subtree.
  };
  Array<Node> nodes(graph.num_nodes, {kNoNode, 0, 0});
  Array<std::uint64_t> words(graph.edges.size());
  for_each(graph.edges, monitor, [&](const Edge<Cap>& edge) {
    const auto e = static_cast<ArcId>(&edge - graph.edges.data());
    const auto [low, high] = std::minmax(edge.tail, edge.head);
    if (nodes[high].parent == kNoNode) {
      nodes[high].parent = low;
      nodes[high].edge = e;
      return;
    }
    const auto word = static_cast<std::uint32_t>(scramble(e));
    nodes[low].word ^= word;
    nodes[high].word ^= word;
    words[e] = std::uint64_t{word} << 32 | e;
  });
  for (NodeId v = graph.num_nodes - 1; v > 0; --v) {
    const Node node = nodes[v];
    if (node.parent == kNoNode) return {};
    nodes[node.parent].word ^= node.word;
    words[node.edge] = std::uint64_t{node.word} << 32 | node.edge;
    monitor.count_arcs(1);
  }
  return words;
}

}  // namespace

template <class Cap>
Array<std::uint8_t> three_edge_connected_to(NodeId source, const EdgeList<Cap>& graph, Context context) {
  Array<std::uint64_t> words = words_of_edges(graph, context.monitor);
  Array<std::uint8_t> is_safe(graph.edges.size(), words.empty() ? 0 : 1);
  sort_by_high_half(words, context);
  std::uint64_t previous = words.empty() ? 0 : words[0] & 0xFFFFFFFF;  // So that the word 0 counts as shared.
  for_each(words, context.monitor, [&](std::uint64_t word) {
    if (word >> 32 == previous >> 32) is_safe[word & 0xFFFFFFFF] = is_safe[previous & 0xFFFFFFFF] = 0;
    previous = word;
  });
  words = {};

  DisjointSets sets(graph.num_nodes);
  for_each(graph.edges, context.monitor, [&](const Edge<Cap>& edge) {
    if (is_safe[&edge - graph.edges.data()]) sets.unite(edge.tail, edge.head);
  });
  Array<std::uint8_t> is_connected(graph.num_nodes);
  for_each(is_connected, context.monitor, [&, leader = sets.leader(source)](std::uint8_t& flag) {
    flag = sets.leader(static_cast<NodeId>(&flag - is_connected.data())) == leader;
  });
  return is_connected;
}

template Array<std::uint8_t> three_edge_connected_to(NodeId, const EdgeList<std::int32_t>&, Context);
template Array<std::uint8_t> three_edge_connected_to(NodeId, const EdgeList<std::int64_t>&, Context);
template Array<std::uint8_t> three_edge_connected_to(NodeId, const EdgeList<Int128>&, Context);

}  // namespace orderedcuts::detail
