// Isolating cuts (Li and Panigrahi, 2020): cut one half of the terminals from the other, and go on in both
// sides. The parts at one depth are disjoint, so the flows for k terminals total ceil(log2 k) + 1 graphs.
// Invariant: each terminal's smallest isolating cut lies within its part.
#pragma once

#include <algorithm>
#include <variant>

#include "ordered_cuts/splitter.hpp"

namespace orderedcuts::detail {

/// Keeps its memory from one call to the next.
template <class Cap>
class Isolator {
 public:
  Isolator(Context context, Stats& stats, const FlowTuning& tuning = kPaperTuning)
      : splitter_(context, stats, tuning) {}

  /// `terminals[0]` gets no cut, and may be -1. In `cuts`, each of the others owns the smallest minimum cut
  /// between itself and all the rest, and rank 0 owns what is left.
  void run(const EdgeList<Cap>& graph, const Array<NodeId>& terminals, OcTree<Cap>& cuts,
           int progress_per_cut = 0) {
    splitter_.run(graph, terminals, cuts, progress_per_cut, Depth::kOne, [this](auto& call) {
      const NodeId k = std::max(1, call.waiting.size / 2);
      splitter_.solve(call, k);
      const auto sides = splitter_.split(call);
      if (k == 1) splitter_.take_cut(sides.sink);
    });
  }

 private:
  Splitter<Cap, std::monostate, WaitingRole::kSource> splitter_;
};

}  // namespace orderedcuts::detail
