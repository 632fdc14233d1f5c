// Invariant: after each extension, the tree is an OC tree of the prefix so far. A later extension may cut
// across an earlier one's flows, so each problem is a copy, and not a part of one network. The recursion
// halves the order, and so is at most 30 deep.
#include "ordered_cuts/halving.hpp"

#include <numeric>
#include <vector>

#include "ordered_cuts/splitter.hpp"

namespace orderedcuts::detail {
namespace {

// A subgraph, with all else merged into its source: the paper's G[X; v], without v.
template <class Cap>
struct Problem {
  EdgeList<Cap> graph;
  Array<Cap> from_source;
  Array<NodeId> node;     // The id of each in the whole graph.
  Array<NodeId> waiting;  // Its nodes of the order, in order.
};

// Divides `whole` into `count` problems by `group`, which is -1 for a node that is in none. Of the waiting
// nodes they get those in [first, last).
template <class Cap>
std::vector<Problem<Cap>> divide(const Problem<Cap>& whole, const Array<NodeId>& group, NodeId count,
                                 std::size_t first, std::size_t last, ProgressMonitor& monitor) {
  std::vector<Problem<Cap>> problems(count);
  Array<NodeId> new_id(group.size());
  for (NodeId v = 0; v < whole.graph.num_nodes; ++v) {
    monitor.count_work(2);
    if (group[v] == kNoNode) continue;
    Problem<Cap>& problem = problems[group[v]];
    new_id[v] = problem.graph.num_nodes++;
    problem.from_source.push_back(whole.from_source[v]);
    problem.node.push_back(whole.node[v]);
  }
  for_each(whole.graph.edges, monitor, [&](const Edge<Cap>& edge) {
    if (group[edge.tail] != group[edge.head]) {
      for (const NodeId v : {edge.tail, edge.head}) {
        if (group[v] != kNoNode) problems[group[v]].from_source[new_id[v]] += edge.weight;
      }
    } else if (group[edge.tail] != kNoNode) {
      problems[group[edge.tail]].graph.edges.push_back({new_id[edge.tail], new_id[edge.head], edge.weight});
    }
  });
  for (std::size_t i = first; i < last; ++i) {
    const NodeId v = whole.waiting[i];
    if (group[v] != kNoNode) problems[group[v]].waiting.push_back(new_id[v]);
  }
  return problems;
}

template <class Cap>
class Halving {
 public:
  Halving(const Array<NodeId>& order, Depth depth, OcTree<Cap>& tree, Context context, Stats& stats,
          const FlowTuning& tuning)
      : order_(order),
        depth_(depth),
        tree_(tree),
        context_(context),
        stats_(stats),
        network_(context.monitor, tuning),
        rank_(tree.owner.size()),
        group_of_owner_(order.size(), kNoNode) {
    for (NodeId r = 0; r < static_cast<NodeId>(order.size()); ++r) rank_[order[r]] = r;
  }

  // Returns the first `count` waiting nodes their cuts.
  void solve(const Problem<Cap>& problem, std::size_t count) {
    if (count == 0) return;
    const std::size_t done = count == 1 ? 0 : (count + 1) / 2;
    solve(problem, done);
    for (Problem<Cap>& part : parts_to_extend(problem, done, count)) extend(std::move(part));
  }

 private:
  // The parts of the tree that hold a waiting node in [first, last), each without its owner.
  std::vector<Problem<Cap>> parts_to_extend(const Problem<Cap>& problem, std::size_t first,
                                            std::size_t last) {
    Array<NodeId> owners;
    for (std::size_t i = first; i < last; ++i) {
      const NodeId owner = tree_.owner[problem.node[problem.waiting[i]]];
      if (group_of_owner_[owner] != kNoNode || (depth_ == Depth::kOne && owner != 0)) continue;
      group_of_owner_[owner] = static_cast<NodeId>(owners.size());
      owners.push_back(owner);
    }
    Array<NodeId> group;
    group.reserve(problem.node.size());
    for (const NodeId v : problem.node) {
      const NodeId owner = tree_.owner[v];
      group.push_back(order_[owner] == v ? kNoNode : group_of_owner_[owner]);
    }
    for (const NodeId owner : owners) group_of_owner_[owner] = kNoNode;
    return divide(problem, group, static_cast<NodeId>(owners.size()), first, last, context_.monitor);
  }

  // Cuts the source from all the waiting nodes, and solves the smallest sink side.
  void extend(Problem<Cap> problem) {
    const NodeId n = problem.graph.num_nodes;
    network_.reset(problem.graph, part_, context_);
    for (NodeId v = 0; v < n; ++v) {
      if (problem.from_source[v] != 0) network_.add_excess(part_, v, problem.from_source[v]);
    }
    for (const NodeId v : problem.waiting) network_.add_excess(part_, v, -kUnbounded<Cap>);
    count_flow(part_, stats_);
    network_.solve_minimal(part_, kSink);
    context_.monitor.count_work(64);

    const std::size_t count = problem.waiting.size();
    if (count == 1) {
      const NodeId sink = problem.waiting[0];
      const NodeId rank = rank_[problem.node[sink]];
      tree_.parent[rank] = tree_.owner[problem.node[sink]];
      tree_.cost[rank] = kUnbounded<Cap>;
      for (const NodeId v : part_.nodes(kSink)) {
        tree_.owner[problem.node[v]] = rank;
        tree_.cost[rank] += network_.excess(v);
      }
      context_.monitor.advance(1);
      return;
    }
    Array<NodeId> group(n, kNoNode);
    for (const NodeId v : part_.nodes(kSink)) group[v] = 0;
    problem = std::move(divide(problem, group, 1, 0, count, context_.monitor).front());
    solve(problem, count);
  }

  const Array<NodeId>& order_;
  Depth depth_;
  OcTree<Cap>& tree_;
  Context context_;
  Stats& stats_;
  Network<Cap> network_;
  Part part_;
  Array<NodeId> rank_;
  Array<NodeId> group_of_owner_;
};

}  // namespace

template <class Cap>
void halving_cuts(const EdgeList<Cap>& graph, const Array<NodeId>& order, Depth depth, OcTree<Cap>& tree,
                  Context context, Stats& stats, const FlowTuning& tuning) {
  count_ordered_cuts(graph, stats);
  tree.reset(static_cast<NodeId>(order.size()), graph.num_nodes);
  Problem<Cap> whole{graph, Array<Cap>(graph.num_nodes, Cap{0}), Array<NodeId>(graph.num_nodes),
                     Array<NodeId>(order.begin() + 1, order.end())};
  std::iota(whole.node.begin(), whole.node.end(), 0);
  Halving<Cap>(order, depth, tree, context, stats, tuning).solve(whole, whole.waiting.size());
}

template void halving_cuts(const EdgeList<std::int32_t>&, const Array<NodeId>&, Depth, OcTree<std::int32_t>&,
                           Context, Stats&, const FlowTuning&);
template void halving_cuts(const EdgeList<std::int64_t>&, const Array<NodeId>&, Depth, OcTree<std::int64_t>&,
                           Context, Stats&, const FlowTuning&);
template void halving_cuts(const EdgeList<Int128>&, const Array<NodeId>&, Depth, OcTree<Int128>&, Context,
                           Stats&, const FlowTuning&);

}  // namespace orderedcuts::detail
