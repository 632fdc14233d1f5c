// Takes steps of the adaptive order on one copy of a supernode's residual graph.
//
// Invariant: each node t of the sink has f(s, t) at least the bound of the current step, where s is the
// source. A cut between s and the step's node u that is cheaper than u's degree can then hold no such t. So a
// minimum cut between u and the sink is one between u and s, and its smallest side is the same whichever of
// those nodes the sink holds. That lets threads work on copies of the graph and still agree.
#pragma once

#include <algorithm>

#include "drivers/tuning.hpp"
#include "gomory_hu/automatic/order.hpp"

namespace orderedcuts::detail {

/// What one step has shown.
template <class Cap>
struct Finding {
  enum Kind : std::uint8_t {
    kNothing,    ///< The group needed no flow.
    kLeaf,       ///< Its own edges are a minimum cut between it and the source.
    kCut,        ///< A cheaper cut is.
    kOverBudget  ///< The flow was given up.
  };
  Cap cost;  ///< Of a minimum cut between the group and the source, or 0 if that is not known.
  Kind kind;
};

template <class Cap>
class alignas(64) CutFinder {
 public:
  CutFinder(const Tuning& tuning, Watch& watch) : network(tuning.least_arcs_to_relabel, watch) {}
  CutFinder(const CutFinder& other, Watch& watch)
      : network(other.network, watch), groups_(other.groups_), waiting_(other.waiting_), top_(other.top_) {}

  /// `network` must hold the graph of `groups`, with no flow.
  void start(const Groups<Cap>& groups, NodeId source) {
    groups_ = &groups;
    waiting_.clear();
    top_.clear();
    network.absorb(source);
  }

  /// For a cut, it appends the tops of the groups on its side to `sides`.
  Finding<Cap> take(const Step<Cap>& step, Cap next_bound, std::int64_t work_limit, Array<NodeId>& sides) {
    using Outcome = typename GrowingSink<Cap>::Outcome;
    const NodeId u = step.group;
    if (!network.is_open(u)) return {Cap{0}, Finding<Cap>::kNothing};
    const Cap degree = (*groups_)[u].degree;
    if (!groups_->has_member(u)) {  // It stands for a minimum cut between the source and a node beyond it.
      learn(u, degree, step.bound);
      return {degree, Finding<Cap>::kNothing};
    }
    absorb_down_to(step.bound);
    const Outcome outcome = network.send(u, work_limit);
    if (outcome == Outcome::kGaveUp) return {Cap{0}, Finding<Cap>::kOverBudget};
    if (outcome == Outcome::kCut) {
      const Cap cost = degree - network.excess();
      for (const NodeId v : network.side()) sides.push_back(top_of(v));
      top_.push_back(top_of(u));
      wait(network.contract_side(cost), cost);
      return {cost, Finding<Cap>::kCut};
    }
    if (degree >= next_bound) {
      network.absorb_source(u);
    } else {
      network.reopen_source(u, degree);
      wait(u, degree);
    }
    return {degree, Finding<Cap>::kLeaf};
  }

  /// Says that a minimum cut between the source and the node `v` costs `cost`, and that no step from now on
  /// has a bound above `bound`.
  void learn(NodeId v, Cap cost, Cap bound) {
    if (!network.is_open(v)) return;
    if (cost >= bound) return network.absorb(v);
    wait(v, cost);
  }

  GrowingSink<Cap> network;

 private:
  // A node that joins the sink when the bound has fallen to the cost of its minimum cut.
  struct Waiting {
    Cap cost;
    NodeId node;
    bool operator<(const Waiting& other) const { return cost < other.cost; }
  };

  void wait(NodeId v, Cap cost) {
    waiting_.push_back({cost, v});
    std::push_heap(waiting_.begin(), waiting_.end());
  }
  void absorb_down_to(Cap bound) {
    for (; !waiting_.empty() && waiting_.front().cost >= bound; waiting_.pop_back()) {
      std::pop_heap(waiting_.begin(), waiting_.end());
      if (network.is_open(waiting_.back().node)) network.absorb(waiting_.back().node);
    }
  }
  [[nodiscard]] NodeId top_of(NodeId v) const {
    return v < groups_->size() ? (*groups_)[v].top : top_[v - groups_->size()];
  }

  const Groups<Cap>* groups_ = nullptr;
  Array<Waiting> waiting_;  // A heap.
  Array<NodeId> top_;  // For each cut that was contracted here: the top of the group whose flow found it.
};

}  // namespace orderedcuts::detail
