// Collects the cuts of one pass over a supernode, which nest, as the regions of a laminar split.
#pragma once

#include <algorithm>
#include <cassert>

#include "gomory_hu/automatic/reductions/groups.hpp"
#include "gomory_hu/partition/laminar_split.hpp"

namespace orderedcuts::detail {

template <class Cap>
class NestedCuts {
 public:
  void reset(NodeId num_nodes, NodeId source) {
    regions_.of.assign(num_nodes, 0);
    regions_.parent.assign(1, kNoNode);
    regions_.source.assign(1, source);
    regions_.cost.assign(1, Cap{0});
    regions_.outside_is_finished = true;
    outermost_.assign(1, 0);
    leaves_.clear();
  }

  /// Whether the top `v` lies in a cut.
  [[nodiscard]] bool holds(NodeId v) const { return regions_.of[v] != 0; }

  /// Adds a minimum cut between the top `v` and the supernode's source. `side` has the top of each group in
  /// it that lies in no earlier cut, and at least one top from each earlier cut that lies in it.
  void add(NodeId v, Cap cost, Span<const NodeId> side) {
    assert(!holds(v));
    const auto region = static_cast<NodeId>(regions_.parent.size());
    regions_.parent.push_back(0);
    regions_.source.push_back(v);
    regions_.cost.push_back(cost);
    outermost_.push_back(region);
    for (const NodeId top : side) {
      NodeId inner = regions_.of[top];
      if (inner == 0) {
        regions_.of[top] = region;
        continue;
      }
      while (outermost_[inner] != inner) inner = outermost_[inner] = outermost_[outermost_[inner]];
      if (inner != region) regions_.parent[inner] = outermost_[inner] = region;
    }
  }

  /// Adds a node that is its own minimum cut from the source, and lies in no other. It needs no region.
  void add_leaf(NodeId v) { leaves_.push_back(v); }
  [[nodiscard]] const Array<NodeId>& leaves() const { return leaves_; }

  /// Gives every node the region of its top, and numbers the regions from the outside in.
  const Regions<Cap>& finish(Groups<Cap>& groups, ProgressMonitor& monitor) {
    const auto count = static_cast<NodeId>(regions_.parent.size());
    if (count == 1) return regions_;
    groups.spread_from_tops(regions_.of, monitor);
    const auto renumber = [count](NodeId& region) { region = region <= 0 ? region : count - region; };
    for_each(regions_.of, monitor, renumber);
    for_each(regions_.parent, monitor, renumber);
    std::reverse(regions_.parent.begin() + 1, regions_.parent.end());
    std::reverse(regions_.source.begin() + 1, regions_.source.end());
    std::reverse(regions_.cost.begin() + 1, regions_.cost.end());
    return regions_;
  }

 private:
  Regions<Cap> regions_;     // Until `finish`, in the order found, so each comes before the one around it.
  Array<NodeId> outermost_;  // By region: a link towards the outermost region around it.
  Array<NodeId> leaves_;
};

}  // namespace orderedcuts::detail
