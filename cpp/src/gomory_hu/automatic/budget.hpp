// Decides when a pass over a supernode has cost too much. The decision shapes the tree, so it must not depend
// on the number of threads.
//
// What the flows scan does depend on it, once threads share them. So the first pass over a large supernode is
// charged an estimate: a flow that finds a cut while the sink holds k nodes has scanned about 1/k of the
// graph. If that estimate runs out, the rest gets a pass on one thread, which is charged what its flows
// really scan.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "drivers/tuning.hpp"
#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

template <class Cap>
class Budget {
 public:
  static constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();

  /// The limits are in arcs. `num_edges` and `num_nodes` are those of the graph that the flows run on.
  Budget(std::int64_t estimate_limit, std::int64_t work_limit, NodeId num_nodes, std::size_t num_edges,
         const Tuning& tuning)
      : nodes_of_short_flow_(tuning.nodes_of_short_flow),
        estimate_left_(estimate_limit),
        work_limit_(work_limit),
        arcs_per_node_(static_cast<std::int64_t>(2 * num_edges) / num_nodes + 1),
        nodes_left_(num_nodes) {}

  [[nodiscard]] std::int64_t work_limit() const { return work_limit_; }

  void count_leaf() { ++sink_size_; }

  /// Counts the cut of a step with the bound `bound`. Gives false if the estimate has run out.
  bool count_cut(Cap cost, Cap bound, std::size_t side_size) {
    if (sink_size_ >= nodes_left_ / nodes_of_short_flow_) return true;
    for (; !waiting_.empty() && waiting_.front() >= bound; waiting_.pop_back()) {
      std::pop_heap(waiting_.begin(), waiting_.end());
      ++sink_size_;
    }
    waiting_.push_back(cost);
    std::push_heap(waiting_.begin(), waiting_.end());
    nodes_left_ -= static_cast<std::int64_t>(side_size) - 1;
    estimate_left_ -= nodes_left_ * arcs_per_node_ / sink_size_;
    return estimate_left_ >= 0;
  }

 private:
  std::int64_t nodes_of_short_flow_;
  std::int64_t estimate_left_;
  std::int64_t work_limit_;
  std::int64_t arcs_per_node_;
  std::int64_t nodes_left_;  // Outside the cuts.
  std::int64_t sink_size_ = 1;
  Array<Cap> waiting_;  // A heap of the costs of the cuts that have not joined the sink.
};

}  // namespace orderedcuts::detail
