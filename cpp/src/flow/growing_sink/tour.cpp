#include "flow/growing_sink/tour.hpp"

#include <algorithm>

namespace orderedcuts::detail {
namespace {

// Prim's algorithm (1957). Of equal edges it takes the one that it saw first, which keeps the paths short. It
// returns the nodes in the order reached. The root is one further node, which stands for the sink.
template <class Cap>
Array<NodeId> maximum_spanning_tree(const GrowingSink<Cap>& network, Array<NodeId>& parent) {
  struct Offer {
    Cap weight;
    ArcId time;
    NodeId node;
    bool operator<(const Offer& other) const {
      return weight != other.weight ? weight < other.weight : time > other.time;
    }
  };
  const NodeId root = network.num_nodes();
  parent.assign(root, root);
  Array<Cap> best(root, Cap{0});  // The weight of the edge to the parent, or kUnbounded once that is final.
  Array<Offer> heap;
  ArcId time = 0;
  const auto offer = [&](NodeId v, NodeId from, Cap weight) {
    if (weight <= best[v]) return;
    parent[v] = from;
    heap.push_back({best[v] = weight, time++, v});
    std::push_heap(heap.begin(), heap.end());
  };
  Array<NodeId> reached;
  reached.reserve(root);
  for (NodeId v = 0; v < root; ++v) {
    if (network.is_open(v)) continue;
    best[v] = kUnbounded<Cap>;
    reached.push_back(v);
  }
  for (NodeId v = 0; v < root; ++v) {
    if (!network.is_open(v)) continue;
    Cap to_sink = 0;
    for (const Arc<Cap>& arc : network.arcs(v)) {
      if (!network.is_open(arc.head)) to_sink = std::max(to_sink, arc.weight());
    }
    if (to_sink != 0) offer(v, root, to_sink);
    network.monitor().count_arcs(network.num_arcs(v) + 1);
  }
  for (NodeId unreached = 0; unreached < root;) {
    if (heap.empty()) offer(unreached++, root, Cap{1});
    while (!heap.empty()) {
      std::pop_heap(heap.begin(), heap.end());
      const NodeId v = heap.back().node;
      heap.pop_back();
      network.monitor().count_work(16);
      if (std::exchange(best[v], kUnbounded<Cap>) == kUnbounded<Cap>) continue;
      reached.push_back(v);
      for (const Arc<Cap>& arc : network.arcs(v)) offer(arc.head, v, arc.weight());
      network.monitor().count_arcs(network.num_arcs(v), 4);
    }
  }
  return reached;
}

}  // namespace

template <class Cap>
Array<NodeId> places_in_tour(const GrowingSink<Cap>& network) {
  const NodeId root = network.num_nodes();
  Array<NodeId> parent;
  const Array<NodeId> reached = maximum_spanning_tree(network, parent);
  Array<NodeId> size(root + 1, 1);
  Array<NodeId> largest_child(root + 1, kNoNode);
  for (auto v = reached.rbegin(); v != reached.rend(); ++v) {
    size[parent[*v]] += size[*v];
    NodeId& largest = largest_child[parent[*v]];
    if (largest == kNoNode || size[*v] > size[largest]) largest = *v;
    network.monitor().count_work(4);
  }
  Array<NodeId> place(root + 1, -1);
  Array<NodeId> next_place(root + 1, 0);
  for_each(reached, network.monitor(), [&](NodeId v) {
    const NodeId above = parent[v];
    if (v == largest_child[above]) {
      place[v] = place[above] + size[above] - size[v];
    } else {
      place[v] = std::exchange(next_place[above], next_place[above] + size[v]);
    }
    next_place[v] = place[v] + 1;
  });
  place.pop_back();
  return place;
}

template Array<NodeId> places_in_tour(const GrowingSink<std::int32_t>&);
template Array<NodeId> places_in_tour(const GrowingSink<std::int64_t>&);
template Array<NodeId> places_in_tour(const GrowingSink<Int128>&);

}  // namespace orderedcuts::detail
