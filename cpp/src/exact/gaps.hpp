// Weights that fall in groups far apart, such as 1e40 beside small numbers, can be exact in 128 bits after
// all.
//
// Let the weights of a group be multiples of g, where g exceeds the sum of all lighter weights. Two cuts then
// compare first by what they cost in that group, and the lighter weights only break ties. That stays so if
// the group is divided by g and placed just above the lighter ones. So the same cuts are minimum.
#pragma once

#include <optional>

#include "exact/scale.hpp"

namespace orderedcuts::detail {

/// A scale on which no weight is rounded, with its gaps closed if need be. Returns nothing if there is none.
/// Weights above `limit` count as `limit`.
std::optional<Scale> exact_scale(const GraphView<double>& graph, ProgressMonitor& monitor,
                                 double limit = kNoLimit);

/// That scale, or failing it the finest one that rounds.
inline Scale finest_scale(const GraphView<double>& graph, ProgressMonitor& monitor, double limit) {
  const std::optional<Scale> exact = exact_scale(graph, monitor, limit);
  return exact ? *exact : choose_scale(graph, monitor, limit);
}

inline std::optional<Scale> exact_scale(const GraphView<std::int64_t>& /*graph*/,
                                        ProgressMonitor& /*monitor*/) {
  return Scale{};
}

}  // namespace orderedcuts::detail
