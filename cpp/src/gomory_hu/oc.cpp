// Sorts a supernode's members by upper bounds on their cuts from its source, computes the ordered cuts,
// splits along those that are certified, and tightens the bounds with the rest. Invariant: a member's upper
// bound (mu) is at least the cost of its minimum cut from its supernode's source.
#include "gomory_hu/oc.hpp"

#include <algorithm>
#include <vector>

#include "gomory_hu/partition/laminar_split.hpp"
#include "ordered_cuts/balanced.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {
namespace {

template <class Cap>
struct Member {
  NodeId node;
  Cap upper_bound;
};

template <class Cap>
struct Subproblem {
  Supernode<Cap> supernode;
  Array<Member<Cap>> members;  // The source, then the others in their previous order.
};

template <class Cap>
Subproblem<Cap> first_subproblem(Supernode<Cap> whole, NodeId source, ProgressMonitor& monitor) {
  const Array<Cap> degree = degrees(whole.graph, monitor);
  Array<Member<Cap>> members;
  for (NodeId v = 0; v < whole.graph.num_nodes; ++v) {
    if (!is_contracted(whole.name[v])) members.push_back({v, v == source ? kUnbounded<Cap> : degree[v]});
  }
  // The first order's ties fall at random: in the order of the ids, a cycle would take quadratic time.
  for (std::size_t i = 1; i < members.size(); ++i) std::swap(members[i], members[scramble(i) % (i + 1)]);
  const auto heaviest = std::max_element(members.begin(), members.end(), [](const auto& a, const auto& b) {
    return a.upper_bound < b.upper_bound;
  });
  std::rotate(members.begin(), heaviest, heaviest + 1);
  return {std::move(whole), std::move(members)};
}

// One region for each certified cut. Tightens the bounds, and returns each rank's region.
template <class Cap>
Array<NodeId> find_regions(const OcTree<Cap>& cuts, Array<Member<Cap>>& members, Regions<Cap>& regions) {
  const Array<std::uint8_t> certified = certify(cuts);
  const auto size = static_cast<NodeId>(members.size());
  Array<NodeId> region_of(size, 0);
  Array<Cap> cheapest(size, kUnbounded<Cap>);  // Of the cuts that hold the rank but not its region's source.
  regions.parent.assign(1, kNoNode);
  regions.source.assign(1, members[0].node);
  regions.cost.assign(1, Cap{0});
  for (NodeId u = 1; u < size; ++u) {
    const NodeId parent = cuts.parent[u];
    if (certified[u] != 0) {
      region_of[u] = static_cast<NodeId>(regions.parent.size());
      regions.parent.push_back(region_of[parent]);
      regions.source.push_back(members[u].node);
      regions.cost.push_back(cuts.cost[u]);
    } else {
      region_of[u] = region_of[parent];
      cheapest[u] = std::min(cheapest[parent], cuts.cost[u]);
      Cap& bound = members[u].upper_bound;
      bound = region_of[u] == 0 ? std::min(bound, cheapest[u]) : cheapest[u];
    }
  }
  regions.of.resize(cuts.owner.size());
  for (std::size_t v = 0; v < cuts.owner.size(); ++v) regions.of[v] = region_of[cuts.owner[v]];
  return region_of;
}

}  // namespace

template <class Cap>
void solve_by_ordered_cuts(Supernode<Cap> whole, NodeId source, PartitionTree<Cap>& tree, Context context,
                           Stats& stats) {
  constexpr std::size_t kEdgesWorthFreeing = 1 << 16;
  std::vector<Subproblem<Cap>> tasks;
  tasks.push_back(first_subproblem(std::move(whole), source, context.monitor));
  BalancedCuts<Cap> ordered_cuts(context, stats);
  OcTree<Cap> cuts;
  Regions<Cap> regions;
  Array<NodeId> order;
  while (!tasks.empty()) {
    Subproblem<Cap> task = std::move(tasks.back());
    tasks.pop_back();
    Array<Member<Cap>>& members = task.members;
    std::stable_sort(members.begin() + 1, members.end(), [&context](const auto& a, const auto& b) {
      context.monitor.count_work(1);
      return a.upper_bound > b.upper_bound;
    });
    order.clear();
    for (const Member<Cap>& member : members) order.push_back(member.node);

    if (task.supernode.graph.edges.size() < kEdgesWorthFreeing) {
      ordered_cuts.run(task.supernode.graph, order, cuts);
    } else {  // Its network is freed before the pieces are built, which lowers the peak of memory.
      BalancedCuts<Cap>(context, stats).run(task.supernode.graph, order, cuts);
    }
    const Array<NodeId> region_of = find_regions(cuts, members, regions);
    Pieces<Cap> pieces = split_laminar(task.supernode, regions, tree, context);

    const std::size_t first = tasks.size();
    for (Supernode<Cap>& piece : pieces.supernodes) tasks.push_back({std::move(piece), {}});
    for (std::size_t u = 0; u < members.size(); ++u) {
      const NodeId place = pieces.place[region_of[u]];
      if (place == kNoNode) continue;
      tasks[first + place].members.push_back({pieces.new_id[members[u].node], members[u].upper_bound});
    }
  }
}

template void solve_by_ordered_cuts(Supernode<std::int32_t>, NodeId, PartitionTree<std::int32_t>&, Context,
                                    Stats&);
template void solve_by_ordered_cuts(Supernode<std::int64_t>, NodeId, PartitionTree<std::int64_t>&, Context,
                                    Stats&);
template void solve_by_ordered_cuts(Supernode<Int128>, NodeId, PartitionTree<Int128>&, Context, Stats&);

}  // namespace orderedcuts::detail
