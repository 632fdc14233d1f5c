#pragma once

#include <stdexcept>
#include <string>

#include "gomory_hu/automatic/batches.hpp"
#include "gomory_hu/automatic/route_stats.hpp"
#include "orderedcuts/gomory_hu.hpp"

namespace orderedcuts::detail {

inline void check_threads(int threads) {
  if (threads < 0) throw std::invalid_argument("threads is negative: " + std::to_string(threads));
}

/// `gomory_hu_tree`, with what the tests and the bindings need beyond the public options. The default method
/// sends its blocks to `executor`, and `routes` gets the counters. Either may be null.
template <class Weight>
CutTree<Weight> gomory_hu_tree_with(const GraphView<Weight>& graph, const Options& options,
                                    const Tuning& tuning, const BatchExecutor* executor = nullptr,
                                    RouteStats* routes = nullptr);

}  // namespace orderedcuts::detail
