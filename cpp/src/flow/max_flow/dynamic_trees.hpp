// Sleator and Tarjan's dynamic trees: a forest in which each node but a root has a weighted edge to its
// parent. Each operation takes O(log n), amortized.
//
// The forest is divided into paths. Each path is a splay tree, with the end nearer to the root on the left.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// Weights lie between 0 and `kMaxDegree<Cap>`.
template <class Cap>
class DynamicTrees {
 public:
  /// At first each node is a root.
  DynamicTrees(NodeId num_nodes, ProgressMonitor& monitor) : nodes_(num_nodes, Node{}), monitor_(monitor) {}

  NodeId root(NodeId v) {
    expose(v);
    return splay_leftmost(v);
  }

  /// The child of the root that `v` descends from, or is.
  NodeId last_before_root(NodeId v) {
    const NodeId top = root(v);
    return splay_leftmost(nodes_[top].child[kRight]);
  }

  /// Makes the root `v` a child of `parent`, which is in another tree.
  void link(NodeId v, NodeId parent, Cap weight) {
    expose(v);
    nodes_[v].up = parent;
    nodes_[v].weight = nodes_[v].least = weight;
  }

  /// Removes the edge from `v` to its parent, and returns its weight.
  Cap cut(NodeId v) {
    expose(v);
    Node& node = nodes_[v];
    nodes_[std::exchange(node.child[kLeft], kNoNode)].up = kNoNode;
    node.least = kUnbounded<Cap>;
    return std::exchange(node.weight, kUnbounded<Cap>);
  }

  /// The node with the lightest edge on the path from `v`, which is no root, and that edge's weight.
  std::pair<NodeId, Cap> lightest(NodeId v) {
    v = nodes_[root(v)].child[kRight];
    const Cap least = nodes_[v].least;
    while (nodes_[v].weight != least) {
      pass_down(v);
      const NodeId left = nodes_[v].child[kLeft];
      v = left != kNoNode && nodes_[left].least == least ? left : nodes_[v].child[kRight];
    }
    splay(v);
    return {v, least};
  }

  /// Lowers the weight of each edge on the path from `v`, which is no root.
  void subtract(NodeId v, Cap amount) {
    const NodeId top = root(v);
    lower(nodes_[top].child[kRight], amount);
    update(top);
  }

 private:
  static constexpr int kLeft = 0;
  static constexpr int kRight = 1;

  struct Node {
    std::array<NodeId, 2> child{kNoNode, kNoNode};
    NodeId up = kNoNode;           // Its parent in the splay tree or, at the top of that, its path's parent.
    Cap weight = kUnbounded<Cap>;  // A root has no edge, and so keeps this value.
    Cap least = kUnbounded<Cap>;   // The least weight in its splay subtree.
    Cap pending = 0;               // Still to be subtracted from all below it in the splay tree.
  };

  [[nodiscard]] bool is_top(NodeId v) const {
    const NodeId up = nodes_[v].up;
    return up == kNoNode || (nodes_[up].child[kLeft] != v && nodes_[up].child[kRight] != v);
  }
  [[nodiscard]] int direction(NodeId v) const {
    return nodes_[nodes_[v].up].child[kRight] == v ? kRight : kLeft;
  }

  void lower(NodeId v, Cap amount) {
    if (v == kNoNode) return;
    nodes_[v].weight -= amount;
    nodes_[v].least -= amount;
    nodes_[v].pending += amount;
  }

  void pass_down(NodeId v) {
    const Cap amount = std::exchange(nodes_[v].pending, Cap{0});
    if (amount == 0) return;
    for (const NodeId child : nodes_[v].child) lower(child, amount);
  }

  void update(NodeId v) {
    Node& node = nodes_[v];
    node.least = node.weight;
    for (const NodeId child : node.child) {
      if (child != kNoNode) node.least = std::min(node.least, nodes_[child].least);
    }
  }

  // Moves `v` above its parent in the splay tree. What is pending above both applies to both, and may wait.
  void rotate(NodeId v) {
    const NodeId up = nodes_[v].up;
    pass_down(up);
    pass_down(v);
    const int side = direction(v);
    if (!is_top(up)) nodes_[nodes_[up].up].child[direction(up)] = v;
    nodes_[v].up = std::exchange(nodes_[up].up, v);
    const NodeId inner = nodes_[up].child[side] = std::exchange(nodes_[v].child[1 - side], up);
    if (inner != kNoNode) nodes_[inner].up = up;
    update(up);
    update(v);
    monitor_.count_arcs(1, 4);
  }

  void splay(NodeId v) {
    while (!is_top(v)) {
      const NodeId up = nodes_[v].up;
      if (!is_top(up)) rotate(direction(v) == direction(up) ? up : v);
      rotate(v);
    }
    pass_down(v);
  }

  NodeId splay_leftmost(NodeId v) {
    while (nodes_[v].child[kLeft] != kNoNode) v = nodes_[v].child[kLeft];
    splay(v);
    return v;
  }

  // Makes the path from `v` to its root one splay tree, with `v` on top.
  void expose(NodeId v) {
    for (NodeId below = kNoNode, at = v; at != kNoNode; below = std::exchange(at, nodes_[at].up)) {
      splay(at);
      nodes_[at].child[kRight] = below;
      update(at);
    }
    splay(v);
  }

  Array<Node> nodes_;
  ProgressMonitor& monitor_;
};

}  // namespace orderedcuts::detail
