#include "gomory_hu/automatic/reductions/shrinking.hpp"

#include <algorithm>
#include <numeric>

namespace orderedcuts::detail {
namespace {

// `condition ? a : b` with no branch, for conditions on weights, which cannot be predicted.
NodeId choose_node(bool condition, NodeId a, NodeId b) {
  return b ^ ((a ^ b) & -static_cast<NodeId>(condition));
}

template <class Cap>
struct Incidence {
  Cap degree;
  Cap heaviest;  // The weight of its heaviest edge.
  ArcId num_arcs;
  NodeId neighbour;  // At the other end of that edge if it may join that node, and otherwise -1.
};

template <class Cap>
Array<Incidence<Cap>> find_heavy_edges(const EdgeList<Cap>& graph, const Tuning& tuning,
                                       ProgressMonitor& monitor) {
  Array<Incidence<Cap>> nodes(graph.num_nodes, {Cap{0}, Cap{0}, 0, kNoNode});
  const auto add = [nodes = nodes.data()](NodeId v, NodeId other, Cap weight) {
    Incidence<Cap>& node = nodes[v];
    node.neighbour = choose_node(weight > node.heaviest, other, node.neighbour);
    node.heaviest = std::max(node.heaviest, weight);
    node.degree += weight;
    ++node.num_arcs;
  };
  for_each(graph.edges, monitor, [add](const Edge<Cap> edge) {
    add(edge.tail, edge.head, edge.weight);
    add(edge.head, edge.tail, edge.weight);
  });
  for_each(nodes, monitor, [&](Incidence<Cap>& node) {
    const bool is_in_chain =
        node.num_arcs == 2 && nodes[node.neighbour].num_arcs <= tuning.most_arcs_in_chain;
    const bool is_heavy = node.heaviest + node.heaviest > node.degree;
    node.neighbour = choose_node(is_heavy | is_in_chain, node.neighbour, kNoNode);
  });
  return nodes;
}

// Lists the groups that may join their neighbours, and returns the number of their arcs.
template <class Cap>
std::int64_t list_joiners(const Groups<Cap>& groups, const Array<Incidence<Cap>>& nodes, NodeId source,
                          Array<NodeId>& joiners) {
  const auto may_join = [&](NodeId from, NodeId into) {
    return (from != source) & ((!groups.has_member(from)) | ((into != source) & groups.has_member(into)));
  };
  joiners.resize(nodes.size() + 1);
  std::size_t count = 0;
  for (NodeId g = 0; g < groups.size(); ++g) {
    joiners[count] = g;
    count += nodes[g].neighbour != kNoNode;
  }
  joiners.resize(count);
  count = 0;
  std::int64_t arcs = 0;
  for (const NodeId g : joiners) {
    const NodeId other = nodes[g].neighbour;
    // Where two groups could join each other, the one with the larger degree stays.
    const bool is_heavier =
        (nodes[g].degree > nodes[other].degree) | ((nodes[g].degree == nodes[other].degree) & (g < other));
    const bool joins =
        may_join(g, other) & !((nodes[other].neighbour == g) & is_heavier & may_join(other, g));
    joiners[count] = g;
    count += joins;
    arcs += nodes[g].num_arcs * joins;
  }
  joiners.resize(count);
  return arcs;
}

}  // namespace

template <class Cap>
NodeId shrink(Groups<Cap>& groups, NodeId source, Array<Cap>& node_degree, const Tuning& tuning,
              Context context) {
  Array<NodeId> joiners;
  Array<NodeId> leader;
  const auto leader_of = [&leader](NodeId g) {
    while (leader[g] != g) g = leader[g] = leader[leader[g]];
    return g;
  };
  std::int64_t arcs_before = 0;
  for (bool is_first = true;; is_first = false) {
    Array<Incidence<Cap>> nodes = find_heavy_edges(groups.graph(), tuning, context.monitor);
    for (NodeId g = 0; g < groups.size(); ++g) groups.set_degree(g, nodes[g].degree);
    if (is_first) {
      node_degree.resize(nodes.size());
      for (NodeId v = 0; v < groups.size(); ++v) node_degree[v] = nodes[v].degree;
    }
    const auto num_arcs = static_cast<std::int64_t>(2 * groups.graph().edges.size());
    if (groups.size() <= tuning.most_matrix_nodes / 2) return source;
    // A group with many arcs may take in one node in each round, which removes next to nothing.
    if (!is_first && 2 * (arcs_before - num_arcs) * tuning.shrink_one_in < arcs_before) return source;
    arcs_before = num_arcs;
    if (list_joiners(groups, nodes, source, joiners) * tuning.shrink_one_in < num_arcs) return source;

    leader.resize(nodes.size());
    std::iota(leader.begin(), leader.end(), 0);
    std::int64_t arcs_merged = 0;
    for_each(joiners, context.monitor, [&](NodeId g) {
      const NodeId into = leader_of(nodes[g].neighbour);
      if (into == g || groups[g].size + groups[into].size > groups.most_size()) return;
      groups.join(g, leader[g] = into);
      arcs_merged += nodes[g].num_arcs;
    });
    if (arcs_merged == 0) return source;
    for_each(joiners, context.monitor, [&](NodeId g) { leader[g] = leader_of(g); });
    nodes = {};
    groups.renumber(leader, context);
    if (source != kNoNode) source = leader[source];
  }
}

template NodeId shrink(Groups<std::int32_t>&, NodeId, Array<std::int32_t>&, const Tuning&, Context);
template NodeId shrink(Groups<std::int64_t>&, NodeId, Array<std::int64_t>&, const Tuning&, Context);
template NodeId shrink(Groups<Int128>&, NodeId, Array<Int128>&, const Tuning&, Context);

}  // namespace orderedcuts::detail
