// Invariant: each pending call's part, with all else merged into its source, has the same ordered cuts as the
// whole graph.
#include "ordered_cuts/balanced.hpp"

#include <algorithm>

namespace orderedcuts::detail {
namespace {

// Returns round(k 2^(1 - 2 sink_side / all)). It computes in integers, so that every platform takes the same
// steps.
NodeId adjusted(NodeId k, std::int64_t sink_side, std::int64_t all) {
  constexpr int kBits = 28;
  constexpr std::int64_t kOne = std::int64_t{1} << kBits;
  constexpr std::int64_t kLogOfTwo = 186065279;  // ln 2, in units of 1 / kOne.
  const std::int64_t x = 2 * kLogOfTwo * (all - sink_side) / all;
  std::int64_t power = kOne;  // e^x, by Horner's rule.
  for (int term = 10; term > 0; --term) power = kOne + (power * x >> kBits) / term;
  return static_cast<NodeId>((k * power + kOne) >> (kBits + 1));
}

}  // namespace

template <class Cap>
void BalancedCuts<Cap>::run(const EdgeList<Cap>& graph, const Array<NodeId>& order, OcTree<Cap>& tree,
                            int progress_per_cut, Depth depth) {
  count_ordered_cuts(graph, stats_);
  splitter_.run(graph, order, tree, progress_per_cut, depth, [this](auto& call) {
    const NodeId k = std::max(1, std::min(call.waiting.size / 2, call.state.wanted_sinks));
    splitter_.solve(call, k);
    const auto sink_side = static_cast<std::int64_t>(call.part.nodes(kSink).size());
    call.state.wanted_sinks = adjusted(k, sink_side, call.part.size());
    const auto sides = splitter_.split(call);
    if (k == 1) splitter_.take_cut(sides.sink);
  });
}

template class BalancedCuts<std::int32_t>;
template class BalancedCuts<std::int64_t>;
template class BalancedCuts<Int128>;

}  // namespace orderedcuts::detail
