// The star graphs of a tree. Removing a node, the centre, divides the tree into branches, one for each of the
// centre's tree edges. The centre's star graph is the graph with each branch contracted to one node.
//
// An edge of the graph lies in the star graph of every node on the tree path between its ends. But only at
// the top of that path does it avoid the branch of the centre's parent, and the edges to that branch follow
// from the branches' degrees, which are the costs of the tree's cuts. So each edge is stored once, and all
// the star graphs together take O(n + m) space.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "support/array.hpp"
#include "support/scramble.hpp"
#include "verify/dyadic_graph.hpp"
#include "verify/heavy_paths.hpp"
#include "verify/sink_network.hpp"

namespace orderedcuts::detail {

/// A tree edge goes by the name of its child end.
template <class Number>
class Stars {
 public:
  /// `cost` has the cost of each tree edge's cut. `all_upward` lists the tree's edges, each before the edge
  /// above it. Those that are not in its subsequence `upward` are contracted, in the tree and in the graph.
  Stars(const DyadicGraph& graph, const std::vector<NodeId>& parent, const std::vector<NodeId>& all_upward,
        const std::vector<NodeId>& upward, const Array<Number>& cost, ProgressMonitor& monitor)
      : graph_(graph), cost_(cost), monitor_(monitor) {
    // The topmost node of a contracted subtree stands for it.
    Array<NodeId> top(parent.size());
    std::iota(top.begin(), top.end(), 0);
    std::vector<NodeId> above(parent.size(), -1);
    for (const NodeId v : upward) {
      monitor.count_work(2);
      above[v] = parent[v];
    }
    for (auto it = all_upward.rbegin(); it != all_upward.rend(); ++it) {
      monitor.count_work(4);
      (above[*it] < 0 ? top[*it] : above[*it]) = top[parent[*it]];
    }
    file_edges(top, HeavyPaths(above, upward, monitor), list_branches(above, upward));
  }

  /// The tree edge of each node of the star graph. Node 0 is the centre, and has -1. The branches follow by
  /// falling cost. It is empty for a leaf, whose star graph is one edge.
  [[nodiscard]] Span<const NodeId> tree_edges(NodeId centre) const {
    return span_of(tree_edge_, first_slot_[centre], first_slot_[centre + 1]);
  }

  /// Makes `network` the star graph of a centre that is no leaf. Node i gets the id `id[i]` there.
  void build(NodeId centre, const Array<std::uint32_t>& id, SinkNetwork<Number>& network) const {
    const Span<const NodeId> branches = tree_edges(centre);
    const auto size = static_cast<Index>(branches.size());
    const Index* const first = &first_edge_[first_slot_[centre]];
    // The branch of the centre's parent, or `size` at the root.
    const auto upper =
        static_cast<Index>(std::find(branches.begin(), branches.end(), centre) - branches.begin());

    network.clear(size);
    for (Index a = 0; a < size; ++a) {
      network.count(first[a + 1] - first[a] + 1);
      for (Index i = first[a]; i < first[a + 1]; ++i) network.expect_edge(id[a], id[edges_[i].other_end]);
      if (upper != size && a != upper) network.expect_edge(id[a], id[upper]);
    }
    network.allocate();
    for (Index a = 0; a < size; ++a) {
      for (Index i = first[a]; i < first[a + 1]; ++i) {
        if (i + 16 < edges_.size()) prefetch(&graph_.weights[edges_[i + 16].id]);
        network.add_edge(id[a], id[edges_[i].other_end], Number(graph_.weights[edges_[i].id], graph_.unit));
      }
    }
    if (upper == size) return;
    // What a branch still lacks of its degree leads to the upper branch, and that branch's rest to the
    // centre.
    for (Index a = 1; a < size; ++a) {
      if (a != upper) network.add_edge(id[upper], id[a], cost_[branches[a]] - network.degree(id[a]));
    }
    network.add_edge(id[upper], id[0], cost_[centre] - network.degree(id[upper]));
  }

 private:
  using Index = std::uint32_t;

  struct FiledEdge {
    Index other_end;  // In its star graph.
    Index id;
  };

  // Gives each node of each star graph a slot. Returns the slot of each child in its parent's star graph.
  Array<Index> list_branches(const std::vector<NodeId>& parent, const std::vector<NodeId>& upward) {
    const auto n = static_cast<NodeId>(parent.size());
    Array<Index> slot(n, 0);  // At first, the number of children.
    for (const NodeId v : upward) {
      monitor_.count_work(2);
      ++slot[parent[v]];
    }
    first_slot_.assign(n + 1, 0);
    for (NodeId v = 0; v < n; ++v)
      first_slot_[v + 1] = first_slot_[v] + (slot[v] == 0 ? 0 : slot[v] + (parent[v] < 0 ? 1 : 2));
    tree_edge_.assign(first_slot_[n], -1);
    for (const NodeId v : upward) {
      monitor_.count_work(4);
      tree_edge_[first_slot_[parent[v]] + slot[parent[v]]--] = v;
      if (first_slot_[v] != first_slot_[v + 1]) tree_edge_[first_slot_[v + 1] - 1] = v;
    }
    for (NodeId v = 0; v < n; ++v) {
      if (first_slot_[v] == first_slot_[v + 1]) continue;
      // Ties fall at random, so that the first few branches are spread over the graph.
      std::sort(tree_edge_.begin() + first_slot_[v] + 1, tree_edge_.begin() + first_slot_[v + 1],
                [this](NodeId a, NodeId b) {
                  monitor_.count_work(2);
                  return cost_[a] == cost_[b] ? scramble(a) < scramble(b) : cost_[b] < cost_[a];
                });
      for (Index i = first_slot_[v] + 1; i < first_slot_[v + 1]; ++i) {
        if (tree_edge_[i] != v) slot[tree_edge_[i]] = i;
      }
    }
    return slot;
  }

  // Files each edge in the star graph of its ends' lowest common ancestor, under the earlier of its two
  // slots.
  void file_edges(const Array<NodeId>& top, const HeavyPaths& paths, const Array<Index>& child_slot) {
    struct Filing {
      Index slot;
      Index other_end;  // It is 0 for an edge that has become a loop.
    };
    Array<Filing> filings(graph_.weights.size());
    first_edge_.assign(tree_edge_.size() + 1, 0);
    for (std::size_t e = 0; e < filings.size(); ++e) {
      monitor_.count_arcs(1, 16);
      for (std::size_t i = 2 * e + 32; i < std::min(2 * e + 34, graph_.ends.size()); ++i) {
        paths.expect(graph_.ends[i]);
        prefetch(&top[graph_.ends[i]]);
        prefetch(&child_slot[graph_.ends[i]]);
      }
      const auto [ancestor, children] = paths.meet(top[graph_.ends[2 * e]], top[graph_.ends[2 * e + 1]]);
      const Index centre = first_slot_[ancestor];
      const Index a = children[0] < 0 ? centre : child_slot[children[0]];
      const Index b = children[1] < 0 ? centre : child_slot[children[1]];
      filings[e] = {std::min(a, b), std::max(a, b) - centre};
      if (a != b) ++first_edge_[filings[e].slot];
    }
    std::partial_sum(first_edge_.begin(), first_edge_.end(), first_edge_.begin());
    edges_.resize(first_edge_.back());
    for (Index e = 0; e < filings.size(); ++e) {
      monitor_.count_arcs(1, 4);
      if (filings[e].other_end != 0) edges_[--first_edge_[filings[e].slot]] = {filings[e].other_end, e};
    }
  }

  const DyadicGraph& graph_;
  const Array<Number>& cost_;
  ProgressMonitor& monitor_;
  Array<Index> first_slot_;  // By centre.
  Array<NodeId> tree_edge_;  // By slot.
  Array<Index> first_edge_;  // By slot.
  Array<FiledEdge> edges_;
};

}  // namespace orderedcuts::detail
