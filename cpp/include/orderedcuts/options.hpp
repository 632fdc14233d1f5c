// How a solve runs, and what it reports about its work.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <tuple>
#include <type_traits>

namespace orderedcuts {

/// Every method gives an exact cut tree. They differ in speed, and in which tree where there are several.
enum class Method {
  kAuto,            ///< Reductions, and then the adaptive order.
  kAdaptive,        ///< The adaptive order alone.
  kOc,              ///< The paper's OC algorithm.
  kGh,              ///< The paper's version of the classical Gomory-Hu algorithm.
  kLasVegas,        ///< The paper's randomized reduction to OrderedCuts.
  kLasVegasDepth1,  ///< The paper's randomized reduction to depth-1 OC trees.
};

/// Gets (done, total), on the calling thread only, about 20 times a second even while `done` stands still,
/// and once at the end with done == total. An exception that it throws cancels the work and reaches the
/// caller.
using Progress = std::function<void(std::int64_t done, std::int64_t total)>;

struct Options {
  Method method = Method::kAuto;
  /// The most threads to use; 0 means the cores that this process may use. The tree does not depend on it.
  int threads = 0;
  /// Read by the two randomized methods only.
  std::uint64_t seed = 0;
  /// Counts tree edges.
  Progress progress;
};

/// Work counters. The first four are the paper's size(OC) and size(MF), as totals.
struct Stats {
  std::int64_t oc_nodes = 0;
  std::int64_t oc_edges = 0;
  std::int64_t maxflow_nodes = 0;
  std::int64_t maxflow_edges = 0;
  std::int64_t maxflow_calls = 0;
  double total_seconds = 0;
  /// How often the solve looked at an arc or an edge: in its flows, and to build and split its graphs.
  std::int64_t arcs_scanned = 0;

  /// A structured binding of `Stats` names its first six fields, however many it has.
  template <std::size_t kField>
  [[nodiscard]] auto& get() {
    return std::get<kField>(
        std::tie(oc_nodes, oc_edges, maxflow_nodes, maxflow_edges, maxflow_calls, total_seconds));
  }
  template <std::size_t kField>
  [[nodiscard]] const auto& get() const {
    return std::get<kField>(
        std::tie(oc_nodes, oc_edges, maxflow_nodes, maxflow_edges, maxflow_calls, total_seconds));
  }
};

}  // namespace orderedcuts

template <>
struct std::tuple_size<orderedcuts::Stats> : std::integral_constant<std::size_t, 6> {};

template <std::size_t kField>
struct std::tuple_element<kField, orderedcuts::Stats> {
  using type = std::conditional_t<kField == 5, double, std::int64_t>;
};
