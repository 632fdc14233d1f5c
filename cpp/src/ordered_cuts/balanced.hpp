// OrderedCuts by the paper's practical procedure: cut s from the first k nodes of the order, and go on in
// both sides, with k adjusted so that the cuts come out balanced. Unless the tuning is the paper's, k stays
// at 1 for as long as those flows are local.
#pragma once

#include "ordered_cuts/splitter.hpp"

namespace orderedcuts::detail {

/// Keeps its memory from one call to the next.
template <class Cap>
class BalancedCuts {
 public:
  BalancedCuts(Context context, Stats& stats, const FlowTuning& tuning = kPaperTuning)
      : stats_(stats), monitor_(context.monitor), tuning_(tuning), splitter_(context, stats, tuning) {}

  /// `order` holds distinct nodes, s first. Each of the others advances the progress by `progress_per_cut`.
  void run(const EdgeList<Cap>& graph, const Array<NodeId>& order, OcTree<Cap>& tree,
           int progress_per_cut = 0, Depth depth = Depth::kAny);

 private:
  struct State {
    NodeId wanted_sinks = 1;  // The paper's k-bar.
  };

  Stats& stats_;
  ProgressMonitor& monitor_;
  FlowTuning tuning_;
  Splitter<Cap, State> splitter_;
};

}  // namespace orderedcuts::detail
