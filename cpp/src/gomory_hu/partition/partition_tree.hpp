// The tree that every method refines. Its nodes are supernodes, sets of graph nodes, each with one member as
// its source. A split gives one part a new source, and the new tree edge is stored at that node. So threads
// that split different supernodes never write to the same place.
#pragma once

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// What a node of an auxiliary graph stands for: a node of the graph if it is not negative, and otherwise one
/// end of a tree edge, with all that lies beyond that edge.
using Name = std::int32_t;

constexpr bool is_contracted(Name name) { return name < 0; }

/// A supernode's auxiliary graph, the paper's H: its members, and one contracted node for each of its edges.
template <class Cap>
struct Supernode {
  EdgeList<Cap> graph;
  Array<Name> name;
};

template <class Cap>
class PartitionTree {
 public:
  /// What each side of a split calls the other.
  struct Ends {
    Name in_new;  ///< In the supernode of the new source.
    Name in_old;
  };

  explicit PartitionTree(NodeId num_nodes) : edges_(num_nodes, Edge<Cap>{kNoNode, kNoNode, Cap{0}}) {}

  /// Splits off a supernode around `new_source`, along a minimum cut of cost `cost`.
  Ends split(NodeId new_source, Cap cost) {
    edges_[new_source].weight = cost;
    return {~(2 * new_source), ~(2 * new_source + 1)};
  }

  /// Makes `v` a Steiner node, which is no supernode's member and needs no cut. It acts as the far end of a
  /// tree edge of the weight `kUnbounded`, so that it is settled at the member whose side it is on.
  void mark_steiner(NodeId v) { edges_[v] = {kNoNode, v, kUnbounded<Cap>}; }
  [[nodiscard]] bool is_steiner(Name name) const {
    return is_contracted(name) && edges_[~name / 2].weight == kUnbounded<Cap>;
  }
  /// The name with which the node `v` starts.
  [[nodiscard]] Name name_of(NodeId v) const { return is_steiner(~(2 * v)) ? ~(2 * v) : v; }

  /// Says that the node `name` stays for good in the supernode of `source`.
  void settle(Name name, NodeId source) {
    if (!is_contracted(name)) return;
    Edge<Cap>& edge = edges_[~name / 2];
    (~name % 2 == 0 ? edge.tail : edge.head) = source;
  }

  /// Splits off `v` alone, and settles the edge at `source`.
  void add_leaf(NodeId v, NodeId source, Cap cost) { edges_[v] = {v, source, cost}; }

  /// Stores a finished edge at any node that has none.
  void add_edge(NodeId place, const Edge<Cap>& edge) { edges_[place] = edge; }

  /// The finished tree's edges, with each node v renamed `id[v]`, go to the end of `edges`.
  void append_edges(const Array<NodeId>& id, Array<Edge<Cap>>& edges) const {
    for (const Edge<Cap>& edge : edges_) {
      if (edge.tail != kNoNode) edges.push_back({id[edge.tail], id[edge.head], edge.weight});
    }
  }

 private:
  Array<Edge<Cap>> edges_;
};

}  // namespace orderedcuts::detail
