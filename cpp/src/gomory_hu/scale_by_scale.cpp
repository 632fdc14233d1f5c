// The accurate edges of each window's tree are kept, and the subtrees that they form are contracted. So a
// lighter tree edge, from a later window, joins two classes. It remains to say at which node of each class it
// ends.
//
// That is a step of Gusfield's algorithm. Let W be the side of such an edge that lies away from the class X,
// and let w be the edge's end in W. A minimum cut between two nodes of X stays one if all of W moves to the
// side of w. So the edge ends where the path from w enters X in the tree of X's window. The windows are taken
// from the lightest up.
#include "gomory_hu/scale_by_scale.hpp"

#include <algorithm>

#include "gomory_hu/partition/root_tree.hpp"
#include "support/ancestors.hpp"
#include "support/tree_order.hpp"

namespace orderedcuts::detail {
namespace {

// The tree of one window, divided into the subtrees of its accurate edges.
struct WindowTree {
  std::vector<NodeId> leaders;
  int exponent;
  std::vector<NodeId> parent;
  Array<NodeId> subtree;    // By node. A subtree has a larger number than the one above it.
  Array<NodeId> top;        // By subtree: its node nearest to the root.
  std::size_t later_edges;  // Where the tree edges of later windows start.
};

// No cut may lie so close below the threshold that its true cost could be above it. Otherwise a later window
// could need a cut that parts a contracted subtree.
Int128 least_kept(const Window& window, const Array<Int128>& costs) {
  Int128 least = window.least_accurate();
  Array<Int128> close;
  for (const Int128 cost : costs) {
    if (cost < least && cost + cost >= least) close.push_back(cost);
  }
  std::sort(close.rbegin(), close.rend());
  for (const Int128 cost : close) {
    if (cost + window.error >= least) least = cost;
  }
  return least;
}

// Appends the accurate edges to `kept`, each with the binary exponent of a bound on its cost as its weight.
WindowTree solve_window(Window window, ScaleWindows& windows, const SolveWindow& solve,
                        Array<Edge<int>>& kept, Context context) {
  const NodeId n = window.graph.num_nodes;
  WindowTree tree{window.leaders,      window.exponent,     std::vector<NodeId>(n, kNoNode),
                  Array<NodeId>(n, 0), Array<NodeId>(1, 0), 0};
  const Array<Int128> costs = root_tree(solve({n, std::move(window.graph.edges)}), tree.parent, context);

  // On a scale where a tree edge is too light to count, any end will do. The heaviest graph edge beside it
  // gives ends that keep a lightly attached node with its neighbour.
  Array<const Edge<double>*> beside(n, nullptr);
  for_each(windows.edges(), context.monitor, [&](const Edge<double>& edge) {
    const NodeId a = windows.node_of(edge.tail, window);
    const NodeId b = windows.node_of(edge.head, window);
    const NodeId child = tree.parent[a] == b ? a : tree.parent[b] == a ? b : kNoNode;
    if (child != kNoNode && beside[child] == nullptr) beside[child] = &edge;
  });

  const Int128 least = least_kept(window, costs);
  const std::vector<NodeId> upward = children_first(tree.parent, context.monitor);
  for (auto it = upward.rbegin(); it != upward.rend(); ++it) {
    const NodeId v = *it;
    context.monitor.count_work(8);
    if (costs[v] < least) {
      tree.subtree[v] = static_cast<NodeId>(tree.top.size());
      tree.top.push_back(v);
      continue;
    }
    tree.subtree[v] = tree.subtree[tree.parent[v]];
    const Edge<double> ends =
        beside[v] != nullptr ? *beside[v] : Edge<double>{tree.leaders[v], tree.leaders[tree.parent[v]], 0};
    kept.push_back({ends.tail, ends.head, window.exponent + bit_length(costs[v]) + 1});
    windows.contract(ends.tail, ends.head);
  }
  tree.later_edges = kept.size();
  return tree;
}

// Moves the ends of `edges` within the subtrees of the window `index`. `node_of` is all -1, and is left so.
void place_ends(Span<Edge<int>> edges, const WindowTree& tree, int index, const ScaleWindows& windows,
                Array<NodeId>& node_of, ProgressMonitor& monitor) {
  Array<NodeId> above(tree.top.size(), kNoNode);
  for (std::size_t i = 1; i < above.size(); ++i) above[i] = tree.subtree[tree.parent[tree.top[i]]];
  const Ancestors ancestors(above);
  for (std::size_t v = 0; v < tree.leaders.size(); ++v) node_of[tree.leaders[v]] = static_cast<NodeId>(v);

  const auto place = [&](NodeId& end, NodeId other_end) {
    const NodeId near = node_of[windows.leader(end, index)];
    if (near == kNoNode) return;
    NodeId entry = tree.top[tree.subtree[near]];
    if (const NodeId far = node_of[windows.leader(other_end, index)]; far != kNoNode) {
      const Ancestors::Meeting meeting = ancestors.meet(tree.subtree[near], tree.subtree[far]);
      if (meeting.at == tree.subtree[near]) entry = tree.parent[tree.top[meeting.from_b]];
    }
    if (entry != near) end = tree.leaders[entry];
  };
  for_each(edges, monitor, [&](Edge<int>& edge) {
    if (edge.weight <= tree.exponent) return;  // It costs less than one unit.
    place(edge.tail, edge.head);
    place(edge.head, edge.tail);
  });
  for (const NodeId leader : tree.leaders) node_of[leader] = kNoNode;
}

}  // namespace

Array<Edge<int>> cut_tree_by_scales(ScaleWindows& windows, const SolveWindow& solve, Context context) {
  Array<Edge<int>> edges;
  std::vector<WindowTree> trees;
  while (std::optional<Window> window = windows.next()) {
    trees.push_back(solve_window(std::move(*window), windows, solve, edges, context));
  }
  const auto count = static_cast<int>(trees.size());
  Array<NodeId> node_of(windows.num_nodes(), kNoNode);
  for (int index = count; index-- > 0;) {
    place_ends(span_of(edges, trees[index].later_edges, edges.size()), trees[index], index, windows, node_of,
               context.monitor);
  }
  // The classes that are left are the components.
  const NodeId first = windows.leader(0, count);
  for (NodeId v = 0; v < windows.num_nodes(); ++v) {
    if (v != first && windows.leader(v, count) == v) edges.push_back({v, 0, kLowestExponent});
    context.monitor.count_work(2);
  }
  return edges;
}

}  // namespace orderedcuts::detail
