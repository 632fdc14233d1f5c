// A flow network that is solved, changed, split and solved again, always from the flow and the search trees
// that it has. The maxflow is IBFS with dynamic updates (Goldberg, Hed, Kaplan, Kohli, Tarjan and Werneck,
// 2011 and 2015).
//
// The terminals are implicit. A node's excess is its capacity from the source, minus its capacity to the
// sink, plus its net inflow. A flow is maximum when no residual path leads from a positive excess to a
// negative one. IBFS moves flow only along such paths, so it brings each excess nearer to 0 and never past
// it. Push-relabel, which may finish a solve, can leave any node with an excess of its side's sign.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "flow/arcs.hpp"
#include "flow/push_relabel/tuning.hpp"
#include "flow/side.hpp"

namespace orderedcuts::detail {

/// The arcs of a graph, with no flow. A caller can free the edge list before a network adds its nodes to
/// them.
template <class Cap>
struct ArcLayout {
  struct Range {
    ArcId begin;
    ArcId end;
  };
  Array<Range> ranges;  ///< By node.
  Array<Arc<Cap>> arcs;

  void assign(const EdgeList<Cap>& graph, Context context) {
    ranges.resize(graph.num_nodes);
    lay_out_arcs(graph, ranges, arcs, context);
  }
};

/// Some nodes of a network, with no arc to any other: a flow problem of its own. Reusing one reuses its
/// memory.
class Part {
 public:
  [[nodiscard]] NodeId size() const { return bounds_[3] - bounds_[0]; }
  [[nodiscard]] std::int64_t num_edges() const { return num_edges_; }
  /// The sum of its nodes' excesses, which no flow changes. It may wrap around.
  [[nodiscard]] Int128 total_excess() const { return total_excess_; }
  [[nodiscard]] Span<const NodeId> nodes() const { return between(bounds_[0], bounds_[3]); }

  /// One side of the minimum cut that `solve` has just found.
  [[nodiscard]] Span<const NodeId> nodes(Side side) const {
    return side == kSource ? between(bounds_[0], cut()) : between(cut(), bounds_[3]);
  }
  [[nodiscard]] Side smaller_side() const {
    return nodes(kSource).size() < nodes(kSink).size() ? kSource : kSink;
  }

 private:
  template <class Cap>
  friend class Network;

  // The nodes of one search tree that wait for a scan. An entry is skipped if its node has since left that
  // level.
  struct Frontier {
    Array<NodeId> current;  // At level `top` - 1.
    Array<NodeId> next;     // At level `top`.
    std::int32_t top = 1;

    void clear() {
      current.clear();
      next.clear();
      top = 1;
    }
  };

  [[nodiscard]] NodeId cut() const { return bounds_[closed_ == kSource ? 1 : 2]; }
  [[nodiscard]] Span<const NodeId> between(NodeId first, NodeId last) const {
    return {members_.data() + first, members_.data() + last};
  }

  // The source tree, then the free nodes, then the sink tree, so that either side of a cut is one run.
  Array<NodeId> members_;
  std::array<NodeId, 4> bounds_{};
  std::array<Frontier, 2> frontier_;
  Array<NodeId> changed_;  // Nodes whose excess or parent arc has changed since the last solve.
  Side closed_ = kSource;  // The tree that could not grow.
  std::int64_t num_edges_ = 0;
  Int128 total_excess_ = 0;
};

/// The caller keeps each node's terminal capacity within `kUnbounded<Cap>` either way, not counting the edges
/// that `absorb` and `split` have turned into terminal capacity.
template <class Cap>
class Network {
 public:
  explicit Network(ProgressMonitor& monitor, const FlowTuning& tuning = kPaperTuning)
      : monitor_(&monitor), tuning_(tuning) {}

  /// Starts again on `graph`, with no flow and no terminal capacity. `whole` gets all the nodes.
  void reset(const EdgeList<Cap>& graph, Part& whole, Context context);
  void reset(ArcLayout<Cap> layout, Part& whole);

  /// Sets aside address space for contracted nodes, so that adding them moves nothing.
  void reserve(std::size_t num_nodes) {
    nodes_.reserve(num_nodes);
    link_of_.reserve(num_nodes);
  }

  [[nodiscard]] NodeId num_nodes() const { return static_cast<NodeId>(nodes_.size()); }
  [[nodiscard]] Cap excess(NodeId v) const { return nodes_[v].excess; }
  [[nodiscard]] Span<const Arc<Cap>> arcs(NodeId v) const {
    return {arcs_.data() + nodes_[v].begin, arcs_.data() + nodes_[v].end};
  }
  [[nodiscard]] bool holds(const Part& part, NodeId v) const {
    const NodeId position = nodes_[v].position;
    return position >= part.bounds_[0] && position < part.bounds_[3] && part.members_[position] == v;
  }
  /// In the cut that `solve` has just found.
  [[nodiscard]] Side side_of(const Part& part, NodeId v) const {
    return nodes_[v].position < part.cut() ? kSource : kSink;
  }

  /// Adds `change` to v's capacity from the source, or takes it from its capacity to the sink. O(1).
  void add_excess(Part& part, NodeId v, Cap change) {
    Node& node = nodes_[v];
    node.excess += change;
    part.total_excess_ += change;
    const bool is_root = node.label > 0 ? node.excess > 0 : node.label < 0 && node.excess < 0;
    if (!is_root) part.changed_.push_back(v);
  }

  /// Merges `v` into a terminal for good: it leaves the part, and its edges become terminal capacity.
  void absorb(Part& part, NodeId v, Side terminal);

  /// Finds a maximum flow and a minimum cut. The two trees grow alternately, until either can grow no more.
  /// If that takes more work than the tuning allows, push-relabel finishes the flow.
  void solve(Part& part);
  /// The same, but the cut's `side` is as small as it can be.
  void solve_minimal(Part& part, Side side);

  /// After `solve`: moves the smaller side of the cut to `smaller`, walking that side only. In the source
  /// side, the other side merges into the terminal `beyond[kSource]`; in the sink side, into `beyond[kSink]`.
  void split(Part& part, Part& smaller, std::array<Side, 2> beyond);

  struct Contraction {
    std::array<NodeId, 2> added;  ///< To each side: the node that stands for the other side.
    Cap cost;                     ///< Of the edges between the sides.
  };
  /// The same, but in each side the other becomes a new node.
  Contraction split_and_contract(Part& part, Part& smaller);

  /// Whether all the invariants of a solved part hold. Slow; for assertions and tests.
  [[nodiscard]] bool is_solved(const Part& part) const;

 private:
  struct Node {
    ArcId begin;
    ArcId end;
    ArcId parent;        // Its own arc towards its parent. Stale at a root; where a search for one starts.
    std::int32_t label;  // Its level in the source tree, minus its level in the sink tree, or 0 if free.
    NodeId position;     // Its index in `members_` of its part.
    Cap excess;
  };
  struct Link {
    NodeId node;
    Cap weight;
  };
  // What IBFS may still do in this solve.
  struct Allowance {
    std::int64_t arcs = std::numeric_limits<std::int64_t>::max();
    std::int64_t augmentations = 0;  // This many more will each add to `arcs`.
  };
  template <Side kSide>
  class Tree;

  void move_to(Part& part, NodeId v, NodeId position) {
    const NodeId other = std::exchange(part.members_[position], v);
    const NodeId from = std::exchange(nodes_[v].position, position);
    part.members_[from] = other;
    nodes_[other].position = from;
  }

  void count_arcs(std::int64_t arcs, std::int64_t work_each) {
    allowance_.arcs -= arcs;
    monitor_->count_arcs(arcs, work_each);
  }
  void count_augmentation() {
    if (allowance_.augmentations-- > 0) allowance_.arcs += tuning_.arcs_per_augmentation;
  }
  [[nodiscard]] bool must_hand_over() const { return allowance_.arcs < 0; }

  // ibfs.cpp
  void apply_changes(Part& part);
  bool solve_by_ibfs(Part& part);

  // network.cpp
  void gather_all_nodes(Part& whole);
  void clear_trees(Part& part);
  void remove_arc(Part& part, NodeId v, ArcId arc);
  template <class Crossing>
  void detach_smaller(Part& part, Part& smaller, Crossing crossing);
  NodeId add_node(Part& part, Side side, const Array<Link>& links);

  ProgressMonitor* monitor_;
  FlowTuning tuning_;
  Allowance allowance_;
  Array<Node> nodes_;
  Array<Arc<Cap>> arcs_;

  // Scratch space.
  std::array<Array<NodeId>, 2> orphans_;
  Array<NodeId> detached_;
  Array<NodeId> queue_;
  Array<std::pair<std::int32_t, NodeId>>
      candidates_;  // Detached nodes that may find a parent, with their levels.
  std::array<Array<Link>, 2> links_;
  Array<NodeId> link_of_;
};

}  // namespace orderedcuts::detail
