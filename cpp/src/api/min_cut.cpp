// One minimum cut between two sets of nodes, and all of them.
#include <stdexcept>

#include "api/node_lists.hpp"
#include "flow/max_flow/cut_between.hpp"
#include "minimum_cuts/closed_sets.hpp"
#include "orderedcuts/max_flow.hpp"
#include "orderedcuts/min_cuts.hpp"

namespace orderedcuts {
namespace detail {
namespace {

template <class Weight>
void check_cut_problem(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
                       const std::vector<NodeId>& sinks) {
  check_shape(graph);
  const std::int64_t num_nodes = graph.num_nodes();
  if (sources.empty() || sinks.empty())
    throw std::invalid_argument("a cut needs at least one source and one sink");
  check_range("sources", sources, num_nodes);
  check_range("sinks", sinks, num_nodes);
  std::vector<bool> is_source(static_cast<std::size_t>(num_nodes));
  for (const NodeId v : sources) is_source[v] = true;
  for (std::size_t i = 0; i < sinks.size(); ++i) {
    if (is_source[sinks[i]]) throw_bad_node("sinks", sinks, i, "which is also a source");
  }
}

}  // namespace
}  // namespace detail

template <class Weight>
MinCut<Weight> min_cut(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
                       const std::vector<NodeId>& sinks, const Progress& progress) {
  detail::check_cut_problem(graph, sources, sinks);
  detail::ProgressMonitor monitor(progress, 1);
  MinCut<Weight> cut = detail::cut_between(graph, sources, sinks, monitor, {});
  monitor.finish();
  return cut;
}

template <class Weight>
struct MinCuts<Weight>::State {
  detail::ClosedSets sets;
  bool has_started;
};

template <class Weight>
MinCuts<Weight>::MinCuts(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
                         const std::vector<NodeId>& sinks, const Progress& progress) {
  detail::check_cut_problem(graph, sources, sinks);
  detail::ProgressMonitor monitor(progress, 1);
  const auto cost =
      detail::flow_between(graph, sources, sinks, monitor, {},
                           [&](auto& network, detail::Part& whole, const detail::LocalIds& ids) {
                             network.solve(whole);
                             state_ = std::make_unique<State>(State{{network, ids, monitor}, false});
                           });
  if (cost.is_infinite())
    throw std::domain_error("every cut between these nodes is infinite, so all of them are minimum cuts");
  const MinCut<Weight> first = detail::cut_of(graph, state_->sets.side(), cost, monitor);
  value_ = first.value;
  exact_ = first.exact;
  error_bound_ = first.error_bound;
  monitor.finish();
}

template <class Weight>
MinCuts<Weight>::MinCuts(MinCuts&& other) noexcept = default;

template <class Weight>
MinCuts<Weight>& MinCuts<Weight>::operator=(MinCuts&& other) noexcept = default;

template <class Weight>
MinCuts<Weight>::~MinCuts() = default;

template <class Weight>
std::optional<Cut<Weight>> MinCuts<Weight>::next() {
  if (!state_ || (std::exchange(state_->has_started, true) && !state_->sets.advance())) return std::nullopt;
  return Cut<Weight>{value_, state_->sets.side()};
}

template class MinCuts<std::int64_t>;
template class MinCuts<double>;
template MinCut<std::int64_t> min_cut(const GraphView<std::int64_t>&, const std::vector<NodeId>&,
                                      const std::vector<NodeId>&, const Progress&);
template MinCut<double> min_cut(const GraphView<double>&, const std::vector<NodeId>&,
                                const std::vector<NodeId>&, const Progress&);

}  // namespace orderedcuts
