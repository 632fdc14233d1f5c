// Lowest common ancestors in O(log n), by jumping along heavy paths.
// The solvers have their own, so that a fault in theirs cannot pass this check.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "orderedcuts/graph_view.hpp"

namespace orderedcuts::detail {

class HeavyPaths {
 public:
  /// `upward` lists every node but the root, each before its parent.
  HeavyPaths(const std::vector<NodeId>& parent, const std::vector<NodeId>& upward)
      : parent_(parent), size_(parent.size(), 1), top_(parent.size()) {
    for (const NodeId v : upward) size_[parent[v]] += size_[v];
    for (std::size_t v = 0; v < top_.size(); ++v) top_[v] = static_cast<NodeId>(v);
    for (auto it = upward.rbegin(); it != upward.rend(); ++it) {
      if (2 * size_[*it] > size_[parent[*it]]) top_[*it] = top_[parent[*it]];
    }
  }

  [[nodiscard]] NodeId lowest_common(NodeId a, NodeId b) const {
    while (top_[a] != top_[b]) {
      // Of two subtrees, the one that is no larger cannot hold the other.
      if (size_[top_[b]] < size_[top_[a]]) std::swap(a, b);
      a = parent_[top_[a]];
    }
    return size_[a] > size_[b] ? a : b;
  }

 private:
  const std::vector<NodeId>& parent_;
  std::vector<NodeId> size_;  // Of the subtree.
  std::vector<NodeId> top_;   // Of the heavy path.
};

}  // namespace orderedcuts::detail
