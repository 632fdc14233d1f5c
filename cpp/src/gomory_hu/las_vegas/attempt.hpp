// One try at splitting a supernode, on its perturbed auxiliary graph. A try may fail, but every cut that it
// gives is proved to be a minimum cut. `Wide` is `std::int64_t` or `Int128`.
#pragma once

#include <algorithm>
#include <optional>

#include "gomory_hu/las_vegas/random.hpp"
#include "gomory_hu/partition/laminar_split.hpp"
#include "ordered_cuts/balanced.hpp"
#include "ordered_cuts/isolating.hpp"

namespace orderedcuts::detail {

/// The memory and the random numbers that all the tries of one solve share.
template <class Wide>
struct Workspace {
  Workspace(Random& shared_random, Context call, Stats& stats)
      : random(shared_random), context(call), ordered_cuts(context, stats), isolator(context, stats) {}

  Random& random;
  Context context;
  BalancedCuts<Wide> ordered_cuts;
  Isolator<Wide> isolator;
  EdgeList<Wide> graph;  ///< The paper's H'.
};

/// What one try leaves to the next on the same supernode.
struct Attempt {
  Array<NodeId> members;  ///< The paper's X.
  NodeId source = kNoNode;
  int failures = 0;
};

/// Each returns nothing if it fails, and otherwise disjoint minimum cuts from the source of region 0, such
/// that no region has more than half of the members.
template <class Wide>
std::optional<Regions<Wide>> try_random_source(Attempt& attempt, Workspace<Wide>& workspace);
template <class Wide>
std::optional<Regions<Wide>> try_moving_source(Attempt& attempt, Workspace<Wide>& workspace);

/// The paper's d: a sweep samples with the probabilities 1, 1/2, ..., 2^-d.
inline int most_halvings(std::size_t count) { return bit_length(std::uint64_t{count} >> 1); }

inline Array<NodeId> without(Array<NodeId> nodes, NodeId v) {
  nodes.erase(std::find(nodes.begin(), nodes.end(), v));
  return nodes;
}

/// `source`, then `nodes` by falling upper bound.
template <class Wide>
Array<NodeId> order_by(const Array<Wide>& upper_bound, NodeId source, Array<NodeId> nodes,
                       ProgressMonitor& monitor) {
  std::sort(nodes.begin(), nodes.end(), [&](NodeId a, NodeId b) {
    monitor.count_work(1);
    return upper_bound[a] != upper_bound[b] ? upper_bound[a] > upper_bound[b] : a < b;
  });
  nodes.insert(nodes.begin(), source);
  return nodes;
}

/// One region, which holds all the nodes.
template <class Wide>
Regions<Wide> single_region(NodeId num_nodes, NodeId source) {
  return {Array<NodeId>(1, kNoNode), Array<NodeId>(1, source), Array<Wide>(1, Wide{0}),
          Array<NodeId>(num_nodes, 0)};
}

/// Makes a region of each cut whose rank is `wanted`. `cuts` has depth 1. A new cut takes its nodes from the
/// regions that had them.
template <class Wide, class Wanted>
void add_regions(Regions<Wide>& regions, const OcTree<Wide>& cuts, const Array<NodeId>& order,
                 Wanted wanted) {
  Array<NodeId> region_of(order.size(), 0);
  for (NodeId rank = 1; rank < static_cast<NodeId>(order.size()); ++rank) {
    if (!wanted(rank)) continue;
    region_of[rank] = static_cast<NodeId>(regions.parent.size());
    regions.parent.push_back(0);
    regions.source.push_back(order[rank]);
    regions.cost.push_back(cuts.cost[rank]);
  }
  for (std::size_t v = 0; v < regions.of.size(); ++v) {
    if (const NodeId region = region_of[cuts.owner[v]]; region != 0) regions.of[v] = region;
  }
}

/// How many of `members` are in each of `num_groups` groups.
inline Array<std::size_t> count_members(const Array<NodeId>& members, const Array<NodeId>& group,
                                        std::size_t num_groups) {
  Array<std::size_t> count(num_groups, 0);
  for (const NodeId v : members) ++count[group[v]];
  return count;
}

}  // namespace orderedcuts::detail
