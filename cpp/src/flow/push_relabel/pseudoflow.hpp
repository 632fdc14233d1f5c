// A pseudoflow respects the capacities, but lets any node hold an excess or a deficit. It is maximum when no
// residual path leads from an excess to a deficit.
//
// Excess moves along residual arcs, and deficit moves against them. The code treats both alike: the surplus
// of `kSource` is excess, and that of `kSink` is deficit.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>

#include "flow/arcs.hpp"
#include "flow/side.hpp"

namespace orderedcuts::detail {

/// A view of some nodes that have no arc to any other. A `Node` has `begin`, `end`, `excess` and `label`.
///
/// A node is settled once it is known to lie on no residual path from an excess to a deficit. No flow enters
/// or leaves it from then on. The other nodes are open.
template <class Cap, class Node>
class Pseudoflow {
 public:
  static constexpr std::int32_t kSettled = std::numeric_limits<std::int32_t>::max();
  /// The label of an open node that the current search has not reached.
  static constexpr std::int32_t kUnreached = kSettled - 1;

  /// Overwrites the labels of `members`, and reorders them. A node whose surplus can saturate all its arcs
  /// does so now, and is settled.
  Pseudoflow(Node* nodes, Arc<Cap>* arcs, Span<NodeId> members, ProgressMonitor& monitor)
      : nodes_(nodes), arcs_(arcs), open_(members), monitor_(monitor) {
    for_each(open_, monitor_, [this](NodeId v) { nodes_[v].label = kUnreached; });
    settle_if([this](Node& node) {
      return node.excess != 0 && (node.excess > 0 ? saturate<kSource>(node) : saturate<kSink>(node));
    });
  }

  [[nodiscard]] Span<NodeId> open_nodes() const { return open_; }
  [[nodiscard]] Node& node(NodeId v) const { return nodes_[v]; }
  [[nodiscard]] Span<Arc<Cap>> arcs(const Node& node) const { return {arcs_ + node.begin, arcs_ + node.end}; }
  [[nodiscard]] ProgressMonitor& monitor() const { return monitor_; }

  template <Side kSide>
  static Cap surplus(const Node& node) {
    return signed_for(kSide, node.excess);
  }
  /// How much surplus can move from the arc's tail to its head.
  template <Side kSide>
  static Cap residual(const Arc<Cap>& arc) {
    return kSide == kSource ? arc.residual : arc.reverse_residual();
  }

  /// Moves as much of the surplus of `tail` as its `arc` takes.
  template <Side kSide>
  void push(Node& tail, Arc<Cap>& arc) {
    const Cap change = signed_for(kSide, std::min(surplus<kSide>(tail), residual<kSide>(arc)));
    arc.residual -= change;
    arcs_[arc.reverse].residual = arc.reverse_residual();
    tail.excess -= change;
    nodes_[arc.head].excess += change;
  }

  /// For the end of a search from all the excesses, or from all the deficits, that could go no further.
  void settle_unreached() {
    settle_if([](const Node& node) { return node.label == kUnreached; });
  }

  /// The side whose open nodes hold less surplus. Less of that will be left over in the end.
  [[nodiscard]] Side scarcer_side() const {
    Int128 total = 0;
    for_each(open_, monitor_, [&](NodeId v) { total += nodes_[v].excess; });
    return total < 0 ? kSource : kSink;
  }

 private:
  template <class Predicate>
  void settle_if(Predicate is_settled) {
    NodeId* kept = open_.first;
    for_each(open_, monitor_, [&](NodeId& v) {
      if (is_settled(nodes_[v])) {
        nodes_[v].label = kSettled;
      } else {
        std::swap(v, *kept++);
      }
    });
    open_.last = kept;
  }

  // Saturates all the arcs from `node` to open nodes, or returns false if its surplus is too small for that.
  template <Side kSide>
  bool saturate(Node& node) {
    Cap left = surplus<kSide>(node);
    ArcId a = node.begin;
    for (; a < node.end && left >= 0; ++a) {
      if (nodes_[arcs_[a].head].label != kSettled) left -= residual<kSide>(arcs_[a]);
    }
    monitor_.count_arcs(a - node.begin);
    if (left < 0) return false;
    for_each(arcs(node), monitor_, [&](Arc<Cap>& arc) {
      if (nodes_[arc.head].label != kSettled) push<kSide>(node, arc);
    });
    return true;
  }

  Node* nodes_;
  Arc<Cap>* arcs_;
  Span<NodeId> open_;
  ProgressMonitor& monitor_;
};

}  // namespace orderedcuts::detail
