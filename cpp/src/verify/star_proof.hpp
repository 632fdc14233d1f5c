// Proves the cuts of a tree minimum. They are so exactly if, in each star graph (see stars.hpp), each branch
// alone is a minimum cut between itself and the centre.
//
// Let B be a branch, and b its end of its tree edge. No subset of B that holds b is cheaper than B, by
// induction on B's size: the claim for b's own branches lets the subset take each of them whole or not at
// all, and then it is a cut of b's star graph. So by submodularity any cut can put all of B on the side of b
// at no extra cost. A cut between the ends of a tree edge thus becomes a cut of the star graph of either end.
//
// In a star graph, the branches join the centre's sink by falling cost. Before it joins, each must send a
// flow of its cost to the sink. A cut between a branch and the centre parts either that branch or an earlier
// one from the whole sink of its time, so it costs at least as much as the branch.
//
// A flow that falls short shows a cheaper cut between the ends of that tree edge. If short flows are allowed,
// the argument above uses each star graph once, and loses at most the largest shortfall of each.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "verify/star_flows.hpp"
#include "verify/stars.hpp"

namespace orderedcuts::detail {

/// A tree edge goes by the name of its child end.
template <class Number>
class StarProof {
 public:
  struct Outcome {
    NodeId wrong_edge = -1;  ///< An edge whose cut is further above the minimum than is allowed, or -1.
    /// If no edge was found wrong, those that are not proved, since too many flows fell a little short.
    std::vector<NodeId> undecided;
  };

  /// `upward` lists the tree's edges, each before the edge above it. `cost` has the cost of each one's cut.
  /// Only the edges with `needs_flow` get their flows, and the others are taken on trust.
  StarProof(const DyadicGraph& graph, const std::vector<NodeId>& parent, const std::vector<NodeId>& upward,
            const Array<Number>& cost, const std::vector<bool>& needs_flow, ProgressMonitor& monitor,
            const ProofTuning& tuning = {})
      : graph_(graph),
        parent_(parent),
        upward_(upward),
        cost_(cost),
        needs_flow_(needs_flow),
        monitor_(monitor),
        is_counted_(parent.size()),
        flows_(cost, tuning, monitor) {}

  /// Proves `edges`, a subsequence of `upward`. The other edges must be heavier, and proved already.
  ///
  /// With no error allowed this takes one round. Otherwise the shortfalls of heavy edges may dwarf the light
  /// edges, so a round proves only the edges that can afford the sum of its shortfalls. The next round
  /// contracts those, since a cut that parts their ends is heavy enough for all the rest.
  template <class Allowed>
  Outcome run(std::vector<NodeId> edges, const Allowed& allowed_error) {
    while (!edges.empty()) {
      const Stars<Number> stars(graph_, parent_, upward_, edges, cost_, monitor_);
      Number heaviest;
      for (const NodeId edge : edges) {
        monitor_.count_work(sizeof(Number));
        heaviest = std::max(heaviest, cost_[edge]);
      }
      // A flow may stop this far short. Even the sum over 2^29 star graphs is far below the allowed error.
      const Number negligible = allowed_error(heaviest).shifted_down(63);
      const auto is_due = [&](NodeId edge) { return needs_flow_[edge] && negligible < cost_[edge]; };
      Number lost;
      for (NodeId centre = 0; centre < static_cast<NodeId>(parent_.size()); ++centre) {
        monitor_.count_work(1);
        if (stars.tree_edges(centre).size() == 0) continue;
        Number largest = negligible;
        const auto accept = [&](NodeId edge, const Number& shortfall) {
          monitor_.advance(is_counted_[edge] ? 0 : 1);
          is_counted_[edge] = true;
          largest = std::max(largest, shortfall);
          return !(negligible < shortfall && allowed_error(cost_[edge]) < shortfall);
        };
        if (const NodeId wrong = flows_.run(stars, centre, negligible, is_due, accept); wrong >= 0)
          return {wrong, {}};
        lost += largest;
      }
      const auto proved = std::remove_if(edges.begin(), edges.end(), [&](NodeId edge) {
        monitor_.count_work(sizeof(Number));
        return !(allowed_error(cost_[edge]) < std::min(lost, cost_[edge]));
      });
      if (proved == edges.end()) break;
      edges.erase(proved, edges.end());
    }
    return {-1, std::move(edges)};
  }

 private:
  const DyadicGraph& graph_;
  const std::vector<NodeId>& parent_;
  const std::vector<NodeId>& upward_;
  const Array<Number>& cost_;
  const std::vector<bool>& needs_flow_;
  ProgressMonitor& monitor_;
  std::vector<bool> is_counted_;  // In the progress. An edge has a flow at each of its ends, in each round.
  StarFlows<Number> flows_;
};

}  // namespace orderedcuts::detail
