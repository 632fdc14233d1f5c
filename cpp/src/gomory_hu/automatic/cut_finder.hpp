// Takes steps of the adaptive order on one copy of a supernode's residual graph.
//
// Invariant: each node t of the sink has f(s, t) at least the bound of the current step, where s is the
// source. A cut between s and the step's node u that is cheaper than u's degree can then hold no such t. So a
// minimum cut between u and the sink is one between u and s, and its smallest side is the same whichever of
// those nodes the sink holds. That lets threads work on copies of the graph and still agree.
#pragma once

#include <cassert>

#include "gomory_hu/adaptive_order.hpp"
#include "gomory_hu/automatic/order.hpp"
#include "gomory_hu/automatic/thresholds.hpp"

namespace orderedcuts::detail {

/// What one step has shown.
template <class Cap>
struct Finding {
  enum Kind : std::uint8_t {
    kNoFlow,  ///< The group needed no flow.
    kLeaf,    ///< Its own edges are a minimum cut between it and the source.
    kCut,     ///< A cheaper cut is a minimum cut between them.
    kGaveUp   ///< The flow was stopped at the limit on work.
  };
  Cap cost;  ///< Of a minimum cut between the group and the source, or 0 if that is not known.
  Kind kind;
};

template <class Cap>
class alignas(64) CutFinder {
 public:
  CutFinder(const Thresholds& thresholds, ProgressMonitor& monitor)
      : network(thresholds.least_arcs_to_relabel, monitor) {}
  CutFinder(const CutFinder& other, Context context)
      : network(other.network, context), groups_(other.groups_), waiting_(other.waiting_), top_(other.top_) {}

  /// `network` must hold the graph of `groups`, with no flow.
  void start(const Groups<Cap>& groups, NodeId source) {
    groups_ = &groups;
    waiting_.clear();
    top_.clear();
    network.absorb(source);
  }

  /// Finds the minimum cut of the step's group. `next_bound` is the bound of the step after it. For a cut
  /// cheaper than the degree, it appends the tops of the groups on its side to `sides`.
  Finding<Cap> take(const Step<Cap>& step, Cap next_bound, std::int64_t work_limit, Array<NodeId>& sides) {
    using Outcome = typename GrowingSink<Cap>::Outcome;
    const NodeId u = step.group;
    if (!network.is_open(u)) return {Cap{0}, Finding<Cap>::kNoFlow};
    const Cap degree = (*groups_)[u].degree;
    assert(degree <= step.bound && next_bound <= step.bound);
    if (!groups_->has_member(u)) {  // It stands for a minimum cut between the source and a node beyond it.
      learn(u, degree, step.bound);
      return {degree, Finding<Cap>::kNoFlow};
    }
    waiting_.pop_down_to(step.bound, [this](NodeId v) {
      if (network.is_open(v)) network.absorb(v);
    });
    const Outcome outcome = network.send(u, work_limit);
    if (outcome == Outcome::kGaveUp) return {Cap{0}, Finding<Cap>::kGaveUp};
    if (outcome == Outcome::kCut) {
      const Cap cost = degree - network.excess();
      assert(cost > 0 && cost < degree);
      for (const NodeId v : network.side()) sides.push_back(top_of(v));
      top_.push_back(top_of(u));
      waiting_.push(network.contract_side(cost), cost);
      return {cost, Finding<Cap>::kCut};
    }
    if (degree >= next_bound) {
      network.absorb_source(u);
    } else {
      network.reopen_source(u, degree);
      waiting_.push(u, degree);
    }
    return {degree, Finding<Cap>::kLeaf};
  }

  /// Says that a minimum cut between the source and the node `v` costs `cost`, and that no step from now on
  /// has a bound above `bound`.
  void learn(NodeId v, Cap cost, Cap bound) {
    if (!network.is_open(v)) return;
    if (cost >= bound) return network.absorb(v);
    waiting_.push(v, cost);
  }

  GrowingSink<Cap> network;

 private:
  [[nodiscard]] NodeId top_of(NodeId v) const {
    return v < groups_->size() ? (*groups_)[v].top : top_[v - groups_->size()];
  }

  const Groups<Cap>* groups_ = nullptr;
  SinkQueue<Cap> waiting_;
  Array<NodeId> top_;  // For each cut that was contracted here: the top of the group whose flow found it.
};

}  // namespace orderedcuts::detail
