// Invariant: each pending part is the auxiliary graph of a supernode. Its terminals are its source s, and
// contracted nodes t with f(s, t) at least the degree of every member that still waits.
#include "gomory_hu/adaptive.hpp"

#include <algorithm>
#include <deque>
#include <tuple>
#include <vector>

#include "gomory_hu/adaptive_order.hpp"
#include "gomory_hu/partition/splitting_network.hpp"
#include "ordered_cuts/splitter.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {
namespace {

template <class Cap>
class AdaptiveOrder {
 public:
  AdaptiveOrder(Supernode<Cap> whole, PartitionTree<Cap>& tree, Context context, Stats& stats)
      : context_(context),
        stats_(stats),
        stack_(1),
        graph_(std::move(whole), stack_.front().part, tree, context) {
    Subproblem& first = stack_.front();
    const NodeId n = first.part.size();
    sort_nodes(n);
    rank_.resize(n);
    for (NodeId rank = 0; rank < n; ++rank) rank_[order_[rank]] = rank;
    first.waiting = lists_.reset(1, n);
    first.source = order_[0];
    make_terminal(first, first.source, first.side);
  }

  void run() {
    graph_.run(stack_,
               [this](Subproblem& problem, Subproblem& smaller) { return cut_next_node(problem, smaller); });
  }

 private:
  struct Subproblem {
    Part part;
    RankLists::List waiting;
    SinkQueue<Cap> contracted;  // Some of these nodes may have left the part.
    NodeId source = kNoNode;
    Side side = kSink;  // The side of the flow on which the source and the other nodes of the sink lie.
  };

  void make_terminal(Subproblem& problem, NodeId v, Side side) {
    is_terminal_.resize(graph_.network().num_nodes());
    is_terminal_[v] = true;
    graph_.network().add_excess(problem.part, v, signed_for(side, kUnbounded<Cap>));
  }

  // By falling degree. Ties that `hub_rank` leaves fall at random, which spreads the sink over the graph.
  void sort_nodes(NodeId n) {
    constexpr int kRandomBits = 17;
    struct Key {
      Cap degree;
      std::uint32_t tie;
      NodeId node;
    };
    Array<Key> keys(n);
    for (NodeId v = 0; v < n; ++v) {
      const auto rank = static_cast<std::uint32_t>(hub_rank(graph_.network().arcs(v).size()));
      keys[v] = {graph_.degree(v),
                 rank << kRandomBits | static_cast<std::uint32_t>(scramble(v) >> (64 - kRandomBits)), v};
    }
    std::sort(keys.begin(), keys.end(), [this](const Key& a, const Key& b) {
      context_.monitor.count_work(1);
      return std::tie(b.degree, b.tie, a.node) < std::tie(a.degree, a.tie, b.node);
    });
    for (const Key& key : keys) order_.push_back(key.node);
  }

  // Adds one tree edge. Returns whether the smaller side has become a part of its own, in `smaller`.
  bool cut_next_node(Subproblem& problem, Subproblem& smaller) {
    Network<Cap>& network = graph_.network();
    const NodeId u = order_[problem.waiting.first];
    lists_.remove(problem.waiting, problem.waiting.first);
    problem.contracted.pop_down_to(graph_.degree(u), [&](NodeId v) {
      if (network.holds(problem.part, v)) make_terminal(problem, v, problem.side);
    });
    const Side side = opposite(problem.side);
    make_terminal(problem, u, side);
    count_flow(problem.part, stats_);
    network.solve(problem.part);
    context_.monitor.advance(1);
    context_.monitor.count_work(32);

    if (kUnbounded<Cap> - signed_for(side, network.excess(u)) == graph_.degree(u)) {
      graph_.split_off(u, u);
      // The first call cancels the capacity that made u a terminal above. The second adds u to the sink.
      make_terminal(problem, u, problem.side);
      make_terminal(problem, u, problem.side);
      return false;
    }

    smaller.side = problem.part.smaller_side();
    problem.side = opposite(smaller.side);
    smaller.source = smaller.side == side ? u : std::exchange(problem.source, u);
    const std::array<NodeId, 2> added = graph_.split(problem.part, smaller.part, u, side);
    problem.contracted.push(added[problem.side], graph_.degree(added[problem.side]));
    smaller.contracted.clear();
    moving_.clear();
    for (const NodeId v : smaller.part.nodes()) {
      if (graph_.is_member(v)) {
        if (v != smaller.source) moving_.push_back(rank_[v]);
      } else if (static_cast<std::size_t>(v) >= is_terminal_.size() || !is_terminal_[v]) {
        smaller.contracted.push(v, graph_.degree(v));
      }
    }
    smaller.waiting = lists_.extract(problem.waiting, moving_);
    return true;
  }

  Context context_;
  Stats& stats_;
  std::deque<Subproblem> stack_;
  SplittingNetwork<Cap> graph_;
  RankLists lists_;
  Array<NodeId> order_;
  Array<NodeId> rank_;
  Array<NodeId> moving_;
  std::vector<bool> is_terminal_;
};

}  // namespace

template <class Cap>
void solve_by_adaptive_order(Supernode<Cap> whole, PartitionTree<Cap>& tree, Context context, Stats& stats) {
  AdaptiveOrder<Cap> method(std::move(whole), tree, context, stats);
  method.run();
}

template void solve_by_adaptive_order(Supernode<std::int32_t>, PartitionTree<std::int32_t>&, Context, Stats&);
template void solve_by_adaptive_order(Supernode<std::int64_t>, PartitionTree<std::int64_t>&, Context, Stats&);
template void solve_by_adaptive_order(Supernode<Int128>, PartitionTree<Int128>&, Context, Stats&);

}  // namespace orderedcuts::detail
