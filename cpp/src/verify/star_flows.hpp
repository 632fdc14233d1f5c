// The flows of one star graph. Its branches join the centre's sink by falling cost, and each first sends a
// flow to that sink.
//
// The flows share one residual graph, so that each can use what the last has left. But where the sink grows
// at two far ends, as on a ring, each flow may undo the last along the whole graph. So a pass over the
// branches has one budget for short flows and one for long ones. While the second is overdrawn, a flow that
// turns out long is put off to the next pass, and its branch joins the sink regardless. The end that holds
// the flow then goes on alone. A pass puts flows off only after it has spent the budget on finished ones, so
// the extra passes cost no more than a constant times the flows.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "verify/sink_flow.hpp"
#include "verify/stars.hpp"

namespace orderedcuts::detail {

template <class Number>
class StarFlows {
 public:
  StarFlows(const std::vector<Number>& cost, const ProofTuning& tuning, ProgressMonitor& monitor)
      : cost_(cost),
        tuning_(tuning),
        monitor_(monitor),
        network_(monitor),
        flow_(network_, tuning, monitor) {}

  /// Runs the flow of each branch whose tree edge `is_due`, until it is within `negligible` of the branch's
  /// cost or is a maximum flow. Returns the first tree edge for which `accept(edge, shortfall)` is false, or
  /// -1.
  template <class IsDue, class Accept>
  NodeId run(Stars<Number>& stars, NodeId centre, const Number& negligible, IsDue is_due, Accept accept) {
    const Span<const NodeId> edges = stars.tree_edges(centre);
    if (std::none_of(edges.begin() + 1, edges.end(), is_due)) return -1;
    std::int64_t build_arcs = -monitor_.arcs_scanned();
    stars.build(centre, network_);
    build_arcs += monitor_.arcs_scanned();
    order_branches(edges);
    turns_.clear();
    for (Index turn = 1; turn < edges.size(); ++turn) {
      if (is_due(edges[order_[turn]])) turns_.push_back(turn);
    }

    for (;; stars.build(centre, network_)) {
      for_long_flows_ = tuning_.long_at_start * build_arcs;
      for_short_flows_ = 0;
      Index joined = 0;
      std::size_t put_off = 0;
      for (const Index turn : turns_) {
        for (; joined < turn; ++joined) network_.join_sink(order_[joined]);
        const Index v = order_[turn];
        const Number& cost = cost_[edges[v]];
        if (!flow_within_budget(v, cost - negligible)) {
          turns_[put_off++] = turn;
        } else if (!accept(edges[v], cost - network_.spare(v))) {
          return edges[v];
        }
      }
      if (put_off == 0) return -1;
      turns_.resize(put_off);
    }
  }

 private:
  using Index = std::uint32_t;

  // Returns false if the flow is put off. The first of a pass never is. A flow is short if it takes at most a
  // quarter of the budget for those.
  bool flow_within_budget(Index v, const Number& needed) {
    for_long_flows_ += tuning_.long_per_arc * network_.num_arcs(v);
    for_short_flows_ += tuning_.short_per_arc * network_.num_arcs(v);
    const std::int64_t short_flow = for_short_flows_ / 4;
    const bool may_be_long = for_long_flows_ >= 0;
    const std::int64_t start = monitor_.arcs_scanned();
    const bool is_finished = flow_.run(v, needed, may_be_long ? kNoArcLimit : short_flow);
    const std::int64_t arcs = monitor_.arcs_scanned() - start;
    (may_be_long && arcs > short_flow ? for_long_flows_ : for_short_flows_) -= arcs;
    return is_finished;
  }

  // The branches come by falling cost already. Among equals, this takes those nearest to the centre first, so
  // that on an even graph each has the sink beside it. That is worth a search only if most of the branches
  // tie.
  void order_branches(Span<const NodeId> edges) {
    const auto size = static_cast<Index>(edges.size());
    order_.resize(size);
    std::iota(order_.begin(), order_.end(), 0);
    if (size <= tuning_.few_branches) return;
    std::vector<Index> first_equal = order_;
    Index ties = 0;
    for (Index v = 2; v < size; ++v) {
      monitor_.count_work(4);
      if (!(cost_[edges[v]] == cost_[edges[v - 1]])) continue;
      first_equal[v] = first_equal[v - 1];
      ++ties;
    }
    if (ties <= size / 2) return;

    std::vector<Index> next_turn = order_;  // At the first branch of each cost.
    std::vector<bool> is_seen(size);
    std::vector<Index> queue;
    const auto visit = [&](Index v) {
      if (is_seen[v]) return;
      is_seen[v] = true;
      queue.push_back(v);
      order_[next_turn[first_equal[v]]++] = v;
    };
    for (Index root = 0, next = 0; root < size; ++root) {
      for (visit(root); next < queue.size(); ++next) {
        network_.count(network_.num_arcs(queue[next]));
        for (const auto& arc : network_.arcs(queue[next])) visit(arc.head);
      }
    }
  }

  const std::vector<Number>& cost_;
  ProofTuning tuning_;
  ProgressMonitor& monitor_;
  SinkNetwork<Number> network_;
  SinkFlow<Number> flow_;
  std::vector<Index> order_;  // The nodes of the star graph, in the order in which they join the sink.
  std::vector<Index> turns_;  // The places in that order of the branches that still need their flows.
  std::int64_t for_long_flows_ = 0;
  std::int64_t for_short_flows_ = 0;
};

}  // namespace orderedcuts::detail
