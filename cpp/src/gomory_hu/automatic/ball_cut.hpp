// One horizon: the minimum cut between a node and everything outside a ball around it.
#pragma once

#include "flow/growing_sink/growing_sink.hpp"
#include "gomory_hu/automatic/thresholds.hpp"

namespace orderedcuts::detail {

/// One thread's scratch space for such cuts. It only reads the graph.
template <class Cap>
class alignas(64) BallCut {
 public:
  BallCut(const Thresholds& thresholds, ProgressMonitor& monitor)
      : flow_(thresholds.least_arcs_to_relabel, monitor) {}

  struct Result {
    Cap cost;           ///< The node's degree if no cut inside the ball is cheaper.
    bool ball_is_full;  ///< False if a larger size would give the same ball.
  };

  /// The ball grows breadth-first from `u`, whose degree is `degree`, to about `size` arcs. It never holds
  /// `source`. If a cut is cheaper than `degree`, its smallest side is appended to `sides`.
  Result find(const GrowingSink<Cap>& graph, NodeId u, Cap degree, std::int64_t size, NodeId source,
              Array<NodeId>& sides, Stats& stats) {
    const std::int64_t num_arcs = grow_ball(graph, u, degree >> kLightEdgeBits, size, source);
    Result result{degree, num_arcs >= size};
    if (ball_.size() > 1) {
      flow_.reset(graph, span_of(std::as_const(ball_)), index_.data());
      ++stats.maxflow_calls;
      stats.maxflow_nodes += flow_.num_nodes();
      stats.maxflow_edges += num_arcs / 2;
      if (flow_.send(0, std::numeric_limits<std::int64_t>::max()) == GrowingSink<Cap>::Outcome::kCut) {
        result.cost -= flow_.excess();
        for (const NodeId i : flow_.side()) sides.push_back(ball_[i]);
      }
    }
    for (const NodeId v : ball_) index_[v] = kNoNode;
    return result;
  }

  void report_to(ProgressMonitor& monitor) { flow_.report_to(monitor); }

 private:
  // An edge is light if it has less than 2^-8 of the degree of the ball's centre.
  static constexpr int kLightEdgeBits = 8;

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
  Array<NodeId> ball_;
  Array<NodeId> index_;  // By node of the graph: its place in `ball_`, or -1.
};

}  // namespace orderedcuts::detail
