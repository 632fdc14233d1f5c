// The paper's reduction to depth-1 OC trees: move the source into any cut that holds most of the members, on
// ever larger samples, until its cuts cover them all. Invariant: the source only moves towards the centroid
// of the cut tree.
#include "gomory_hu/las_vegas/attempt.hpp"

namespace orderedcuts::detail {
namespace {

// The paper's FixedSourcePartition1. A sweep opens with the same call as the paper's last step, so the first
// sweep whose opening call certifies every cut is the last.
template <class Wide>
Regions<Wide> fixed_source_partition(NodeId source, Array<NodeId> targets, Array<Wide> upper_bound,
                                     Workspace<Wide>& workspace) {
  const int sweep_length = most_halvings(targets.size()) + 1;
  // The paper's N: log^2 sweeps.
  const int last_step = sweep_length * sweep_length * sweep_length;
  OcTree<Wide> cuts;
  for (int step = 0;; ++step) {
    const int halvings = step % sweep_length;
    Array<NodeId> sample = workspace.random.subset(targets, halvings, workspace.context.monitor);
    if (sample.empty()) continue;
    const Array<NodeId> order = order_by(upper_bound, source, std::move(sample), workspace.context.monitor);
    workspace.ordered_cuts.run(workspace.graph, order, cuts, 0, Depth::kOne);

    if (halvings == 0) {
      const Array<std::uint8_t> certified = certify(cuts);
      const auto is_settled = [&](NodeId v) { return certified[cuts.owner[v]] != 0; };
      if (step == last_step || std::all_of(targets.begin(), targets.end(), is_settled)) {
        Regions<Wide> regions = single_region<Wide>(workspace.graph.num_nodes, source);
        add_regions(regions, cuts, order, [&](NodeId rank) { return certified[rank] != 0; });
        return regions;
      }
    }
    std::size_t kept = 0;
    for (const NodeId v : targets) {
      const NodeId rank = cuts.owner[v];
      if (rank != 0) upper_bound[v] = std::min(upper_bound[v], cuts.cost[rank]);
      if (rank == 0 || order[rank] == v) targets[kept++] = v;
    }
    targets.resize(kept);
  }
}

}  // namespace

template <class Wide>
std::optional<Regions<Wide>> try_moving_source(Attempt& attempt, Workspace<Wide>& workspace) {
  const Array<NodeId>& members = attempt.members;
  const Array<Wide> degree = degrees(workspace.graph, workspace.context.monitor);
  if (attempt.source == kNoNode) {
    attempt.source = *std::max_element(members.begin(), members.end(),
                                       [&](NodeId a, NodeId b) { return degree[a] < degree[b]; });
  }
  const int repeats = 1 + attempt.failures;  // K.
  for (int halvings = most_halvings(members.size()); halvings >= 0; --halvings) {
    for (int left = halvings == 0 ? 1 : repeats; left > 0; --left) {
      Array<NodeId> sample =
          workspace.random.subset(without(members, attempt.source), halvings, workspace.context.monitor);
      if (sample.empty()) continue;
      Regions<Wide> regions = fixed_source_partition(attempt.source, std::move(sample), degree, workspace);
      const Array<std::size_t> size = count_members(members, regions.of, regions.source.size());
      const auto largest = std::max_element(size.begin() + 1, size.end());
      if (2 * *largest > members.size()) {
        attempt.source = regions.source[largest - size.begin()];
      } else if (size[0] == 1) {
        return regions;
      }
    }
  }
  return std::nullopt;
}

template std::optional<Regions<std::int64_t>> try_moving_source(Attempt&, Workspace<std::int64_t>&);
template std::optional<Regions<Int128>> try_moving_source(Attempt&, Workspace<Int128>&);

}  // namespace orderedcuts::detail
