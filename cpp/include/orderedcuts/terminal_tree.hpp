// The cut tree of some of a graph's nodes.
#pragma once

#include <cstdint>
#include <vector>

#include "orderedcuts/cut_tree.hpp"

namespace orderedcuts {

template <class Weight>
struct TerminalTree {
  /// Its node i is `terminals[i]`. Its values are those of the whole graph.
  CutTree<Weight> tree;
  std::vector<NodeId> terminals;
  /// For each node of the graph, the terminal whose side it is on in every cut of the tree. A terminal owns
  /// itself.
  std::vector<NodeId> owner;

  /// A minimum cut of the whole graph between two terminals, 1 on the side of `s`. O(n).
  [[nodiscard]] Cut<Weight> min_cut(std::int64_t s, std::int64_t t) const;
};

/// `terminals` holds at least one node, and none twice. Numbers and errors are as in `gomory_hu_tree`. Of
/// `options`, it reads `threads` and `progress`.
template <class Weight>
[[nodiscard]] TerminalTree<Weight> terminal_tree(const GraphView<Weight>& graph,
                                                 const std::vector<NodeId>& terminals,
                                                 const Options& options = {});

}  // namespace orderedcuts
