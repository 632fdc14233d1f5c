#pragma once

#include <utility>
#include <vector>

#include "orderedcuts/graph_view.hpp"
#include "support/array.hpp"

namespace orderedcuts::detail {

/// Union by size with path halving, over the nodes 0 to n - 1.
class DisjointSets {
 public:
  explicit DisjointSets(NodeId n) : link_(n, -1) {}

  [[nodiscard]] NodeId leader(NodeId v) {
    while (link_[v] >= 0) {
      if (link_[link_[v]] >= 0) link_[v] = link_[link_[v]];
      v = link_[v];
    }
    return v;
  }

  /// Joins the sets of two different leaders, and returns the new leader.
  NodeId join(NodeId a, NodeId b) {
    if (size(a) < size(b)) std::swap(a, b);
    link_[a] += link_[b];
    link_[b] = a;
    return a;
  }

  /// Joins the sets of any two nodes. Returns false if they were one already.
  bool unite(NodeId a, NodeId b) {
    a = leader(a);
    b = leader(b);
    if (a != b) join(a, b);
    return a != b;
  }

  /// The set of each node. They count from 0, in the order of their first nodes.
  [[nodiscard]] Array<NodeId> numbered() {
    Array<NodeId> number(link_.size(), -1);
    NodeId count = 0;
    for (NodeId v = 0; v < static_cast<NodeId>(link_.size()); ++v) {
      NodeId& of_leader = number[leader(v)];
      if (of_leader < 0) of_leader = count++;
      number[v] = of_leader;
    }
    return number;
  }

  [[nodiscard]] NodeId size(NodeId leader) const { return -link_[leader]; }

 private:
  std::vector<NodeId> link_;  // Towards the leader; at a leader, minus the size of its set.
};

}  // namespace orderedcuts::detail
