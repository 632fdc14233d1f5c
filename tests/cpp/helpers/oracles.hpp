// Answers that owe nothing to the library: every subset for small graphs, and a plain maxflow for larger
// ones.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "orderedcuts/cut_tree.hpp"
#include "random_graphs.hpp"

namespace tests {

inline constexpr std::int64_t kHuge = std::numeric_limits<std::int64_t>::max() / 4;

/// The cost of every set of nodes, indexed by its bits.
inline std::vector<std::int64_t> all_costs(const Graph& graph) {
  std::vector<std::int64_t> costs(std::size_t{1} << graph.n);
  for (std::size_t set = 0; set < costs.size(); ++set) {
    costs[set] = graph.cost([set](int v) { return (set >> v & 1) != 0; });
  }
  return costs;
}

/// The least cost of a set that holds all of `in` and none of `out`.
inline std::int64_t least_cost(const std::vector<std::int64_t>& costs, std::size_t in, std::size_t out) {
  std::int64_t least = kHuge;
  for (std::size_t set = 0; set < costs.size(); ++set) {
    if ((set & in) == in && (set & out) == 0) least = std::min(least, costs[set]);
  }
  return least;
}

/// Edmonds and Karp's maxflow from a cold start. `terminal[v]` is v's capacity from the source, or minus its
/// capacity to the sink.
inline std::int64_t cold_maxflow(const Graph& graph, std::vector<std::int64_t> terminal) {
  std::vector<std::vector<int>> arcs(graph.n);
  std::vector<int> head;
  std::vector<std::int64_t> room;
  for (std::size_t e = 0; e < 2 * graph.m(); ++e) {
    arcs[e % 2 == 0 ? graph.tails[e / 2] : graph.heads[e / 2]].push_back(static_cast<int>(e));
    head.push_back(e % 2 == 0 ? graph.heads[e / 2] : graph.tails[e / 2]);
    room.push_back(graph.weights[e / 2]);
  }
  constexpr int kUnseen = -2;
  constexpr int kStart = -1;
  for (std::int64_t flow = 0;;) {
    std::vector<int> from(graph.n, kUnseen);
    std::vector<int> queue;
    for (int v = 0; v < graph.n; ++v) {
      if (terminal[v] <= 0) continue;
      from[v] = kStart;
      queue.push_back(v);
    }
    std::size_t i = 0;
    for (; i < queue.size() && terminal[queue[i]] >= 0; ++i) {
      for (const int a : arcs[queue[i]]) {
        if (room[a] == 0 || from[head[a]] != kUnseen) continue;
        from[head[a]] = a;
        queue.push_back(head[a]);
      }
    }
    if (i == queue.size()) return flow;
    std::int64_t amount = -terminal[queue[i]];
    int start = queue[i];
    for (; from[start] != kStart; start = head[from[start] ^ 1]) amount = std::min(amount, room[from[start]]);
    amount = std::min(amount, terminal[start]);
    for (int v = queue[i]; v != start; v = head[from[v] ^ 1]) {
      room[from[v]] -= amount;
      room[from[v] ^ 1] += amount;
    }
    terminal[start] -= amount;
    terminal[queue[i]] += amount;
    flow += amount;
  }
}

/// Whether each tree edge's weight is the cost of the cut that it induces, and no cut between its ends is
/// cheaper. That makes a cut tree. Up to 9 nodes it tries every cut.
inline bool is_cut_tree(const Graph& graph, const orderedcuts::CutTree<std::int64_t>& tree) {
  if (tree.num_nodes() != graph.n) return false;
  const std::vector<std::int64_t> costs = graph.n <= 9 ? all_costs(graph) : std::vector<std::int64_t>{};
  for (int v = 0; v < graph.n; ++v) {
    const int parent = tree.parent()[v];
    if (parent < 0) continue;
    std::vector<bool> below(graph.n);
    for (int start = 0; start < graph.n; ++start) {
      int u = start;
      while (u >= 0 && u != v) u = tree.parent()[u];
      below[start] = u == v;
    }
    if (graph.cost([&](int u) { return static_cast<bool>(below[u]); }) != tree.weight()[v]) return false;
    std::vector<std::int64_t> terminal(graph.n, 0);
    terminal[v] = kHuge;
    terminal[parent] = -kHuge;
    const std::int64_t least = costs.empty()
                                   ? cold_maxflow(graph, terminal)
                                   : least_cost(costs, std::size_t{1} << v, std::size_t{1} << parent);
    if (least != tree.weight()[v]) return false;
  }
  return true;
}

}  // namespace tests
