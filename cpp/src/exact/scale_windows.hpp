// Floats whose range is too wide for one scale are solved on several, from the heaviest weights down.
//
// A window is the graph on one scale. Its unit is as fine as 128 bits allow beside the heaviest edge that is
// left. Weights are rounded down, so far lighter edges drop out. A minimum cut of the window that costs far
// more than all that rounding is accurate: it is a minimum cut of the true graph to within a relative 2^-55.
// The caller keeps the accurate cuts, and contracts nodes that no lighter minimum cut can part. That removes
// the heaviest edges, so the next window has a finer unit. An edge is in only a few windows.
#pragma once

#include <optional>
#include <vector>

#include "exact/scale.hpp"
#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// A cut is accurate if it costs at least 2 to this power times the most by which rounding can have changed
/// it.
inline constexpr int kAccuracyBits = 57;

/// The edges other than loops and those of weight 0, by falling binary exponent. O(m).
Array<Edge<double>> heaviest_first(const GraphView<double>& graph, ProgressMonitor& monitor);

struct Window {
  /// Each of its nodes is a class of contracted nodes. This has the leader of each.
  std::vector<NodeId> leaders;
  EdgeList<Int128> graph;
  /// The unit is 2^`exponent`.
  int exponent = 0;
  /// The true cost of any cut is at most this many units above its cost here.
  Int128 error = 0;

  [[nodiscard]] Int128 least_accurate() const { return error == 0 ? Int128(1) : error << kAccuracyBits; }
};

class ScaleWindows {
 public:
  ScaleWindows(const GraphView<double>& graph, ProgressMonitor& monitor);

  [[nodiscard]] NodeId num_nodes() const { return static_cast<NodeId>(links_.size()); }

  /// Returns nothing once every edge has been contracted.
  std::optional<Window> next();
  /// The edges of the current window, in the same order, with their own ends and weights.
  [[nodiscard]] Span<const Edge<double>> edges() const { return span_of(edges_, first_, end_); }
  /// The node of the current window for the class of `v`. It is added if it has no edge there.
  NodeId node_of(NodeId v, Window& window);

  /// Joins the classes of `a` and `b` for the later windows.
  void contract(NodeId a, NodeId b);
  /// Contracts each edge of the current window that is too heavy for a cut that is not yet accurate.
  void contract_heavy_edges(const Window& window);

  /// The leader of v's class in the window `index`, counted from 0.
  [[nodiscard]] NodeId leader(NodeId v, int index) const {
    while (links_[v].since <= index) v = links_[v].next;
    return v;
  }

  /// A bound on how much more than the minimum an accurate cut of any window so far may cost.
  [[nodiscard]] double error_bound() const { return error_bound_; }

 private:
  // Union by size. Paths are never shortened, so the classes of earlier windows can still be found.
  struct Link {
    NodeId next;  // Towards the leader. At a leader, the size of its class.
    int since;    // The first window in which the link holds.
  };

  [[nodiscard]] bool is_loop(const Edge<double>& edge) const {
    return leader(edge.tail, index_) == leader(edge.head, index_);
  }

  ProgressMonitor& monitor_;
  // Those before `first_` are contracted, and those from `end_` on are still too light.
  Array<Edge<double>> edges_;
  std::size_t first_ = 0;
  std::size_t end_ = 0;
  int index_ = -1;  // Of the current window.
  Array<Link> links_;
  Array<NodeId> node_of_leader_;  // It is stale where the window's `leaders` disagree.
  double error_bound_ = 0;
};

}  // namespace orderedcuts::detail
