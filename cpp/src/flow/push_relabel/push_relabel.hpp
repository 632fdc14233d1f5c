// Finishes a maximum flow by two kinds of push-relabel, which take turns of doubling length. Waves are fast
// where paths are long, and discharges where the cut is wide. As the turns grow, the whole keeps the
// polynomial bound of the discharges.
#pragma once

#include "flow/push_relabel/discharges.hpp"
#include "flow/push_relabel/tuning.hpp"
#include "flow/push_relabel/waves.hpp"

namespace orderedcuts::detail {

/// Makes `flow` maximum. What cannot cross the minimum cut stays where it got stuck.
template <class Cap, class Node>
void push_relabel(Pseudoflow<Cap, Node> flow, const FlowTuning& tuning) {
  for (std::int64_t length = 1;; length *= 2) {
    if (Waves<Cap, Node>(flow).run(length * tuning.first_waves)) return;
    if (Discharges<Cap, Node>(flow).run(length * tuning.first_relabellings, tuning.discharge_ratio)) return;
  }
}

}  // namespace orderedcuts::detail
