// The recursion of every procedure that cuts one network in place. A call owns a part, and the nodes of the
// order that wait in it. A step makes the first k of those sinks, finds a minimum cut, and leaves a call for
// each side. The procedures differ in their choice of k.
#pragma once

#include <deque>

#include "flow/ibfs/network.hpp"
#include "ordered_cuts/oc_tree.hpp"
#include "ordered_cuts/rank_lists.hpp"

namespace orderedcuts::detail {

/// Counts one maxflow on `part`.
inline void count_flow(const Part& part, Stats& stats) {
  ++stats.maxflow_calls;
  stats.maxflow_nodes += part.size();
  stats.maxflow_edges += part.num_edges();
}

/// Counts one call of OrderedCuts on `graph`.
template <class Cap>
void count_ordered_cuts(const EdgeList<Cap>& graph, Stats& stats) {
  stats.oc_nodes += graph.num_nodes;
  stats.oc_edges += static_cast<std::int64_t>(graph.edges.size());
}

/// What a waiting node is while it is not a sink: an ordinary node, or a source, as isolating cuts need.
enum class WaitingRole : std::uint8_t { kPlain, kSource };

/// Each call has a `State`, which both its sides inherit. Keeps its memory from one run to the next.
template <class Cap, class State, WaitingRole kWaitingRole = WaitingRole::kPlain>
class Splitter {
 public:
  struct Call {
    Part part;
    RankLists::List waiting;  // The first `num_sinks` are sinks.
    NodeId num_sinks = 0;
    NodeId last_sink = kNoNode;
    NodeId source = 0;  // The rank that owns the nodes that no later cut takes.
    State state;
  };
  struct Sides {
    Call& source;
    Call& sink;
  };

  Splitter(Context context, Stats& stats, const FlowTuning& tuning)
      : context_(context), stats_(stats), network_(context.monitor, tuning) {}

  /// Calls `step(call)`, which must `solve` and `split` it, until no node waits. `order[0]` is s, or -1 for
  /// none. Each node of the order advances the progress by `progress_per_cut`.
  template <class Step>
  void run(const EdgeList<Cap>& graph, const Array<NodeId>& order, OcTree<Cap>& tree, int progress_per_cut,
           Depth depth, Step step) {
    order_ = &order;
    tree_ = &tree;
    progress_per_cut_ = progress_per_cut;
    depth_ = depth;
    start(graph);
    while (num_calls_ > 0) {
      Call& call = calls_[num_calls_ - 1];
      if (call.waiting.size > 0) {
        step(call);
      } else {
        for (const NodeId v : call.part.nodes()) tree.owner[v] = call.source;
        --num_calls_;
      }
    }
  }

  [[nodiscard]] Network<Cap>& network() { return network_; }
  /// The ranks in the smaller side of the last split.
  [[nodiscard]] const Array<NodeId>& moved() const { return moved_; }

  /// Finds a minimum cut between the source and the first `k` waiting nodes.
  void solve(Call& call, NodeId k) {
    for (; call.num_sinks < k; ++call.num_sinks) {
      call.last_sink = call.num_sinks == 0 ? call.waiting.first : lists_.next(call.last_sink);
      change_last_sink(call, -kUnbounded<Cap>);
    }
    for (; call.num_sinks > k; --call.num_sinks) {
      change_last_sink(call, kUnbounded<Cap>);
      call.last_sink = lists_.previous(call.last_sink);
    }
    count_flow(call.part, stats_);
    if (depth_ != Depth::kAny && k == 1) {
      network_.solve_minimal(call.part, kSink);
    } else {
      network_.solve(call.part);
    }
    context_.monitor.count_work(32);
  }

  /// In the sink side, the other merges into the source. In the source side, the other merges into `inner`.
  Sides split(Call& call, Side inner = kSource) {
    if (num_calls_ == calls_.size()) calls_.emplace_back();
    Call& smaller = calls_[num_calls_++];
    const Sides sides = call.part.smaller_side() == kSink ? Sides{call, smaller} : Sides{smaller, call};
    network_.split(call.part, smaller.part, {inner, kSource});
    moved_.clear();
    for (const NodeId v : smaller.part.nodes()) {
      if (rank_[v] != kNoNode) moved_.push_back(rank_[v]);
    }
    smaller.waiting = lists_.extract(call.waiting, moved_);
    smaller.num_sinks = call.num_sinks;
    smaller.last_sink = call.last_sink;
    smaller.source = call.source;
    smaller.state = call.state;
    sides.source.num_sinks = 0;
    return sides;
  }

  /// Records the part of `inside` as the cut of its one sink. That node becomes the source of the later cuts
  /// in the part.
  void take_cut(Call& inside) {
    const NodeId rank = inside.last_sink;
    const NodeId v = (*order_)[rank];
    tree_->parent[rank] = inside.source;
    tree_->cost[rank] = static_cast<Cap>(inside.part.total_excess() + kUnbounded<Cap>);
    inside.num_sinks = 0;
    inside.source = rank;
    if (depth_ == Depth::kOne) {
      context_.monitor.advance(std::int64_t{progress_per_cut_} * std::exchange(inside.waiting.size, 0));
      return;
    }
    tree_->owner[v] = rank;
    lists_.remove(inside.waiting, rank);
    network_.absorb(inside.part, v, kSource);
    context_.monitor.advance(progress_per_cut_);
  }

 private:
  void start(const EdgeList<Cap>& graph) {
    const Array<NodeId>& order = *order_;
    const auto num_ranks = static_cast<NodeId>(order.size());
    tree_->reset(num_ranks, graph.num_nodes);
    if (calls_.empty()) calls_.emplace_back();
    num_calls_ = 1;
    Call& first = calls_.front();
    network_.reset(graph, first.part, context_);
    if (order[0] != kNoNode) network_.absorb(first.part, order[0], kSource);
    rank_.assign(graph.num_nodes, kNoNode);
    for (NodeId r = 1; r < num_ranks; ++r) {
      rank_[order[r]] = r;
      if constexpr (kWaitingRole == WaitingRole::kSource)
        network_.add_excess(first.part, order[r], kUnbounded<Cap>);
    }
    first.waiting = lists_.reset(1, num_ranks);
    first.num_sinks = 0;
    first.source = 0;
    first.state = State{};
  }

  // Makes the node `call.last_sink` a sink if `change` is negative, and otherwise gives it back its waiting
  // role.
  void change_last_sink(Call& call, Cap change) {
    const NodeId v = (*order_)[call.last_sink];
    network_.add_excess(call.part, v, change);
    if constexpr (kWaitingRole == WaitingRole::kSource) network_.add_excess(call.part, v, change);
  }

  Context context_;
  Stats& stats_;
  Network<Cap> network_;
  RankLists lists_;
  std::deque<Call> calls_;  // A stack. Each is at most half the size of the one below.
  std::size_t num_calls_ = 0;
  Array<NodeId> rank_;
  Array<NodeId> moved_;
  const Array<NodeId>* order_ = nullptr;
  OcTree<Cap>* tree_ = nullptr;
  int progress_per_cut_ = 0;
  Depth depth_ = Depth::kAny;
};

}  // namespace orderedcuts::detail
