// What a solve counts of its own work.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "orderedcuts/options.hpp"

namespace orderedcuts::detail {

/// The steps of the default method that only some graphs need.
enum class Route : std::uint8_t {
  kMatrix,
  kShrinking,
  kHorizon,
  kSharedHorizons,
  kDissolvedSource,
  kInsideOut,
  kTour,
  kSharedFlows,
};
inline constexpr std::size_t kNumRoutes = static_cast<std::size_t>(Route::kSharedFlows) + 1;

/// The public counters, and how often each route was taken. The tests check that they reach every route.
struct RouteStats : Stats {
  std::array<std::int64_t, kNumRoutes> routes{};

  void count(Route route) { ++routes[static_cast<std::size_t>(route)]; }
  [[nodiscard]] bool took(Route route) const { return routes[static_cast<std::size_t>(route)] != 0; }
};

/// Adds the work counters, but not the time.
inline void add(Stats& total, const Stats& part) {
  total.oc_nodes += part.oc_nodes;
  total.oc_edges += part.oc_edges;
  total.maxflow_nodes += part.maxflow_nodes;
  total.maxflow_edges += part.maxflow_edges;
  total.maxflow_calls += part.maxflow_calls;
  total.arcs_scanned += part.arcs_scanned;
}

inline void add(RouteStats& total, const RouteStats& part) {
  add(total, static_cast<const Stats&>(part));
  for (std::size_t route = 0; route < kNumRoutes; ++route) total.routes[route] += part.routes[route];
}

}  // namespace orderedcuts::detail
