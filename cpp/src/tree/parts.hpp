#pragma once

#include <numeric>
#include <vector>

#include "tree/state.hpp"

namespace orderedcuts::detail {

/// The part of each node once the edges that are not `kept` are gone, numbered by first node.
template <class Weight, class Kept>
std::vector<NodeId> parts(const TreeState<Weight>& state, Kept kept) {
  std::vector<NodeId> part(state.data.parent.size());  // First the topmost node of the part.
  std::iota(part.begin(), part.end(), 0);
  for (auto it = state.upward.rbegin(); it != state.upward.rend(); ++it) {
    if (kept(*it)) part[*it] = part[state.data.parent[*it]];
  }
  std::vector<NodeId> number(part.size(), -1);
  NodeId count = 0;
  for (NodeId& entry : part) {
    if (number[entry] < 0) number[entry] = count++;
    entry = number[entry];
  }
  return part;
}

}  // namespace orderedcuts::detail
