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
  StarFlows(const Array<Number>& cost, const ProofTuning& tuning, ProgressMonitor& monitor)
      : cost_(cost),
        tuning_(tuning),
        monitor_(monitor),
        network_(monitor),
        flow_(network_, tuning, monitor) {}

  /// Runs the flow of each branch whose tree edge `is_due`, until it is within `negligible` of the branch's
  /// cost or is a maximum flow. Returns the first tree edge for which `accept(edge, shortfall)` is false, or
  /// -1.
  template <class IsDue, class Accept>
  NodeId run(const Stars<Number>& stars, NodeId centre, const Number& negligible, IsDue is_due,
             Accept accept) {
    const Span<const NodeId> edges = stars.tree_edges(centre);
    const auto due = std::count_if(edges.begin() + 1, edges.end(), is_due);
    if (due == 0) return -1;
    id_.resize(edges.size());
    std::iota(id_.begin(), id_.end(), 0);
    order_ = id_;
    if (due > tuning_.few_flows) {
      stars.build(centre, id_, network_);
      renumber(edges);
    }
    turns_.clear();
    turns_.reserve(due);
    for (Index turn = 1; turn < edges.size(); ++turn) {
      if (is_due(edges[order_[turn]])) turns_.push_back(turn);
    }

    while (!turns_.empty()) {
      const std::int64_t start = monitor_.arcs_scanned();
      stars.build(centre, id_, network_);
      build_arcs_ = monitor_.arcs_scanned() - start;
      for_long_flows_ = tuning_.long_at_start * build_arcs_;
      for_short_flows_ = 0;
      Index joined = 0;
      std::size_t put_off = 0;
      for (const Index turn : turns_) {
        for (; joined < turn; ++joined) join_sink(id_[order_[joined]]);
        const NodeId edge = edges[order_[turn]];
        const Index v = id_[order_[turn]];
        if (!flow_within_budget(v, cost_[edge] - negligible)) {
          turns_[put_off++] = turn;
        } else if (!accept(edge, cost_[edge] - network_.spare(v))) {
          return edge;
        }
      }
      turns_.resize(put_off);
    }
    return -1;
  }

 private:
  using Index = std::uint32_t;

  void join_sink(Index v) {
    network_.join_sink(v);
    for_long_flows_ += tuning_.long_per_arc * network_.num_arcs(v);
    for_short_flows_ += tuning_.short_per_arc * network_.num_arcs(v);
  }

  // Returns false if the flow is put off. The first of a pass never is. A short flow takes at most a quarter
  // of its budget, and sees only a small part of the graph, so that a failed one leaves the flow of the other
  // end alone.
  bool flow_within_budget(Index v, const Number& needed) {
    const std::int64_t short_flow = std::min(for_short_flows_ / 4, build_arcs_ / 32);
    const bool may_be_long = for_long_flows_ >= 0;
    const std::int64_t start = monitor_.arcs_scanned();
    const bool is_finished = flow_.run(v, needed, may_be_long ? kNoArcLimit : short_flow);
    const std::int64_t arcs = monitor_.arcs_scanned() - start;
    (may_be_long && arcs > short_flow ? for_long_flows_ : for_short_flows_) -= arcs;
    return is_finished;
  }

  // Gives the nodes new ids in breadth-first order from the centre, so that neighbours lie close in memory.
  // On a mesh, branches of equal cost take their turns in that order too, so that each has the sink beside
  // it. The search does not go on from a hub, whose neighbours may be anywhere.
  void renumber(Span<const NodeId> edges) {
    const auto size = static_cast<Index>(edges.size());
    const std::int64_t hub = tuning_.degree_ratio * network_.average_arcs();
    std::vector<bool> is_seen(size);
    std::vector<Index> queue;
    queue.reserve(size);
    const auto visit = [&](Index v) {
      if (is_seen[v]) return;
      is_seen[v] = true;
      id_[v] = static_cast<Index>(queue.size());
      queue.push_back(v);
    };
    std::size_t widest = 0;
    for (Index root = 0, next = 0; root < size; ++root) {
      for (visit(root); next < queue.size(); ++next) {
        widest = std::max(widest, queue.size() - next);
        if (network_.num_arcs(queue[next]) > hub) continue;
        network_.count(network_.num_arcs(queue[next]));
        for (const auto& arc : network_.arcs(queue[next])) visit(arc.head);
      }
    }
    // The random order is better on a strip or a ring, where it keeps flows from going all the way round, and
    // on an expander, where a flow goes on until it meets the sink by chance.
    if (widest < tuning_.narrow_search || widest > size / 8) return;
    for (Index first = 1, end = 1; first < size; first = end) {
      while (end < size && cost_[edges[end]] == cost_[edges[first]]) ++end;
      monitor_.count_work(end - first);
      std::sort(order_.begin() + first, order_.begin() + end, [this](Index a, Index b) {
        monitor_.count_work(1);
        return id_[a] < id_[b];
      });
    }
  }

  const Array<Number>& cost_;
  ProofTuning tuning_;
  ProgressMonitor& monitor_;
  SinkNetwork<Number> network_;
  SinkFlow<Number> flow_;
  Array<Index> id_;           // Of each node of the star graph, in the network.
  Array<Index> order_;        // The nodes of the star graph, in the order in which they join the sink.
  std::vector<Index> turns_;  // The places in that order of the branches that still need their flows.
  std::int64_t for_long_flows_ = 0;
  std::int64_t for_short_flows_ = 0;
  std::int64_t build_arcs_ = 0;
};

}  // namespace orderedcuts::detail
