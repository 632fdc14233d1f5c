// Reads one cut out of an OC tree.
#include <stdexcept>
#include <string>

#include "orderedcuts/ordered_cuts.hpp"

namespace orderedcuts {

template <class Weight>
Cut<Weight> OrderedCutsTree<Weight>::cut(std::int64_t v) const {
  const auto n = static_cast<std::int64_t>(parent.size());
  if (v < 0 || v >= n) {
    throw std::invalid_argument("node " + std::to_string(v) + " is outside the range [0, " +
                                std::to_string(n) + ")");
  }
  if (parent[v] < 0) {
    throw std::invalid_argument("node " + std::to_string(v) + " has no cut: it is s, or is not in the tree");
  }
  // The fields are public, so they are checked as they are followed.
  const auto broken = [] { return std::invalid_argument("parent, owner and cost do not form an OC tree"); };
  if (owner.size() != parent.size() || cost.size() != parent.size()) throw broken();
  enum State : std::uint8_t { kOutside, kInside, kUnknown, kOnPath };
  std::vector<State> state(parent.size(), kUnknown);
  state[v] = kInside;
  std::vector<NodeId> path;
  Cut<Weight> result{cost[v], std::vector<std::uint8_t>(parent.size())};
  for (std::int64_t start = 0; start < n; ++start) {
    NodeId u = owner[start];
    if (u < 0) throw broken();
    for (; u >= 0 && u < n && state[u] == kUnknown; u = parent[u]) {
      state[u] = kOnPath;
      path.push_back(u);
    }
    if (u >= n || (u >= 0 && state[u] == kOnPath)) throw broken();
    const State found = u < 0 ? kOutside : state[u];
    for (; !path.empty(); path.pop_back()) state[path.back()] = found;
    result.side[start] = found;
  }
  return result;
}

template struct OrderedCutsTree<std::int64_t>;
template struct OrderedCutsTree<double>;

}  // namespace orderedcuts
