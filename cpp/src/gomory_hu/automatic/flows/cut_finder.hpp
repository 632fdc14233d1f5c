// Takes steps of a pass on one copy of the residual graph.
//
// Invariant: each node t of the sink has f(s, t) at least the degree of every group still to be taken, where
// s is the source. A cut between s and such a group u that is cheaper than u's degree can then hold no such
// t. So a minimum cut between u and the sink is one between u and s, and its smallest side is the same
// whichever of those nodes the sink holds. Steps may therefore run on several copies, or out of turn, and
// still agree.
#pragma once

#include <functional>
#include <optional>

#include "gomory_hu/adaptive_order.hpp"
#include "gomory_hu/automatic/flows/nested_cuts.hpp"
#include "gomory_hu/automatic/flows/order.hpp"

namespace orderedcuts::detail {

/// What one step has shown.
template <class Cap>
struct Finding {
  Cap cost = 0;          ///< Of a minimum cut between the group and the source, or 0 if that is not known.
  NodeId cut = kNoNode;  ///< The node that replaces its side, or -1 if the side is the group alone.
};

template <class Cap>
class alignas(64) CutFinder {
 public:
  CutFinder(const Tuning& tuning, ProgressMonitor& monitor)
      : network(tuning.flow, monitor), tuning_(tuning) {}
  CutFinder(const CutFinder& other, Context context);

  /// `network` must hold the graph of `groups`, with no flow. `is_leaf` is by group, and may be empty.
  void start(const Groups<Cap>& groups, NodeId source, Array<std::uint8_t> is_leaf);

  /// Decides whether the side of a cut may be contracted. An empty one accepts all.
  using Accepts = std::function<bool(Span<const NodeId> side)>;

  /// Finds the minimum cut of `group`, or returns nothing if `accepts` refuses it. No group still to be taken
  /// has a degree above `bound`, and none but this one has a degree above `next_bound`.
  std::optional<Finding<Cap>> take(NodeId group, Cap bound, Cap next_bound, const Accepts& accepts);

  /// Takes `steps`, which are sorted by falling degree, and stores a finding for each. `next_bound` is the
  /// degree of the group after them. Returns whether it took some along the tour.
  bool take_round(Span<const Step<Cap>> steps, Cap next_bound, Finding<Cap>* findings);

  /// The indices of `steps`, sorted by the places of their groups in the tour.
  Array<NodeId> along_tour(Span<const Step<Cap>> steps);

  /// Says that a minimum cut between the source and the node `v` costs `cost`.
  void learn(NodeId v, Cap cost, Cap bound);

  /// Adds a finding of this round to `cuts`, unless one of those holds its group already.
  void add_to(NestedCuts<Cap>& cuts, const Step<Cap>& step, Finding<Cap> finding, Stats& stats) {
    const Group<Cap>& group = (*groups_)[step.group];
    if (finding.cost == 0 || cuts.holds(group.top) || !groups_->has_member(step.group)) return;
    ++stats.maxflow_calls;
    stats.maxflow_nodes += groups_->size();
    stats.maxflow_edges += network.num_arcs() / 2;
    if (finding.cut != kNoNode) return cuts.add(group.top, finding.cost, side_of(finding.cut, cuts));
    // A single node that has joined the sink can lie in no later cut.
    if (group.size == 1 && finding.cost == step.bound) return cuts.add_leaf(group.top);
    cuts.add(group.top, finding.cost, {&group.top, &group.top + 1});
  }

  GrowingSink<Cap> network;

 private:
  struct ContractedSide {
    NodeId top;         // Of the group whose flow found it.
    std::size_t first;  // Its nodes are from here up to `end` in `sides_`.
    std::size_t end;
  };

  Span<const NodeId> side_of(NodeId cut, const NestedCuts<Cap>& known);
  void take_along_tour(Span<const Step<Cap>> steps, Finding<Cap>* findings);

  const Tuning& tuning_;
  const Groups<Cap>* groups_ = nullptr;
  Array<std::uint8_t> is_leaf_;
  SinkQueue<Cap> waiting_;
  Array<ContractedSide> contracted_;
  Array<NodeId> sides_;
  Array<NodeId> tops_;
  Array<NodeId> place_in_tour_;  // By group. It is empty until a round needs it.
};

}  // namespace orderedcuts::detail
