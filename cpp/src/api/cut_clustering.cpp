#include "orderedcuts/cut_clustering.hpp"

#include <cmath>
#include <stdexcept>
#include <string>

#include "api/with_tuning.hpp"
#include "exact/exact_graph.hpp"
#include "exact/gaps.hpp"
#include "gomory_hu/automatic/clusters.hpp"

namespace orderedcuts::detail {
namespace {

template <class To, class From>
To unchanged(From value) {
  const auto converted = static_cast<To>(value);
  if constexpr (!std::is_same_v<To, From>) {
    if (converted >= 0x1p63 || static_cast<From>(converted) != value) {
      throw std::invalid_argument("no float64 holds the integer " + std::to_string(value) +
                                  " exactly; make alpha and the weights both integers, or both floats");
    }
  }
  return converted;
}

// With no weight to the sink, the clusters are the components. With an infinite one, they are the single
// nodes.
template <class Weight>
DisjointSets components_or_single_nodes(const GraphView<Weight>& graph, bool are_components,
                                        ProgressMonitor& monitor) {
  DisjointSets clusters(static_cast<NodeId>(graph.num_nodes()));
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    const Edge<Weight> edge = read_edge(graph, i);
    if (are_components && edge.weight != 0) clusters.unite(edge.tail, edge.head);
    monitor.count_work(4);
  }
  return clusters;
}

// Every cut from the sink costs at least alpha, and a minimum one at most n times alpha. So one scale is
// enough.
Scale scale_for(const GraphView<double>& graph, double alpha, ProgressMonitor& monitor) {
  if (const std::optional<Scale> scale = exact_scale(graph, monitor)) return *scale;
  const int bits = binary_of(alpha).top() + bit_length(static_cast<std::uint64_t>(graph.num_nodes()));
  return finest_scale(graph, monitor, std::ldexp(1.0, bits));
}

Scale scale_for(const GraphView<std::int64_t>& /*graph*/, std::int64_t /*alpha*/,
                ProgressMonitor& /*monitor*/) {
  return {};
}

template <class Weight, class Common>
DisjointSets clusters_of(const GraphView<Weight>& graph, Common alpha, Clustering& result,
                         const Tuning& tuning, ProgressMonitor& monitor) {
  const auto n = static_cast<NodeId>(graph.num_nodes());
  Array<Edge<Common>> edges(graph.num_edges() + n);
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    const Edge<Weight> edge = read_edge(graph, i);
    edges[i] = {edge.tail, edge.head, unchanged<Common>(edge.weight)};
    monitor.count_work(2);
  }
  for (NodeId v = 0; v < n; ++v) edges[graph.num_edges() + v] = {v, n, alpha};
  constexpr std::ptrdiff_t kStride = sizeof(Edge<Common>);
  const GraphView<Common> with_sink(n + 1, {&edges[0].tail, edges.size(), kStride},
                                    {&edges[0].head, edges.size(), kStride},
                                    Column<Common>(&edges[0].weight, edges.size(), kStride));
  check_shape(with_sink);
  const Context context{monitor};
  return with_exact_graph(with_sink, scale_for(with_sink, alpha, monitor), tuning.least_bits, context,
                          [&](auto list, const Scale& used) {
                            edges = {};
                            result.exact = used.exact();
                            result.error_bound = used.error_bound();
                            return find_clusters(std::move(list), tuning, context);
                          });
}

}  // namespace

template <class Weight, class Alpha>
Clustering cut_clustering_with(const GraphView<Weight>& graph, Alpha alpha, const Progress& progress,
                               const Tuning& tuning) {
  check_shape(graph);
  if (!(alpha >= 0))
    throw std::invalid_argument("alpha is " + std::to_string(alpha) + ", but must not be negative or NaN");
  ProgressMonitor monitor(progress, 1);
  Clustering result;
  const bool needs_flows = graph.num_nodes() > 0 && alpha != 0 && !std::isinf(static_cast<double>(alpha));
  DisjointSets clusters =
      needs_flows
          ? clusters_of(graph, unchanged<std::common_type_t<Weight, Alpha>>(alpha), result, tuning, monitor)
          : components_or_single_nodes(graph, alpha == 0, monitor);
  const Array<NodeId> classes = clusters.numbered();
  result.classes.assign(classes.begin(), classes.end());
  monitor.finish();
  return result;
}

template <class Weight, class Alpha>
Clustering find_clustering(const GraphView<Weight>& graph, Alpha alpha, const Progress& progress) {
  return cut_clustering_with(graph, alpha, progress, {});
}

template Clustering cut_clustering_with(const GraphView<std::int64_t>&, std::int64_t, const Progress&,
                                        const Tuning&);
template Clustering find_clustering(const GraphView<std::int64_t>&, std::int64_t, const Progress&);
template Clustering find_clustering(const GraphView<std::int64_t>&, double, const Progress&);
template Clustering find_clustering(const GraphView<double>&, std::int64_t, const Progress&);
template Clustering find_clustering(const GraphView<double>&, double, const Progress&);

}  // namespace orderedcuts::detail
