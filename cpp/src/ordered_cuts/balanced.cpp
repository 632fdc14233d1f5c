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
  // Flows to single sinks are preferred while they are within their allowance of arcs. Each adds to it by its
  // sink's degree, and the other flows add a share of their work, so that single sinks are tried again.
  std::int64_t allowance = 0;
  splitter_.run(graph, order, tree, progress_per_cut, depth, [&](auto& call) {
    const bool goes_singly = tuning_.single_sink_ratio > 0 && allowance >= 0 && call.num_sinks == 0;
    const NodeId k = goes_singly ? 1 : std::max(1, std::min(call.waiting.size / 2, call.state.wanted_sinks));
    const std::int64_t arcs_before = monitor_.arcs_scanned();
    splitter_.solve(call, k);
    const std::int64_t scanned = monitor_.arcs_scanned() - arcs_before;
    if (goes_singly) {
      const auto degree = static_cast<std::int64_t>(splitter_.network().arcs(order[call.last_sink]).size());
      allowance += tuning_.single_sink_ratio * degree - scanned;
    } else {
      allowance += scanned / tuning_.single_sink_divisor;
      const auto sink_side = static_cast<std::int64_t>(call.part.nodes(kSink).size());
      call.state.wanted_sinks = adjusted(k, sink_side, call.part.size());
    }
    const auto sides = splitter_.split(call);
    if (k == 1) splitter_.take_cut(sides.sink);
  });
}

template class BalancedCuts<std::int32_t>;
template class BalancedCuts<std::int64_t>;
template class BalancedCuts<Int128>;

}  // namespace orderedcuts::detail
