#pragma once

#include "drivers/stats.hpp"
#include "drivers/tuning.hpp"
#include "orderedcuts/gomory_hu.hpp"

namespace orderedcuts::detail {

/// `gomory_hu_tree`, with its thresholds open to the tests. `work`, unless it is null, gets the counters.
template <class Weight>
CutTree<Weight> tuned_gomory_hu_tree(const GraphView<Weight>& graph, const Options& options,
                                     const Tuning& tuning, Work* work = nullptr);

}  // namespace orderedcuts::detail
