#include "gomory_hu/automatic/minimal_cuts.hpp"

#include <algorithm>

#include "gomory_hu/automatic/budget.hpp"
#include "gomory_hu/automatic/shrinking.hpp"
#include "gomory_hu/automatic/step_flows.hpp"

namespace orderedcuts::detail {

template <class Cap>
const Regions<Cap>& MinimalCuts<Cap>::run(const Supernode<Cap>& supernode, NodeId source, const Plan& plan,
                                          PartitionTree<Cap>& tree) {
  const NodeId n = supernode.graph.num_nodes;
  groups_.reset(supernode, tree,
                std::max(n / thresholds_.group_one_in, std::min(n, thresholds_.small_group)));
  const NodeId source_group = contract_groups(supernode, source, plan);
  source = groups_[source_group].top;
  order_by_degree(groups_, finder_.network, source_group, order_, context_);
  if (plan.starts_with_sample) {
    start_with_sample(groups_, order_);
    stats_.count(Route::kSample);
  }

  finder_.start(groups_, source_group);
  cuts_.reset(supernode.graph.num_nodes, source);
  leaves_.clear();
  const bool is_finished = find_cuts(plan);
  num_found_ = cuts_.size() + static_cast<NodeId>(leaves_.size());
  if (supernode.graph.edges.size() >= thresholds_.edges_to_free) {
    finder_.network.release();
    order_ = {};
  }

  for_each(leaves_, context_.monitor, [&](const NodeId& leaf) {
    if (is_finished) return tree.add_leaf(supernode.name[leaf], supernode.name[source], degrees_[leaf]);
    cuts_.add(leaf, degrees_[leaf], {&leaf, &leaf + 1});
  });
  if (is_finished) context_.monitor.advance(static_cast<std::int64_t>(leaves_.size()));
  return cuts_.finish(groups_, is_finished, context_.monitor);
}

// Leaves the graph of the groups in the network, and returns the source's group. That has no other member,
// since a pass finds no cut between two nodes of one group.
template <class Cap>
NodeId MinimalCuts<Cap>::contract_groups(const Supernode<Cap>& supernode, NodeId source, const Plan& plan) {
  const NodeId n = supernode.graph.num_nodes;
  GrowingSink<Cap>& network = finder_.network;
  source = shrink(groups_, source, degrees_, thresholds_, context_);
  if (groups_.size() < n) stats_.count(Route::kShrinking);
  const bool has_horizons = plan.has_horizons && horizons_.reset(n, groups_.graph().edges.size());
  bool has_network = false;
  if (source == kNoNode) {
    if (has_horizons) network.reset(groups_.graph(), context_);
    source = has_horizons ? horizons_.contract_groups(network, groups_, kNoNode) : heaviest_group();
    has_network = has_horizons && groups_[source].size == 1;
    if (groups_[source].size > 1) {
      if (supernode.graph.edges.size() >= thresholds_.edges_to_free) network.release();
      source = groups_.dissolve(source, context_);
      stats_.count(Route::kDissolvedSource);
    }
  }
  if (!has_network) network.reset(groups_.graph(), context_);
  num_edges_ = groups_.graph().edges.size();
  groups_.release_graph();
  if (has_horizons) horizons_.contract_groups(network, groups_, source);
  return source;
}

template <class Cap>
NodeId MinimalCuts<Cap>::heaviest_group() const {
  NodeId heaviest = 0;
  while (groups_.is_steiner(heaviest)) ++heaviest;
  for (NodeId g = heaviest; g < groups_.size(); ++g) {
    if (groups_[g].degree > groups_[heaviest].degree && !groups_.is_steiner(g)) heaviest = g;
  }
  return heaviest;
}

// Returns false if the budget runs out.
template <class Cap>
bool MinimalCuts<Cap>::find_cuts(const Plan& plan) {
  Budget<Cap> budget(plan.estimate_limit, static_cast<NodeId>(order_.size() + 1), num_edges_, thresholds_);
  StepFlows<Cap> flows(finder_, groups_, num_edges_, order_, cuts_, plan, thresholds_, context_, stats_);
  for (const Step<Cap>& step : order_) {
    const auto [finding, side] = flows.take(step);
    if (finding.kind == Finding<Cap>::kLeaf) {
      add_leaf(step, finding.cost);
      budget.count_leaf();
    } else if (finding.kind == Finding<Cap>::kCut) {
      const std::size_t side_size = cuts_.add(groups_[step.group].top, finding.cost, side);
      budget.count_cut(finding.cost, step.bound, side_size);
    }
    if (finding.kind == Finding<Cap>::kGaveUp || budget.is_spent()) return false;
  }
  return true;
}

// The step's group is its own minimum cut. A single node that has joined the sink can lie in no later cut, so
// it needs no region.
template <class Cap>
inline void MinimalCuts<Cap>::add_leaf(const Step<Cap>& step, Cap degree) {
  const Group<Cap>& group = groups_[step.group];
  if (group.size == 1 && degree == step.bound) {
    leaves_.push_back(group.top);
  } else {
    cuts_.add(group.top, degree, {&group.top, &group.top + 1});
  }
}

template class MinimalCuts<std::int32_t>;
template class MinimalCuts<std::int64_t>;
template class MinimalCuts<Int128>;

}  // namespace orderedcuts::detail
