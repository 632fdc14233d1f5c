// Decides when a pass over a supernode has cost too much. The decision shapes the tree, so it must not depend
// on the number of threads.
//
// What the flows scan does depend on it, once threads share them. So the first pass over a large supernode is
// charged an estimate: a flow that finds a cut while the sink holds k nodes has scanned about 1/k of the
// graph. If that estimate runs out, the rest gets a pass on one thread, which is charged what its flows
// really scan.
#pragma once

#include <cstdint>

#include "gomory_hu/adaptive_order.hpp"
#include "gomory_hu/automatic/thresholds.hpp"

namespace orderedcuts::detail {

template <class Cap>
class Budget {
 public:
  /// It keeps the estimate. The flows themselves keep to the plan's limit on work. `num_nodes` and
  /// `num_edges` are those of the graph that they run on.
  Budget(std::int64_t estimate_limit, NodeId num_nodes, std::size_t num_edges, const Thresholds& thresholds)
      : nodes_of_short_flow_(thresholds.nodes_of_short_flow),
        estimate_left_(estimate_limit),
        arcs_per_node_(static_cast<std::int64_t>(2 * num_edges) / num_nodes + 1),
        nodes_left_(num_nodes) {}

  [[nodiscard]] bool is_spent() const { return estimate_left_ < 0; }

  void count_leaf() { ++sink_size_; }

  /// Counts the cut of a step with the bound `bound`.
  void count_cut(Cap cost, Cap bound, std::size_t side_size) {
    if (sink_size_ >= nodes_left_ / nodes_of_short_flow_) return;
    waiting_.pop_down_to(bound, [this](NodeId /*cut*/) { ++sink_size_; });
    waiting_.push(kNoNode, cost);
    nodes_left_ -= static_cast<std::int64_t>(side_size) - 1;
    estimate_left_ -= nodes_left_ * arcs_per_node_ / sink_size_;
  }

 private:
  std::int64_t nodes_of_short_flow_;
  std::int64_t estimate_left_;
  std::int64_t arcs_per_node_;
  std::int64_t nodes_left_;  // Outside the cuts.
  std::int64_t sink_size_ = 1;
  SinkQueue<Cap> waiting_;  // The cuts that have not joined the sink.
};

}  // namespace orderedcuts::detail
