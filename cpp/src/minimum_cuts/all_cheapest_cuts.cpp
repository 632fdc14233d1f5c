// A cut tree shows which nodes no cheapest cut parts. Those are contracted, which most often leaves a small
// graph. Its cactus is built from a maximal nested family of its cuts.
#include "minimum_cuts/all_cheapest_cuts.hpp"

#include <algorithm>

#include "gomory_hu/automatic/solve.hpp"
#include "graph/breadth_first.hpp"
#include "graph/contract.hpp"
#include "minimum_cuts/chains.hpp"
#include "minimum_cuts/cycle.hpp"
#include "support/disjoint_sets.hpp"

namespace orderedcuts::detail {
namespace {

// Sets the class of each node and the size of each class. Returns the cost of the cheapest cut.
template <class Cap>
Cap find_classes(const EdgeList<Cap>& graph, Array<NodeId>& class_of, Array<NodeId>& size,
                 const Tuning& tuning, Context context) {
  RouteStats stats;
  const Array<Edge<Cap>> tree = solve_automatically(graph, tuning, nullptr, context, stats);
  Cap cost = kUnbounded<Cap>;
  for_each(tree, context.monitor, [&](const Edge<Cap>& edge) { cost = std::min(cost, edge.weight); });
  DisjointSets sets(graph.num_nodes);
  for_each(tree, context.monitor, [&](const Edge<Cap>& edge) {
    if (edge.weight != cost) sets.unite(edge.tail, edge.head);
  });
  class_of = sets.numbered();
  size.assign(*std::max_element(class_of.begin(), class_of.end()) + 1, 0);
  for_each(class_of, context.monitor, [&](NodeId c) { ++size[c]; });
  return cost;
}

Cactus cactus_of_components(const Array<NodeId>& size) {
  Cactus cactus;
  cactus.is_connected = false;
  NodeId first = 0;
  for (const NodeId nodes : size) {
    cactus.position.push_back(first);
    cactus.singles.push_back({first, first + nodes});
    first += nodes;
  }
  return cactus;
}

template <class Cap>
Cactus cactus_of_classes(EdgeList<Cap> graph, const Array<NodeId>& size, Cap cost, Context context) {
  const Array<NodeId> old_id = renumber(graph, context).old_id;
  const NestedFamily family = maximal_nested_family(graph, cost, context);
  Array<EdgeEnds> edges;
  edges.reserve(graph.edges.size());
  for_each(graph.edges, context.monitor, [&](const Edge<Cap>& edge) {
    edges.push_back({edge.tail, edge.head});
  });
  Array<NodeId> new_size(size.size());
  for (NodeId v = 0; v < graph.num_nodes; ++v) new_size[v] = size[old_id[v]];
  Cactus cactus = cactus_of_family(family, edges, new_size, context.monitor);
  const std::vector<NodeId> new_position = cactus.position;
  for (NodeId v = 0; v < graph.num_nodes; ++v) cactus.position[old_id[v]] = new_position[v];
  return cactus;
}

}  // namespace

template <class Cap>
Cap all_cheapest_cuts(EdgeList<Cap> graph, Cactus& cactus, const Tuning& tuning, Context context) {
  cactus = {};
  if (const std::optional<Cap> cost = cactus_of_cycle(graph, cactus, context.monitor)) return *cost;
  Array<NodeId> class_of;
  Array<NodeId> size;
  const Cap cost = find_classes(graph, class_of, size, tuning, context);
  if (cost == 0) {
    cactus = cactus_of_components(size);
  } else {
    contract(graph, class_of, static_cast<NodeId>(size.size()), graph, context);
    cactus = cactus_of_classes(std::move(graph), size, cost, context);
  }
  std::vector<NodeId> next_free = std::exchange(cactus.position, {});
  cactus.position.reserve(class_of.size());
  for_each(class_of, context.monitor, [&](NodeId c) { cactus.position.push_back(next_free[c]++); });
  return cost;
}

template std::int32_t all_cheapest_cuts(EdgeList<std::int32_t>, Cactus&, const Tuning&, Context);
template std::int64_t all_cheapest_cuts(EdgeList<std::int64_t>, Cactus&, const Tuning&, Context);
template Int128 all_cheapest_cuts(EdgeList<Int128>, Cactus&, const Tuning&, Context);

}  // namespace orderedcuts::detail
