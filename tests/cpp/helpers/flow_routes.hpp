// Tunings that make small graphs take every route of a maximum flow.
#pragma once

#include "flow/push_relabel/tuning.hpp"
#include "random_graphs.hpp"

namespace tests {

/// IBFS hands over at once or after a few arcs, to waves alone, to discharges alone, or to both in turn. Half
/// of the single cuts renumber the graph.
inline orderedcuts::detail::FlowTuning forced_tuning(Random& random) {
  orderedcuts::detail::FlowTuning tuning;
  tuning.arcs_per_edge = random.one_in(4) ? 1 : 0;
  tuning.spare_arcs = random.one_in(2) ? -1 : random.between(0, 30);
  tuning.arcs_per_augmentation = random.between(0, 4);
  tuning.first_waves = random.between(0, 1);
  tuning.first_relabellings = tuning.first_waves == 0 ? 1 : random.between(0, 1);
  tuning.discharge_ratio = random.between(1, 3);
  tuning.cycle_arcs_per_edge = random.between(0, 1);
  tuning.single_sink_ratio = random.between(0, 4);
  if (random.one_in(2)) {
    tuning.least_nodes_to_renumber = tuning.distant_ids = 0;
    tuning.thin_depth = 1;
    tuning.hub_degree = random.between(2, 12);
    tuning.cluster_nodes = random.between(1, 6);
  }
  return tuning;
}

}  // namespace tests
