// Push-relabel with distance labels (Goldberg and Tarjan, 1988): first in, first out, with global
// relabelling. It ends after a number of steps that is polynomial in the size of the graph.
#pragma once

#include <algorithm>

#include "flow/push_relabel/pseudoflow.hpp"

namespace orderedcuts::detail {

/// A node's label is at most its residual distance to the surplus of the other side.
template <class Cap, class Node>
class Discharges {
 public:
  using Flow = Pseudoflow<Cap, Node>;

  explicit Discharges(Flow& flow) : flow_(flow), monitor_(flow.monitor()) {
    active_.reserve(flow.open_nodes().size());
    next_.reserve(flow.open_nodes().size());
  }

  /// Relabels globally `count` times, and after each discharges nodes for `ratio` times as many arcs. Returns
  /// true as soon as it finds that the flow is maximum.
  bool run(std::int64_t count, std::int64_t ratio) {
    return flow_.scarcer_side() == kSource ? run_for<kSource>(count, ratio) : run_for<kSink>(count, ratio);
  }

 private:
  template <Side kSide>
  bool run_for(std::int64_t count, std::int64_t ratio) {
    for (; count > 0; --count) {
      std::int64_t allowance = ratio * relabel_globally<kSide>();
      if (active_.empty()) return true;
      for (; !active_.empty() && allowance > 0; active_.swap(next_)) {
        next_.clear();
        for (const NodeId v : active_) allowance -= discharge<kSide>(v);
      }
    }
    return false;
  }

  // Makes the labels exact by a breadth-first search, and lists the nodes with surplus, farthest first.
  // Returns the number of arcs that it scanned.
  template <Side kSide>
  std::int64_t relabel_globally() {
    constexpr Side kOther = opposite(kSide);
    Array<NodeId>& queue = next_;
    queue.clear();
    active_.clear();
    for_each(flow_.open_nodes(), monitor_, [&](NodeId v) {
      Node& node = flow_.node(v);
      node.label = Flow::template surplus<kOther>(node) > 0 ? 0 : Flow::kUnreached;
      if (node.label == 0) queue.push_back(v);
    });
    std::int64_t scanned = 0;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      const Node& node = flow_.node(queue[i]);
      if (Flow::template surplus<kSide>(node) > 0) active_.push_back(queue[i]);
      for (const Arc<Cap>& arc : flow_.arcs(node)) {
        Node& head = flow_.node(arc.head);
        if (Flow::template residual<kOther>(arc) == 0 || head.label != Flow::kUnreached) continue;
        head.label = node.label + 1;
        prefetch(flow_.arcs(head).data());
        queue.push_back(arc.head);
      }
      scanned += node.end - node.begin;
      monitor_.count_arcs(node.end - node.begin, 2);
    }
    if (queue.size() < flow_.open_nodes().size()) flow_.settle_unreached();
    std::reverse(active_.begin(), active_.end());
    return scanned;
  }

  // Pushes the surplus of `v` to lower nodes, and relabels it if some is left. Returns the number of arcs
  // that it scanned.
  template <Side kSide>
  std::int64_t discharge(NodeId v) {
    Node& node = flow_.node(v);
    std::int32_t lowest = Flow::kUnreached;
    std::int64_t scanned = 0;
    for (Arc<Cap>& arc : flow_.arcs(node)) {
      ++scanned;
      if (Flow::template residual<kSide>(arc) == 0) continue;
      const Node& head = flow_.node(arc.head);
      if (head.label >= node.label) {
        lowest = std::min(lowest, head.label);
        continue;
      }
      const bool was_active = Flow::template surplus<kSide>(head) > 0;
      flow_.template push<kSide>(node, arc);
      if (!was_active && Flow::template surplus<kSide>(head) > 0) next_.push_back(arc.head);
      if (node.excess == 0) break;
    }
    monitor_.count_arcs(scanned, 2);
    if (node.excess != 0) {
      const bool may_have_path = static_cast<std::size_t>(lowest) < flow_.open_nodes().size();
      node.label = may_have_path ? lowest + 1 : Flow::kUnreached;
      if (may_have_path) next_.push_back(v);
    }
    return scanned;
  }

  Flow& flow_;
  ProgressMonitor& monitor_;
  Array<NodeId> active_;  // The nodes to discharge in this pass.
  Array<NodeId> next_;    // Those of the next pass.
};

}  // namespace orderedcuts::detail
