#include "flow/max_flow/cut_between.hpp"

namespace orderedcuts::detail {

template <class Weight>
MinCut<Weight> cut_between(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
                           const std::vector<NodeId>& sinks, ProgressMonitor& monitor,
                           const FlowTuning& tuning) {
  std::vector<std::uint8_t> side;
  const ScaledCost cost = flow_between(graph, sources, sinks, monitor, tuning,
                                       [&](auto& network, Part& whole, const LocalIds& ids) {
                                         side = ids.by_original_id(source_side(network, whole));
                                       });
  return cut_of(graph, std::move(side), cost, monitor);
}

template MinCut<std::int64_t> cut_between(const GraphView<std::int64_t>&, const std::vector<NodeId>&,
                                          const std::vector<NodeId>&, ProgressMonitor&, const FlowTuning&);
template MinCut<double> cut_between(const GraphView<double>&, const std::vector<NodeId>&,
                                    const std::vector<NodeId>&, ProgressMonitor&, const FlowTuning&);

}  // namespace orderedcuts::detail
