// Lowest common ancestors in O(log n), by jumping along heavy paths.
// The solvers have their own, so that a fault in theirs cannot pass this check.
#pragma once

#include <utility>
#include <vector>

#include "orderedcuts/graph_view.hpp"
#include "support/array.hpp"
#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

class HeavyPaths {
 public:
  /// `upward` lists every node of the tree but the root, each before its parent.
  HeavyPaths(const std::vector<NodeId>& parent, const std::vector<NodeId>& upward, ProgressMonitor& monitor)
      : nodes_(parent.size()), heavy_child_(parent.size(), -1) {
    for (const NodeId v : upward) {
      monitor.count_work(4);
      nodes_[parent[v]].size += nodes_[v].size;
    }
    for (NodeId v = 0; v < static_cast<NodeId>(parent.size()); ++v)
      nodes_[v].path = {v, nodes_[v].size, parent[v]};
    for (auto it = upward.rbegin(); it != upward.rend(); ++it) {
      monitor.count_work(4);
      if (2 * nodes_[*it].size <= nodes_[parent[*it]].size) continue;
      nodes_[*it].path = nodes_[parent[*it]].path;
      heavy_child_[parent[*it]] = *it;
    }
  }

  struct Meeting {
    NodeId ancestor;
    /// For each of the two nodes, the ancestor's child that leads to it, or -1 if it is the ancestor.
    NodeId children[2];
  };

  /// Starts to load what `meet` will need of `v`.
  void expect(NodeId v) const { prefetch(&nodes_[v]); }

  [[nodiscard]] Meeting meet(NodeId a, NodeId b) const {
    NodeId below_a = -1;
    NodeId below_b = -1;
    while (nodes_[a].path.top != nodes_[b].path.top) {
      // Of two subtrees, the one that is no larger cannot hold the other.
      if (nodes_[a].path.size <= nodes_[b].path.size) {
        below_a = nodes_[a].path.top;
        a = nodes_[a].path.parent;
      } else {
        below_b = nodes_[b].path.top;
        b = nodes_[b].path.parent;
      }
    }
    if (a == b) return {a, {below_a, below_b}};
    if (nodes_[a].size > nodes_[b].size) return {a, {below_a, heavy_child_[a]}};
    return {b, {heavy_child_[b], below_b}};
  }

 private:
  // A heavy path is described by its top node, the size of that node's subtree, and that node's parent.
  struct Path {
    NodeId top;
    NodeId size;
    NodeId parent;
  };
  struct Node {
    NodeId size = 1;  // Of its subtree.
    Path path{};
  };

  Array<Node> nodes_;
  Array<NodeId> heavy_child_;
};

}  // namespace orderedcuts::detail
