// Removes the cycles from a flow.
#pragma once

#include <algorithm>
#include <utility>

#include "flow/max_flow/dynamic_trees.hpp"

namespace orderedcuts::detail {

/// The arcs of node v are `arcs[start[v]]` up to `arcs[start[v + 1]]`.
template <class Cap>
struct ArcFlows {
  struct Entry {
    NodeId head;
    Cap flow;
  };
  Array<ArcId> start;
  Array<Entry> arcs;
};

/// Every node keeps its net outflow, and no arc gains flow.
///
/// A depth-first search follows the arcs that carry flow. When it closes a cycle, it subtracts the cycle's
/// least flow and goes back to the first arc that this has emptied. That walks each cycle, so if the cycles
/// prove long, the search goes on with dynamic trees (Sleator and Tarjan, 1983). It takes O(m log n) in all.
template <class Cap>
class CycleCanceller {
 public:
  CycleCanceller(ArcFlows<Cap>& flows, ProgressMonitor& monitor)
      : flows_(flows),
        n_(static_cast<NodeId>(flows.start.size() - 1)),
        current_(flows.start),
        monitor_(monitor) {
    finished_.reserve(n_);
  }

  /// Walks cycles of up to `allowance` arcs in all. Returns the nodes that have arcs, each after all those to
  /// which it sends flow.
  Array<NodeId> run(std::int64_t allowance) && {
    if (!search_by_walking(allowance)) search_by_dynamic_trees();
    return std::move(finished_);
  }

 private:
  [[nodiscard]] bool is_finished(NodeId v) const { return current_[v] == flows_.start[v + 1]; }
  [[nodiscard]] auto& current_arc(NodeId v) { return flows_.arcs[current_[v]]; }

  // Moves on to the next arc of `v` that may lie on a cycle. If there is none, `v` is finished.
  bool find_arc(NodeId v) {
    for (; !is_finished(v); ++current_[v]) {
      monitor_.count_arcs(1, 2);
      if (current_arc(v).flow != 0 && !is_finished(current_arc(v).head)) return true;
    }
    finished_.push_back(v);
    return false;
  }

  // Returns false if the allowance has run out.
  bool search_by_walking(std::int64_t allowance) {
    Array<NodeId> depth(n_, kNoNode);
    Array<NodeId> path;
    for (NodeId first = 0; first < n_; ++first) {
      if (is_finished(first)) continue;
      path.assign(1, first);
      depth[first] = 0;
      while (!path.empty()) {
        if (!find_arc(path.back())) {
          path.pop_back();
        } else if (const NodeId head = current_arc(path.back()).head; depth[head] == kNoNode) {
          depth[head] = static_cast<NodeId>(path.size());
          path.push_back(head);
        } else {
          const Span<NodeId> cycle = span_of(path, depth[head], path.size());
          allowance -= static_cast<std::int64_t>(cycle.size());
          if (allowance < 0) return false;
          const NodeId* const emptied = cancel(cycle);
          for (; &path.back() != emptied; path.pop_back()) depth[path.back()] = kNoNode;
        }
      }
    }
    return true;
  }

  // Returns the first node of `cycle` whose arc is now empty.
  const NodeId* cancel(Span<NodeId> cycle) {
    const NodeId* const lightest = std::min_element(cycle.begin(), cycle.end(), [this](NodeId a, NodeId b) {
      return current_arc(a).flow < current_arc(b).flow;
    });
    const Cap amount = current_arc(*lightest).flow;
    for (const NodeId v : cycle) current_arc(v).flow -= amount;
    monitor_.count_arcs(2 * static_cast<std::int64_t>(cycle.size()));
    return lightest;
  }

  // The trees hold the current arcs that the search has followed, and their flows. The path of the search
  // leads from `first` to its root.
  void search_by_dynamic_trees() {
    DynamicTrees<Cap> trees(n_, monitor_);
    for (NodeId first = 0; first < n_; ++first) {
      while (!is_finished(first)) {
        const NodeId root = trees.root(first);
        if (is_finished(root)) {
          const NodeId child = trees.last_before_root(first);
          current_arc(child).flow = trees.cut(child);
        } else if (find_arc(root)) {
          follow_current_arc(trees, root);
        }
      }
    }
  }

  void follow_current_arc(DynamicTrees<Cap>& trees, NodeId root) {
    auto& arc = current_arc(root);
    if (trees.root(arc.head) != root) return trees.link(root, arc.head, arc.flow);
    const auto [lightest, least] = trees.lightest(arc.head);
    const Cap amount = std::min(least, arc.flow);
    trees.subtract(arc.head, amount);
    arc.flow -= amount;
    if (amount == least) current_arc(lightest).flow = trees.cut(lightest);
  }

  ArcFlows<Cap>& flows_;
  NodeId n_;
  Array<ArcId> current_;  // By node. The arcs before it are empty, or lead to finished nodes.
  Array<NodeId> finished_;
  ProgressMonitor& monitor_;
};

}  // namespace orderedcuts::detail
