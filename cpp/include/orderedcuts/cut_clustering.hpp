// The cut clustering of Flake, Tarjan and Tsioutsiouliklis (2004).
#pragma once

#include <cstdint>
#include <type_traits>
#include <vector>

#include "orderedcuts/graph_view.hpp"
#include "orderedcuts/options.hpp"

namespace orderedcuts {

struct Clustering {
  /// A cluster for each node. They count from 0, in the order of their first nodes.
  std::vector<NodeId> classes;
  /// False if floats were rounded. A cluster may then cost `error_bound` more than a minimum cut.
  bool exact = true;
  double error_bound = 0;
};

namespace detail {
template <class Weight, class Alpha>
Clustering find_clustering(const GraphView<Weight>& graph, Alpha alpha, const Progress& progress);
}  // namespace detail

/// Joins every node to a new sink by `alpha`, and takes each node's smallest side of a minimum cut from that
/// sink. The clusters are the maximal ones of these sides. A larger `alpha` divides the clusters of a smaller
/// one.
///
/// `alpha` is any integer or float, with weights of either type. Beside a float, an integer that no double
/// holds is a `std::invalid_argument`, as is a negative or NaN `alpha`. Other errors are as in
/// `gomory_hu_tree`.
template <class Weight, class Alpha>
[[nodiscard]] Clustering cut_clustering(const GraphView<Weight>& graph, Alpha alpha,
                                        const Progress& progress = {}) {
  using Wide = std::conditional_t<std::is_integral_v<Alpha>, std::int64_t, double>;
  return detail::find_clustering(graph, static_cast<Wide>(alpha), progress);
}

}  // namespace orderedcuts
