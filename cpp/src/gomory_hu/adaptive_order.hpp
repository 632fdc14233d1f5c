// What the two methods that use the adaptive order have in common.
//
// They take a supernode's nodes by falling weighted degree, and find a minimum cut between each and the sink.
// The sink starts as the supernode's source s. A node or a contracted cut t joins it once f(s, t) is at least
// the degree of every node still to be taken.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// Of two nodes with equal degrees, the one with the larger rank goes first, as the flows to a hub are short.
inline int hub_rank(std::uint64_t num_arcs) { return bit_length(num_arcs / 64); }

/// The nodes whose minimum cuts from the source are known, but are still too cheap for them to join the sink.
template <class Cap>
class SinkQueue {
 public:
  void clear() { heap_.clear(); }

  void push(NodeId v, Cap cost) {
    heap_.emplace_back(cost, v);
    std::push_heap(heap_.begin(), heap_.end());
  }

  /// Removes each node whose cut costs at least `bound`, and calls `join` on it.
  template <class Join>
  void pop_down_to(Cap bound, Join join) {
    for (; !heap_.empty() && heap_.front().first >= bound; heap_.pop_back()) {
      std::pop_heap(heap_.begin(), heap_.end());
      join(heap_.back().second);
    }
  }

 private:
  Array<std::pair<Cap, NodeId>> heap_;
};

}  // namespace orderedcuts::detail
