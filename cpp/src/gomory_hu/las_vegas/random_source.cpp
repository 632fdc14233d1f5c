// The paper's reduction to OrderedCuts: take a random source, and collect certified cuts that hold at most
// half of the members. Invariant: an upper bound (mu) is at least the cost of the node's minimum cut from the
// source.
#include "gomory_hu/las_vegas/attempt.hpp"

namespace orderedcuts::detail {
namespace {

// The paper's FixedSourcePartition, with L = |X| / 2.
template <class Wide>
class FixedSource {
 public:
  FixedSource(const Array<NodeId>& members, NodeId source, Workspace<Wide>& workspace)
      : members_(members),
        source_(source),
        workspace_(workspace),
        upper_bound_(degrees(workspace.graph, workspace.context.monitor)),
        uncovered_(without(members, source)),
        regions_(single_region<Wide>(workspace.graph.num_nodes, source)) {}

  void sweep() {
    for (int halvings = 0; halvings <= most_halvings(members_.size() - 1); ++halvings) {
      Array<NodeId> sample = workspace_.random.subset(uncovered_, halvings, workspace_.context.monitor);
      if (sample.empty()) continue;
      certified_ordered_cuts(order_by(upper_bound_, source_, std::move(sample), workspace_.context.monitor));
      const auto is_covered = [this](NodeId v) { return regions_.of[v] != 0; };
      uncovered_.erase(std::remove_if(uncovered_.begin(), uncovered_.end(), is_covered), uncovered_.end());
    }
  }

  [[nodiscard]] bool covers_half() const { return 2 * (uncovered_.size() + 1) <= members_.size(); }

  // Leaves out each cut that lies inside a later one.
  Regions<Wide> maximal_cuts() const {
    Regions<Wide> kept = single_region<Wide>(workspace_.graph.num_nodes, source_);
    add_regions(kept, OcTree<Wide>{regions_.parent, regions_.cost, regions_.of}, regions_.source,
                [this](NodeId region) { return regions_.of[regions_.source[region]] == region; });
    return kept;
  }

 private:
  // Each cut that it adds is the smallest minimum cut between the source and its node. Such cuts never cross,
  // so the paper's test for a family that is not laminar has nothing to find.
  void certified_ordered_cuts(const Array<NodeId>& order) {
    workspace_.ordered_cuts.run(workspace_.graph, order, cuts_);
    Array<Wide> cheapest(order.size(), kUnbounded<Wide>);  // Lambda: of the cuts that hold the rank.
    Array<NodeId> proved(1, source_);  // s and Y*: their lambda is their minimum cut's cost.
    Array<Wide> least(1, kUnbounded<Wide>);
    for (std::size_t rank = 1; rank < order.size(); ++rank) {
      cheapest[rank] = std::min(cheapest[cuts_.parent[rank]], cuts_.cost[rank]);
      if (cheapest[rank] > least.back()) continue;
      proved.push_back(order[rank]);
      least.push_back(cheapest[rank]);
    }
    for (const NodeId v : uncovered_) upper_bound_[v] = std::min(upper_bound_[v], cheapest[cuts_.owner[v]]);

    workspace_.isolator.run(workspace_.graph, proved, cuts_);
    const Array<std::size_t> size = count_members(members_, cuts_.owner, proved.size());
    add_regions(regions_, cuts_, proved, [&](NodeId rank) {
      return cuts_.cost[rank] == least[rank] && 2 * size[rank] <= members_.size();
    });
  }

  const Array<NodeId>& members_;
  NodeId source_;
  Workspace<Wide>& workspace_;
  Array<Wide> upper_bound_;
  Array<NodeId> uncovered_;
  Regions<Wide> regions_;  // The paper's Pi.
  OcTree<Wide> cuts_;
};

}  // namespace

// The paper's log^2 sweeps are a worst case. A poor source fails however many it gets, so the first try has
// one, and each failure adds one.
template <class Wide>
std::optional<Regions<Wide>> try_random_source(Attempt& attempt, Workspace<Wide>& workspace) {
  attempt.source = workspace.random.one_of(attempt.members);
  FixedSource<Wide> partition(attempt.members, attempt.source, workspace);
  for (int sweep = 0; sweep <= attempt.failures; ++sweep) {
    partition.sweep();
    if (partition.covers_half()) return partition.maximal_cuts();
  }
  return std::nullopt;
}

template std::optional<Regions<std::int64_t>> try_random_source(Attempt&, Workspace<std::int64_t>&);
template std::optional<Regions<Int128>> try_random_source(Attempt&, Workspace<Int128>&);

}  // namespace orderedcuts::detail
