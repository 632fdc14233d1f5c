// One horizon: the minimum cut between a node and everything outside a ball around it.
#pragma once

#include "flow/growing_sink/growing_sink.hpp"
#include "gomory_hu/automatic/tuning.hpp"

namespace orderedcuts::detail {

/// One thread's scratch space for such cuts. It only reads the graph.
template <class Cap>
class alignas(64) BallCut {
 public:
  BallCut(const Tuning& tuning, ProgressMonitor& monitor)
      : flow_(tuning.flow, monitor), light_edge_bits_(static_cast<int>(tuning.light_edge_bits)) {}

  struct Result {
    Cap cost;           ///< The node's degree if no cut inside the ball is cheaper.
    bool ball_is_full;  ///< False if a larger size would give the same ball.
  };

  /// The ball grows breadth-first from `u`, whose degree is `degree`, to about `size` arcs. It never holds
  /// `source`. If a cut is cheaper than `degree`, its smallest side is appended to `sides`.
  Result find(const GrowingSink<Cap>& graph, NodeId u, Cap degree, std::int64_t size, NodeId source,
              Array<NodeId>& sides, Stats& stats) {
    const std::int64_t num_arcs =
        grow_ball(graph, u, std::max(Cap{1}, degree >> light_edge_bits_), size, source);
    flow_.monitor().count_arcs(num_arcs);
    Result result{degree, num_arcs >= size};
    if (ball_.size() > 1) {
      flow_.reset(graph, span_of(std::as_const(ball_)), index_.data());
      ++stats.maxflow_calls;
      stats.maxflow_nodes += flow_.num_nodes();
      stats.maxflow_edges += num_arcs / 2;
      if (!flow_.send(0)) {
        result.cost -= flow_.excess();
        for (const NodeId i : flow_.side()) sides.push_back(ball_[i]);
      }
    }
    for (const NodeId v : ball_) index_[v] = kNoNode;
    return result;
  }

  void report_to(ProgressMonitor& monitor) { flow_.report_to(monitor); }

 private:
  // Edges lighter than `least_weight` are not followed, since a cheap cut is held together by heavy ones.
  // Returns the number of arcs in the ball.
  std::int64_t grow_ball(const GrowingSink<Cap>& graph, NodeId u, Cap least_weight, std::int64_t size,
                         NodeId source) {
    index_.resize(std::max<std::size_t>(index_.size(), graph.num_nodes()), kNoNode);
    ball_.assign(1, u);
    index_[u] = 0;
    std::int64_t num_arcs = graph.num_arcs(u);
    for (std::size_t i = 0; i < ball_.size(); ++i) {
      for (const Arc<Cap>& arc : graph.arcs(ball_[i])) {
        if ((index_[arc.head] != kNoNode) | (arc.weight() < least_weight) | (arc.head == source)) continue;
        if (graph.num_arcs(arc.head) > size) continue;
        index_[arc.head] = static_cast<NodeId>(ball_.size());
        ball_.push_back(arc.head);
        num_arcs += graph.num_arcs(arc.head);
        if (num_arcs >= size) return num_arcs;
      }
    }
    return num_arcs;
  }

  GrowingSink<Cap> flow_;
  int light_edge_bits_;
  Array<NodeId> ball_;
  Array<NodeId> index_;  // By node of the graph: its place in `ball_`, or -1.
};

}  // namespace orderedcuts::detail
