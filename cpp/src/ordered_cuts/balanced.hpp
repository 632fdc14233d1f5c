// OrderedCuts by the paper's practical procedure: cut s from the first k nodes of the order, and go on in
// both sides, with k adjusted so that the cuts come out balanced.
#pragma once

#include "ordered_cuts/splitter.hpp"

namespace orderedcuts::detail {

/// Keeps its memory from one call to the next.
template <class Cap>
class BalancedCuts {
 public:
  BalancedCuts(Context context, Stats& stats, const FlowTuning& tuning = kIbfsOnly)
      : stats_(stats), splitter_(context, stats, tuning) {}

  /// `order` holds distinct nodes, s first. Each of the others advances the progress by `progress_per_cut`.
  void run(const EdgeList<Cap>& graph, const Array<NodeId>& order, OcTree<Cap>& tree,
           int progress_per_cut = 0, Depth depth = Depth::kAny);

 private:
  struct State {
    NodeId wanted_sinks = 1;  // The paper's k-bar.
  };

  Stats& stats_;
  Splitter<Cap, State> splitter_;
};

}  // namespace orderedcuts::detail
