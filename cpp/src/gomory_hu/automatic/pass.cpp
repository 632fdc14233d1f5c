#include "gomory_hu/automatic/pass.hpp"

#include "gomory_hu/automatic/flows/inside_out.hpp"
#include "gomory_hu/automatic/flows/rounds.hpp"
#include "gomory_hu/automatic/reductions/light_leaves.hpp"
#include "gomory_hu/automatic/reductions/shrinking.hpp"

namespace orderedcuts::detail {

template <class Cap>
const Regions<Cap>& Pass<Cap>::find_cuts(const Supernode<Cap>& supernode, NodeId source, int lopsided_splits,
                                         const PartitionTree<Cap>& tree) {
  GrowingSink<Cap>& network = finder_.network;
  const NodeId n = supernode.graph.num_nodes;
  // Where the cuts nest in a long chain, large groups would hide it.
  const int attempt_inside_out = lopsided_splits - tuning_.lopsided_splits_to_go_inside_out;
  const NodeId large_group = attempt_inside_out < 0 ? n / tuning_.group_one_in : 0;

  // Reduce the graph to groups. From here on, `source` is the number of a group.
  groups_.reset(supernode, tree, std::max(large_group, tuning_.small_group));
  source = shrink(groups_, source, degrees_, tuning_, context_);
  if (groups_.size() < n) stats_.count(Route::kShrinking);
  network.reset(groups_.graph(), context_);
  groups_.release_graph();
  horizons_.reset(network, groups_);
  if (source == kNoNode) source = choose_source();
  horizons_.contract_groups(source);

  // Find a minimum cut between the source and each group that lies in no such cut yet.
  order_by_degree(groups_, network, source, order_, tuning_, context_);
  finder_.start(groups_, source,
                find_light_leaves(supernode.graph, groups_, source, order_, tuning_, context_));
  cuts_.reset(n, groups_[source].top);
  if (attempt_inside_out >= 0) {
    stats_.count(Route::kInsideOut);
    take_inside_out(order_, attempt_inside_out, groups_, finder_, cuts_, tuning_, stats_);
  }
  Rounds<Cap>(order_, groups_, finder_, cuts_, tuning_, context_, stats_).run();

  if (supernode.graph.edges.size() >= tuning_.edges_to_free) {
    network.release();
    order_ = {};
  }
  return cuts_.finish(groups_, context_.monitor);
}

template <class Cap>
void Pass<Cap>::run(const Supernode<Cap>& supernode, NodeId source, int lopsided_splits,
                    PartitionTree<Cap>& tree, LaminarSplit<Cap>& pieces) {
  const Regions<Cap>& regions = find_cuts(supernode, source, lopsided_splits, tree);
  for_each(cuts_.leaves(), context_.monitor, [&, centre = supernode.name[regions.source[0]]](NodeId leaf) {
    tree.add_leaf(supernode.name[leaf], centre, degrees_[leaf]);
  });
  context_.monitor.advance(static_cast<std::int64_t>(cuts_.leaves().size()));
  pieces.run(supernode, degrees_, regions, tree, context_);
}

// The source is the heaviest group that no horizon cuts off. It must be a single node, since a pass finds no
// cut between two nodes of one group.
template <class Cap>
NodeId Pass<Cap>::choose_source() {
  const NodeId survivor = horizons_.contract_groups(kNoNode);
  if (groups_[survivor].size == 1) return survivor;
  stats_.count(Route::kDissolvedSource);
  finder_.network.release();
  const NodeId source = groups_.dissolve(survivor, context_);
  finder_.network.reset(groups_.graph(), context_);
  groups_.release_graph();
  return source;
}

template class Pass<std::int32_t>;
template class Pass<std::int64_t>;
template class Pass<Int128>;

}  // namespace orderedcuts::detail
