// All the minimum cuts of a graph, as intervals of one order of its nodes.
//
// This is the cactus of Dinitz, Karzanov and Lomonosov (1976), walked from a root. Each of its edges is one
// interval. Each of its cycles is a chain of consecutive intervals, of which every run is a minimum cut too.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

struct Interval {
  NodeId first;
  NodeId end;
};

struct Cactus {
  std::vector<NodeId> position;  ///< Of each node in the order.
  /// The cuts that are not runs of a chain. In a disconnected graph, they are the components instead.
  std::vector<Interval> singles;
  bool is_connected = true;

  /// Chain c divides the order at `bounds[first_bound[c]]` and on, up to the next chain's bounds.
  std::vector<NodeId> bounds;
  std::vector<std::size_t> first_bound{0};
  /// For each chain, the number of runs of two or more intervals in the chains before it. The total comes
  /// last.
  std::vector<std::int64_t> runs_before{0};

  /// Adds a chain, whose bounds are those that have been appended since the last.
  void finish_chain();

  [[nodiscard]] std::int64_t count() const;
  [[nodiscard]] std::vector<std::uint8_t> side(std::int64_t index) const;
  [[nodiscard]] std::vector<std::uint8_t> most_balanced_side(ProgressMonitor& monitor) const;
};

}  // namespace orderedcuts::detail
