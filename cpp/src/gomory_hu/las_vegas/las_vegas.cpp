// Perturbs a supernode's graph and tries to split it, until a try succeeds. Invariant: every auxiliary graph
// is connected, as a perturbation needs, and has at most half the members of the one that it came from.
#include "gomory_hu/las_vegas/las_vegas.hpp"

#include <numeric>
#include <vector>

#include "gomory_hu/las_vegas/attempt.hpp"
#include "gomory_hu/las_vegas/perturb.hpp"
#include "support/disjoint_sets.hpp"

namespace orderedcuts::detail {
namespace {

template <class Cap>
struct SeededSubproblem {
  Supernode<Cap> supernode;
  NodeId tree_source;  // Its source in the partition tree, which need not be the source of its cuts.
};

// Joins the components in `tree` by edges of weight 0. Returns those of more than one node.
template <class Cap>
std::vector<SeededSubproblem<Cap>> components(const Supernode<Cap>& whole, PartitionTree<Cap>& tree,
                                              ProgressMonitor& monitor) {
  const NodeId n = whole.graph.num_nodes;
  DisjointSets sets(n);
  for_each(whole.graph.edges, monitor, [&](const Edge<Cap>& edge) { sets.unite(edge.tail, edge.head); });
  std::vector<SeededSubproblem<Cap>> tasks;
  Array<NodeId> place(n, kNoNode);  // By leader.
  Array<NodeId> new_id(n);
  for (NodeId v = 0; v < n; ++v) {
    monitor.count_work(4);
    const NodeId leader = sets.leader(v);
    if (place[leader] == kNoNode) {
      if (v > 0) {
        tree.add_leaf(whole.name[v], whole.name[0], Cap{0});
        monitor.advance(1);
      }
      if (sets.size(leader) == 1) continue;
      place[leader] = static_cast<NodeId>(tasks.size());
      tasks.push_back({{}, 0});
    }
    Supernode<Cap>& component = tasks[place[leader]].supernode;
    new_id[v] = component.graph.num_nodes++;
    component.name.push_back(whole.name[v]);
  }
  for_each(whole.graph.edges, monitor, [&](const Edge<Cap>& edge) {
    EdgeList<Cap>& graph = tasks[place[sets.leader(edge.tail)]].supernode.graph;
    graph.edges.push_back({new_id[edge.tail], new_id[edge.head], edge.weight});
  });
  return tasks;
}

// The regions of `star`, without the noise, as seen from the one that holds `tree_source`.
template <class Cap, class Wide>
Regions<Cap> rerooted(const Regions<Wide>& star, NodeId tree_source, int shift) {
  const NodeId root = star.of[tree_source];
  const auto number = [root](NodeId region) { return region == root ? 0 : region + (region < root ? 1 : 0); };
  const auto size = static_cast<NodeId>(star.source.size());
  Regions<Cap> regions{Array<NodeId>(size, number(0)), Array<NodeId>(size), Array<Cap>(size), star.of};
  for (NodeId region = 0; region < size; ++region) {
    regions.source[number(region)] = star.source[region];
    regions.cost[number(region)] = static_cast<Cap>(star.cost[region == 0 ? root : region] >> shift);
  }
  regions.parent[number(0)] = 0;
  regions.parent[0] = kNoNode;
  regions.source[0] = tree_source;
  regions.cost[0] = 0;
  for (NodeId& region : regions.of) region = number(region);
  return regions;
}

template <class Cap, class Wide>
Regions<Cap> find_regions(const SeededSubproblem<Cap>& task, Method method, const Perturbation& plan,
                          Workspace<Wide>& workspace) {
  const Supernode<Cap>& supernode = task.supernode;
  Attempt attempt;
  for (NodeId v = 0; v < supernode.graph.num_nodes; ++v) {
    if (!is_contracted(supernode.name[v])) attempt.members.push_back(v);
  }
  for (;; ++attempt.failures) {
    perturb(supernode.graph, plan, workspace.random, workspace.graph, workspace.context.monitor);
    const auto star = method == Method::kLasVegas ? try_random_source(attempt, workspace)
                                                  : try_moving_source(attempt, workspace);
    if (star) return rerooted<Cap>(*star, task.tree_source, plan.shift);
  }
}

}  // namespace

template <class Cap>
void solve_las_vegas(Supernode<Cap> whole, const Options& options, PartitionTree<Cap>& tree, Context context,
                     Stats& stats) {
  std::vector<SeededSubproblem<Cap>> tasks = components(std::exchange(whole, {}), tree, context.monitor);
  for (const SeededSubproblem<Cap>& task : tasks)
    plan_perturbation(task.supernode.graph, context.monitor);  // Fails before any flow.
  Random random(options.seed);
  Workspace<std::int64_t> narrow(random, context, stats);
  Workspace<Int128> wide(random, context, stats);
  while (!tasks.empty()) {
    const SeededSubproblem<Cap> task = std::move(tasks.back());
    tasks.pop_back();
    const Perturbation plan = plan_perturbation(task.supernode.graph, context.monitor);
    const Regions<Cap> regions = plan.fits_64_bits ? find_regions(task, options.method, plan, narrow)
                                                   : find_regions(task, options.method, plan, wide);
    Pieces<Cap> pieces = split_laminar(task.supernode, regions, tree, context);
    for (std::size_t region = 0; region < regions.source.size(); ++region) {
      const NodeId place = pieces.place[region];
      if (place == kNoNode) continue;
      tasks.push_back({std::move(pieces.supernodes[place]), pieces.new_id[regions.source[region]]});
    }
  }
}

template void solve_las_vegas(Supernode<std::int32_t>, const Options&, PartitionTree<std::int32_t>&, Context,
                              Stats&);
template void solve_las_vegas(Supernode<std::int64_t>, const Options&, PartitionTree<std::int64_t>&, Context,
                              Stats&);
template void solve_las_vegas(Supernode<Int128>, const Options&, PartitionTree<Int128>&, Context, Stats&);

}  // namespace orderedcuts::detail
