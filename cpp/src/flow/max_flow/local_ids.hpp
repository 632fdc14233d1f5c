// Gives neighbours nearby ids, if the graph is long and thin and its ids are scattered. A search of such a
// graph has only a few nodes at its front, so it waits for each cache miss in turn.
#pragma once

#include <array>
#include <cstdlib>
#include <vector>

#include "flow/ibfs/network.hpp"

namespace orderedcuts::detail {

/// The arcs that the searches below follow from `v`. A hub has none, as it is near to everything.
template <class Cap>
Span<const Arc<Cap>> arcs_unless_hub(const ArcLayout<Cap>& layout, NodeId v, const FlowTuning& tuning) {
  const auto [begin, end] = layout.ranges[v];
  return span_of(layout.arcs, begin, end - begin > tuning.hub_degree ? begin : end);
}

/// Whether a short breadth-first search from the ends of `edge` gets deep, mostly between distant ids.
template <class Cap>
bool is_thin_and_scattered(const ArcLayout<Cap>& layout, const Edge<Cap>& edge, const FlowTuning& tuning,
                           ProgressMonitor& monitor) {
  std::vector<bool> is_reached(layout.ranges.size());
  std::vector<NodeId> queue{edge.tail, edge.head};
  is_reached[edge.tail] = is_reached[edge.head] = true;
  std::size_t depth = 0;
  std::size_t num_distant = 0;
  for (std::size_t i = 0; i < queue.size() && queue.size() < tuning.probe_nodes; ++depth) {
    for (const std::size_t level_end = queue.size(); i < level_end; ++i) {
      for_each(arcs_unless_hub(layout, queue[i], tuning), monitor, [&](const Arc<Cap>& arc) {
        if (is_reached[arc.head]) return;
        is_reached[arc.head] = true;
        num_distant += std::abs(arc.head - queue[i]) >= tuning.distant_ids ? 1 : 0;
        queue.push_back(arc.head);
      });
    }
  }
  return depth >= tuning.thin_depth && 2 * num_distant >= queue.size();
}

/// Covers the graph with small breadth-first searches, and numbers the nodes of each consecutively. Several
/// searches take turns, so that their cache misses overlap. Returns each node's new id.
template <class Cap>
Array<NodeId> number_by_clusters(const ArcLayout<Cap>& layout, const FlowTuning& tuning,
                                 ProgressMonitor& monitor) {
  constexpr std::size_t kSearches = 16;  // About as many cache misses as a core can have under way.
  struct Search {
    std::vector<NodeId> queue;
    std::size_t scanned = 0;
    Span<const Arc<Cap>> arcs{};  // Of the next node to scan.
  };
  const auto n = static_cast<NodeId>(layout.ranges.size());
  Array<NodeId> new_id(n);
  std::vector<bool> is_reached(n);
  std::array<Search, kSearches> searches;
  const auto reach = [&](Search& search, NodeId v) {
    is_reached[v] = true;
    search.queue.push_back(v);
    prefetch(&layout.ranges[v]);
  };
  for (NodeId numbered = 0, seed = 0; numbered < n;) {
    for (Search& search : searches) {
      if (search.scanned == search.queue.size() || search.queue.size() >= tuning.cluster_nodes) {
        for (const NodeId v : search.queue) new_id[v] = numbered++;
        search.queue.clear();
        search.scanned = 0;
        while (seed < n && is_reached[seed]) ++seed;
        if (seed < n) reach(search, seed);
      }
      search.arcs = {};
      if (!search.queue.empty())
        search.arcs = arcs_unless_hub(layout, search.queue[search.scanned++], tuning);
      prefetch(search.arcs.data());
    }
    std::size_t scanned = 0;
    for (Search& search : searches) {
      for (const Arc<Cap>& arc : search.arcs) {
        if (!is_reached[arc.head]) reach(search, arc.head);
      }
      scanned += search.arcs.size();
    }
    monitor.count_arcs(static_cast<std::int64_t>(scanned));
    monitor.count_work(4 * kSearches);
  }
  return new_id;
}

/// The ids of the caller's nodes in a network.
class LocalIds {
 public:
  /// Lays out `graph`, under new ids if those will be faster.
  template <class Cap>
  ArcLayout<Cap> lay_out(EdgeList<Cap> graph, const FlowTuning& tuning, Context context) {
    ArcLayout<Cap> layout;
    layout.assign(graph, context);
    if (graph.num_nodes < tuning.least_nodes_to_renumber || graph.edges.empty() ||
        !is_thin_and_scattered(layout, graph.edges[graph.edges.size() / 2], tuning, context.monitor)) {
      return layout;
    }
    new_id_ = number_by_clusters(layout, tuning, context.monitor);
    for_each(graph.edges, context.monitor, [this](Edge<Cap>& edge) {
      edge = {new_id_[edge.tail], new_id_[edge.head], edge.weight};
    });
    layout.assign(graph, context);
    return layout;
  }

  NodeId operator()(NodeId v) const { return new_id_.empty() ? v : new_id_[v]; }

  /// Takes a value for each node of the network, and returns them in the order of the caller's ids.
  template <class Values>
  [[nodiscard]] Values by_original_id(Values values) const {
    if (new_id_.empty()) return values;
    Values original(values.size());
    for (std::size_t v = 0; v < original.size(); ++v) original[v] = values[new_id_[v]];
    return original;
  }

 private:
  Array<NodeId> new_id_;  // Empty if the ids are the caller's.
};

}  // namespace orderedcuts::detail
