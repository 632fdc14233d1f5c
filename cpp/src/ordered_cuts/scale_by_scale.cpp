// Each node of the order gets its cut from the first window in which that is accurate. A class of contracted
// nodes stands in the order for the first of them. The others have had their cuts, since a heavy edge joins
// them to it.
//
// Cuts from different windows may cross, so they are laid down from the lightest up. A new cut H of the node
// v is confined to the part that holds v, and takes in each cut L of that part whole, if it holds L's node.
// By submodularity that raises its cost by no more than L is above its own minimum.
#include "ordered_cuts/scale_by_scale.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace orderedcuts::detail {
namespace {

constexpr NodeId kUnranked = std::numeric_limits<NodeId>::max();

// A position is a place in the window's own order, and a rank is one in the whole order.
struct WindowCuts {
  std::vector<NodeId> leaders;
  OcTree<Int128> tree;
  Array<NodeId> node;          // By position.
  Array<NodeId> rank;          // By position.
  Array<std::uint8_t> is_new;  // By position: whether this window gives the node its cut.
};

class ScaleByScale {
 public:
  ScaleByScale(ScaleWindows& windows, const Array<NodeId>& order, ProgressMonitor& monitor)
      : windows_(windows),
        order_(order),
        monitor_(monitor),
        first_rank_(windows.num_nodes(), kUnranked),
        has_cut_(order.size(), 0),
        innermost_(order.size()) {
    for (NodeId rank = order[0] == kNoNode ? 1 : 0; rank < static_cast<NodeId>(order.size()); ++rank)
      first_rank_[order[rank]] = rank;
    std::iota(innermost_.begin(), innermost_.end(), 0);
  }

  OcTree<Int128> run(const CutsOfWindow& solve) {
    std::vector<WindowCuts> found;
    while (std::optional<Window> window = windows_.next()) {
      found.push_back(solve_window(*window, static_cast<int>(found.size()), solve));
    }
    // A node that still has no cut is the first of its component, which is its cut.
    const auto count = static_cast<int>(found.size());
    result_.reset(static_cast<NodeId>(order_.size()), windows_.num_nodes());
    for (NodeId rank = 1; rank < static_cast<NodeId>(order_.size()); ++rank) {
      if (has_cut_[rank] != 0) continue;
      result_.parent[rank] = 0;
      result_.owner[windows_.leader(order_[rank], count)] = rank;
    }
    for (int index = count; index-- > 0;) {
      for (const NodeId v : found[index].leaders)
        result_.owner[v] = result_.owner[windows_.leader(v, index + 1)];
      lay_down(found[index]);
    }
    return std::move(result_);
  }

 private:
  WindowCuts solve_window(Window& window, int index, const CutsOfWindow& solve) {
    WindowCuts cuts;
    cuts.node.push_back(order_[0] == kNoNode ? kNoNode : windows_.node_of(order_[0], window));
    const auto rank_of = [&](NodeId v) { return first_rank_[window.leaders[v]]; };
    for (NodeId v = 0; v < window.graph.num_nodes; ++v) {
      if (rank_of(v) != 0 && rank_of(v) != kUnranked) cuts.node.push_back(v);
    }
    std::sort(cuts.node.begin() + 1, cuts.node.end(), [&](NodeId a, NodeId b) {
      monitor_.count_work(1);
      return rank_of(a) < rank_of(b);
    });
    cuts.tree = solve(window.graph, cuts.node);
    cuts.rank.assign(cuts.node.size(), 0);
    cuts.is_new.assign(cuts.node.size(), 0);
    for (std::size_t position = 1; position < cuts.node.size(); ++position) {
      const NodeId rank = cuts.rank[position] = rank_of(cuts.node[position]);
      if (has_cut_[rank] == 0 && cuts.tree.cost[position] >= window.least_accurate())
        has_cut_[rank] = cuts.is_new[position] = 1;
    }
    cuts.tree.cost = {};

    windows_.contract_heavy_edges(window);
    for_each(window.leaders, monitor_, [&](NodeId v) {
      NodeId& first = first_rank_[windows_.leader(v, index + 1)];
      first = std::min(first, first_rank_[v]);
    });
    cuts.leaders = std::move(window.leaders);
    return cuts;
  }

  // Walks the window's tree depth-first. `innermost_[p]` is the innermost new cut around the current position
  // whose node lies in the part of the rank p, or p itself if there is none.
  void lay_down(const WindowCuts& cuts) {
    const std::size_t size = cuts.node.size();
    Array<NodeId> first_child(size, kNoNode);
    Array<NodeId> next_child(size);
    for (std::size_t position = 1; position < size; ++position) {
      next_child[position] =
          std::exchange(first_child[cuts.tree.parent[position]], static_cast<NodeId>(position));
    }
    Array<NodeId> first_owned(size, kNoNode);
    Array<NodeId> next_owned(cuts.leaders.size());
    for (std::size_t v = 0; v < cuts.leaders.size(); ++v) {
      next_owned[v] = std::exchange(first_owned[cuts.tree.owner[v]], static_cast<NodeId>(v));
    }

    Array<NodeId> part(size);  // By position of a new cut: the part that held its node.
    for (NodeId position = 0; position != kNoNode;) {
      monitor_.count_work(8);
      if (const NodeId child = first_child[position]; child == kNoNode) {
        if (cuts.is_new[position] != 0) innermost_[part[position]] = result_.parent[cuts.rank[position]];
        position = cuts.tree.parent[position];
        continue;
      } else {
        first_child[position] = next_child[child];
        position = child;
      }
      NodeId& parent = result_.parent[cuts.rank[position]];
      if (cuts.is_new[position] != 0) {
        part[position] = result_.owner[cuts.leaders[cuts.node[position]]];
        parent = std::exchange(innermost_[part[position]], cuts.rank[position]);
      } else if (parent != kNoNode) {  // The node has a lighter cut.
        parent = innermost_[parent];
      }
      for (NodeId v = first_owned[position]; v != kNoNode; v = next_owned[v]) {
        NodeId& owner = result_.owner[cuts.leaders[v]];
        owner = innermost_[owner];
      }
    }
  }

  ScaleWindows& windows_;
  const Array<NodeId>& order_;
  ProgressMonitor& monitor_;
  Array<NodeId> first_rank_;     // By leader: the least rank in its class.
  Array<std::uint8_t> has_cut_;  // By rank.
  Array<NodeId> innermost_;      // By rank.
  OcTree<Int128> result_;
};

}  // namespace

OcTree<Int128> nested_cuts_by_scales(ScaleWindows& windows, const Array<NodeId>& order,
                                     const CutsOfWindow& solve, ProgressMonitor& monitor) {
  return ScaleByScale(windows, order, monitor).run(solve);
}

}  // namespace orderedcuts::detail
