// One maxflow for each tree edge, all in one network. After a split each side keeps its terminal, and takes
// as its other one a member close to the contracted side, so that most of the flow and one search tree still
// serve. Invariant: each pending part is the auxiliary graph of a supernode, and its kept terminal is the
// source.
#include "gomory_hu/gh.hpp"

#include <algorithm>
#include <deque>

#include "gomory_hu/partition/splitting_network.hpp"
#include "ordered_cuts/splitter.hpp"

namespace orderedcuts::detail {
namespace {

template <class Cap>
class GomoryHu {
 public:
  GomoryHu(Supernode<Cap> whole, PartitionTree<Cap>& tree, Context context, Stats& stats)
      : context_(context),
        stats_(stats),
        stack_(1),
        graph_(std::move(whole), stack_.front().part, tree, context) {
    Subproblem& first = stack_.front();
    const NodeId n = first.part.size();
    first.source = heaviest_except(kNoNode);
    first_sink_ = heaviest_except(first.source);
    measure_distances(first.source, distance_[kSource]);
    measure_distances(first_sink_, distance_[kSink]);
    graph_.network().add_excess(first.part, first.source, kUnbounded<Cap>);
    first.waiting = lists_.reset(0, n);
    lists_.remove(first.waiting, first.source);
  }

  void run() {
    graph_.run(stack_, [this](Subproblem& problem, Subproblem& smaller) { return divide(problem, smaller); });
  }

 private:
  struct Subproblem {
    Part part;
    RankLists::List waiting;  // The members other than `source`.
    NodeId source = kNoNode;
    Side side = kSource;      // The side of the flow on which `source` lies.
    NodeId newest = kNoNode;  // The newest contracted node.
  };

  // The node of the largest degree other than `skipped`. A tie goes to the one with the most arcs.
  NodeId heaviest_except(NodeId skipped) {
    const auto weight = [&](NodeId v) {
      return std::make_pair(graph_.degree(v), graph_.network().arcs(v).size());
    };
    NodeId best = kNoNode;
    for (NodeId v = 0; v < stack_.front().part.size(); ++v) {
      if (v != skipped && (best == kNoNode || weight(v) > weight(best))) best = v;
    }
    return best;
  }

  void measure_distances(NodeId root, Array<NodeId>& distance) {
    distance.assign(stack_.front().part.size(), kNoNode);
    distance[root] = 0;
    queue_.assign(1, root);
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      for (const Arc<Cap>& arc : arcs(queue_[i])) {
        if (distance[arc.head] != kNoNode) continue;
        distance[arc.head] = distance[queue_[i]] + 1;
        queue_.push_back(arc.head);
      }
    }
  }

  Span<const Arc<Cap>> arcs(NodeId v) {
    context_.monitor.count_work(static_cast<std::int64_t>(graph_.network().arcs(v).size()) + 1);
    return graph_.network().arcs(v);
  }

  // Of the members nearest to the newest contracted node: the one nearest to the kept side, then the
  // heaviest.
  NodeId choose_terminal(const Subproblem& problem) {
    if (problem.newest == kNoNode) return first_sink_;
    const Array<NodeId>& distance = distance_[problem.side];
    seen_.resize(graph_.network().num_nodes(), 0);
    seen_[problem.newest] = ++search_;
    queue_.assign(1, problem.newest);
    NodeId best = kNoNode;
    for (std::size_t i = 0; i < queue_.size() && best == kNoNode;) {
      for (const std::size_t layer_end = queue_.size(); i < layer_end; ++i) {
        for (const Arc<Cap>& arc : arcs(queue_[i])) {
          const NodeId v = arc.head;
          if (std::exchange(seen_[v], search_) == search_ || v == problem.source) continue;
          if (!graph_.is_member(v)) {
            queue_.push_back(v);
          } else if (best == kNoNode || distance[v] < distance[best] ||
                     (distance[v] == distance[best] && graph_.degree(v) > graph_.degree(best))) {
            best = v;
          }
        }
      }
    }
    return best == kNoNode ? problem.waiting.first : best;
  }

  // Adds one tree edge. Returns whether the smaller side has become a part of its own, in `smaller`.
  bool divide(Subproblem& problem, Subproblem& smaller) {
    const NodeId chosen = choose_terminal(problem);
    const Side side = opposite(problem.side);
    lists_.remove(problem.waiting, chosen);
    graph_.network().add_excess(problem.part, chosen, signed_for(side, kUnbounded<Cap>));
    count_flow(problem.part, stats_);
    graph_.network().solve(problem.part);
    context_.monitor.advance(1);
    context_.monitor.count_work(32);

    const Side moving = problem.part.smaller_side();
    smaller.side = moving;
    smaller.source = moving == side ? chosen : problem.source;
    if (moving != side) problem.source = chosen;
    problem.side = opposite(moving);

    if (problem.part.nodes(moving).size() == 1) {
      problem.newest = smaller.source;
      graph_.split_off(problem.newest, chosen);
      graph_.network().add_excess(problem.part, problem.newest, -signed_for(moving, kUnbounded<Cap>));
      return false;
    }
    const std::array<NodeId, 2> added = graph_.split(problem.part, smaller.part, chosen, side);
    problem.newest = added[problem.side];
    smaller.newest = added[smaller.side];
    queue_.clear();
    for (const NodeId v : smaller.part.nodes()) {
      if (graph_.is_member(v) && v != smaller.source) queue_.push_back(v);
    }
    smaller.waiting = lists_.extract(problem.waiting, queue_);
    return true;
  }

  Context context_;
  Stats& stats_;
  std::deque<Subproblem> stack_;
  SplittingNetwork<Cap> graph_;
  RankLists lists_;
  std::array<Array<NodeId>, 2> distance_;  // From the first two terminals: D_s and D_t.
  NodeId first_sink_ = kNoNode;
  Array<NodeId> seen_;
  NodeId search_ = 0;
  Array<NodeId> queue_;
};

}  // namespace

template <class Cap>
void solve_by_gomory_hu(Supernode<Cap> whole, PartitionTree<Cap>& tree, Context context, Stats& stats) {
  GomoryHu<Cap> method(std::move(whole), tree, context, stats);
  method.run();
}

template void solve_by_gomory_hu(Supernode<std::int32_t>, PartitionTree<std::int32_t>&, Context, Stats&);
template void solve_by_gomory_hu(Supernode<std::int64_t>, PartitionTree<std::int64_t>&, Context, Stats&);
template void solve_by_gomory_hu(Supernode<Int128>, PartitionTree<Int128>&, Context, Stats&);

}  // namespace orderedcuts::detail
