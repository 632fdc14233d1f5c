// The one order in which the library walks a rooted tree: forwards for sums over subtrees, and backwards to
// pass values down.
#pragma once

#include <vector>

#include "orderedcuts/graph_view.hpp"
#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

/// Every node that has a parent, each before that parent. A root has the parent -1. Nodes on a cycle are left
/// out. O(n).
inline std::vector<NodeId> children_first(const std::vector<NodeId>& parent, ProgressMonitor& monitor) {
  const auto n = static_cast<NodeId>(parent.size());
  std::vector<NodeId> unlisted_children(n);
  for (const NodeId above : parent) {
    if (above >= 0) ++unlisted_children[above];
    monitor.count_work(1);
  }
  // The list is its own queue, so that the processor can load the parents of several nodes at once.
  std::vector<NodeId> order(n + 1);
  NodeId listed = 0;
  const auto list_if_ready = [&](NodeId v) {
    order[listed] = v;
    listed += (unlisted_children[v] == 0) & (parent[v] >= 0);
  };
  for (NodeId v = 0; v < n; ++v) list_if_ready(v);
  for (NodeId next = 0; next < listed; ++next) {
    const NodeId above = parent[order[next]];
    --unlisted_children[above];
    list_if_ready(above);
    monitor.count_work(4);
  }
  order.resize(listed);
  return order;
}

}  // namespace orderedcuts::detail
