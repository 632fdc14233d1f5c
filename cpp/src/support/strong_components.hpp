// The strongly connected components of a directed graph, by Tarjan's algorithm (1972), with no recursion.
#pragma once

#include <algorithm>
#include <cstdint>

#include "orderedcuts/graph_view.hpp"
#include "support/array.hpp"
#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

/// The arcs out of node v lead to `heads[first[v]]` up to `heads[first[v + 1]]`.
struct Digraph {
  Array<std::uint32_t> first = Array<std::uint32_t>(1, 0);
  Array<NodeId> heads;

  [[nodiscard]] NodeId num_nodes() const { return static_cast<NodeId>(first.size() - 1); }
  [[nodiscard]] Span<const NodeId> successors(NodeId v) const {
    return span_of(heads, first[v], first[v + 1]);
  }
  /// Adds a node, whose arcs are those that have been appended to `heads` since the last.
  void finish_node() { first.push_back(static_cast<std::uint32_t>(heads.size())); }
};

/// No arc leads from a component to a later one.
struct StrongComponents {
  Array<NodeId> of;     ///< By node.
  Array<NodeId> nodes;  ///< By ascending component.
  NodeId count = 0;
};

inline StrongComponents strong_components(const Digraph& graph, ProgressMonitor& monitor) {
  struct Visit {
    NodeId node;
    NodeId place;  // In `unfinished`.
    std::uint32_t next_arc;
  };
  const NodeId n = graph.num_nodes();
  StrongComponents components{Array<NodeId>(n, -1), {}, 0};
  Array<NodeId> lowest(
      n, -1);  // The lowest place in `unfinished` that it is known to reach, or -1 before its visit.
  Array<NodeId> unfinished;
  Array<Visit> path;
  const auto enter = [&](NodeId v) {
    lowest[v] = static_cast<NodeId>(unfinished.size());
    unfinished.push_back(v);
    path.push_back({v, lowest[v], graph.first[v]});
  };
  for (NodeId root = 0; root < n; ++root) {
    if (lowest[root] < 0) enter(root);
    while (!path.empty()) {
      monitor.count_work(2);
      Visit& visit = path.back();
      const NodeId v = visit.node;
      if (visit.next_arc != graph.first[v + 1]) {
        const NodeId head = graph.heads[visit.next_arc];
        if (lowest[head] < 0) {
          enter(head);  // The same arc is taken up again afterwards.
          continue;
        }
        if (components.of[head] < 0) lowest[v] = std::min(lowest[v], lowest[head]);
        ++visit.next_arc;
        continue;
      }
      if (lowest[v] == visit.place) {
        for (; static_cast<NodeId>(unfinished.size()) > visit.place; unfinished.pop_back()) {
          components.of[unfinished.back()] = components.count;
          components.nodes.push_back(unfinished.back());
        }
        ++components.count;
      }
      path.pop_back();
    }
  }
  return components;
}

}  // namespace orderedcuts::detail
