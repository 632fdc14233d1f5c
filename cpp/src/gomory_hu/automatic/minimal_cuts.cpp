#include "gomory_hu/automatic/minimal_cuts.hpp"

#include <algorithm>

#include "gomory_hu/automatic/shared_flows.hpp"
#include "gomory_hu/automatic/shrinking.hpp"

namespace orderedcuts::detail {

template <class Cap>
const Regions<Cap>& MinimalCuts<Cap>::run(const Supernode<Cap>& supernode, const Plan& plan,
                                          PartitionTree<Cap>& tree) {
  const NodeId source_group = contract_groups(supernode, plan);
  const NodeId source = groups_[source_group].top;
  order_by_degree(groups_, finder_.network, source_group, order_, watch_);
  if (plan.starts_with_sample) {
    start_with_sample(groups_, order_);
    stats_.count(Route::kSample);
  }

  finder_.start(groups_, source_group);
  cuts_.reset(supernode.graph.num_nodes, source);
  leaves_.clear();
  num_found_ = 0;
  const bool is_finished = take_steps(
      {plan.estimate_limit, plan.work_limit, static_cast<NodeId>(order_.size() + 1), num_edges_, tuning_});
  if (supernode.graph.edges.size() >= tuning_.edges_to_free) {
    finder_.network.release();
    order_ = {};
  }

  for_each(leaves_, watch_, [&](const NodeId& leaf) {
    if (is_finished) return tree.add_leaf(supernode.name[leaf], supernode.name[source], degrees_[leaf]);
    cuts_.add(leaf, degrees_[leaf], {&leaf, &leaf + 1});
  });
  if (is_finished) watch_.advance(static_cast<std::int64_t>(leaves_.size()));
  return cuts_.finish(groups_, is_finished, watch_);
}

// Leaves the graph of the groups in the network, and gives the source's group. That has no other member,
// since a pass finds no cut between two nodes of one group.
template <class Cap>
NodeId MinimalCuts<Cap>::contract_groups(const Supernode<Cap>& supernode, const Plan& plan) {
  const NodeId n = supernode.graph.num_nodes;
  GrowingSink<Cap>& network = finder_.network;
  groups_.reset(supernode, std::max(n / tuning_.group_one_in, std::min(n, tuning_.small_group)));
  NodeId source = shrink(groups_, plan.source, degrees_, tuning_, watch_);
  if (groups_.size() < n) stats_.count(Route::kShrinking);
  const bool has_horizons = plan.has_horizons && horizons_.reset(n, groups_.graph().edges.size());
  bool has_network = false;
  if (source == kNoNode) {
    if (has_horizons) network.reset(groups_.graph());
    source = has_horizons ? horizons_.contract_groups(network, groups_, kNoNode) : heaviest_group();
    has_network = has_horizons && groups_[source].size == 1;
    if (groups_[source].size > 1) {
      if (supernode.graph.edges.size() >= tuning_.edges_to_free) network.release();
      source = groups_.dissolve(source, watch_);
      stats_.count(Route::kDissolvedSource);
    }
  }
  if (!has_network) network.reset(groups_.graph());
  num_edges_ = groups_.graph().edges.size();
  groups_.release_graph();
  if (has_horizons) horizons_.contract_groups(network, groups_, source);
  return source;
}

template <class Cap>
NodeId MinimalCuts<Cap>::heaviest_group() const {
  NodeId heaviest = 0;
  for (NodeId g = 1; g < groups_.size(); ++g) {
    if (groups_[g].degree > groups_[heaviest].degree) heaviest = g;
  }
  return heaviest;
}

// Gives false if the budget runs out. One thread takes the steps until their flows have cost enough to pay
// for copies of the graph.
template <class Cap>
bool MinimalCuts<Cap>::take_steps(Budget<Cap> budget) {
  const std::size_t num_copies =
      budget.work_limit() == Budget<Cap>::kUnlimited ? SharedFlows<Cap>::most_copies(num_edges_, watch_) : 1;
  const auto work_to_copy =
      finder_.network.work() + tuning_.work_to_copy * static_cast<std::int64_t>(num_edges_) / 8;
  const std::size_t last = order_.size() - 1;
  for (std::size_t i = 0; i < order_.size(); ++i) {
    if (num_copies > 1 && finder_.network.work() >= work_to_copy && 4 * i < order_.size())
      return share_steps(i, num_copies, budget);
    if (i + 8 <= last) finder_.network.expect(order_[i + 3].group, order_[i + 8].group);
    side_.clear();
    const Finding<Cap> finding =
        finder_.take(order_[i], order_[std::min(i + 1, last)].bound, budget.work_limit(), side_);
    if (!accept(order_[i], finding, span_of(std::as_const(side_)), budget)) return false;
  }
  return true;
}

template <class Cap>
bool MinimalCuts<Cap>::share_steps(std::size_t first, std::size_t num_copies, Budget<Cap>& budget) {
  stats_.count(Route::kSharedFlows);
  SharedFlows<Cap> shared(finder_, num_copies, groups_, order_, tuning_, watch_);
  for (std::size_t i = first; i < order_.size();) {
    for (const auto& result : shared.run_round(i, cuts_)) {
      if (!accept(order_[i++], result.finding, shared.side(result), budget)) return false;
    }
  }
  return true;
}

// Gives false if the budget has run out.
template <class Cap>
inline bool MinimalCuts<Cap>::accept(const Step<Cap>& step, const Finding<Cap>& finding,
                                     Span<const NodeId> side, Budget<Cap>& budget) {
  if (finding.kind == Finding<Cap>::kNothing) return true;
  ++stats_.maxflow_calls;
  stats_.maxflow_nodes += groups_.size();
  stats_.maxflow_edges += static_cast<std::int64_t>(num_edges_);
  watch_.spend(4 + static_cast<std::int64_t>(side.size()));
  if (finding.kind == Finding<Cap>::kOverBudget) return false;
  const Group<Cap>& group = groups_[step.group];
  if (cuts_.holds(group.top)) return true;  // Another thread's flow has found a cut that holds it.
  ++num_found_;
  if (finding.kind == Finding<Cap>::kCut) {
    return budget.count_cut(finding.cost, step.bound, cuts_.add(group.top, finding.cost, side));
  }
  budget.count_leaf();
  if (group.size == 1 && finding.cost == step.bound) {  // It is in the sink, so no later cut can hold it.
    leaves_.push_back(group.top);
  } else {
    cuts_.add(group.top, finding.cost, {&group.top, &group.top + 1});
  }
  return true;
}

template class MinimalCuts<std::int32_t>;
template class MinimalCuts<std::int64_t>;
template class MinimalCuts<Int128>;

}  // namespace orderedcuts::detail
