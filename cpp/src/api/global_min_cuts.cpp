#include "orderedcuts/global_min_cuts.hpp"

#include <stdexcept>

#include "api/with_tuning.hpp"
#include "exact/one_scale.hpp"
#include "minimum_cuts/all_cheapest_cuts.hpp"
#include "minimum_cuts/cheapest_cut.hpp"
#include "tree/smaller_side.hpp"

namespace orderedcuts {
namespace detail {
namespace {

// `solve(list, context)` returns the cost of the cheapest cut.
template <class Weight, class Solve>
ScaledCost solve_globally(const GraphView<Weight>& graph, const Tuning& tuning, ProgressMonitor& monitor,
                          Solve solve) {
  check_shape(graph);
  if (graph.num_nodes() < 2) throw std::invalid_argument("a graph with fewer than two nodes has no cut");
  ThreadPool pool(1, tuning.edges_to_share, monitor);
  const Context context{monitor, &pool};
  return solve_on_one_scale(
      graph, context, [&](const auto& floats) { return limit_for_cheapest_cut(floats, monitor); },
      [&](auto list) { return solve(std::move(list), context); });
}

}  // namespace

template <class Weight>
MinCut<Weight> global_min_cut_with(const GraphView<Weight>& graph, const Progress& progress,
                                   const Tuning& tuning) {
  ProgressMonitor monitor(progress, 1);
  std::vector<std::uint8_t> side;
  const ScaledCost cost = solve_globally(graph, tuning, monitor, [&](auto list, Context context) {
    return cheapest_cut(std::move(list), side, tuning, context);
  });
  MinCut<Weight> cut = cut_of(graph, smaller_side(std::move(side)), cost, monitor);
  monitor.finish();
  return cut;
}

template MinCut<std::int64_t> global_min_cut_with(const GraphView<std::int64_t>&, const Progress&,
                                                  const Tuning&);

}  // namespace detail

template <class Weight>
MinCut<Weight> global_min_cut(const GraphView<Weight>& graph, const Progress& progress) {
  return detail::global_min_cut_with(graph, progress, {});
}

template <class Weight>
GlobalMinCuts<Weight> global_min_cuts(const GraphView<Weight>& graph, const Progress& progress) {
  detail::ProgressMonitor monitor(progress, 1);
  const detail::Tuning tuning;
  const auto cactus = std::make_shared<detail::Cactus>();
  const auto cost = detail::solve_globally(graph, tuning, monitor, [&](auto list, detail::Context context) {
    return detail::all_cheapest_cuts(std::move(list), *cactus, tuning, context);
  });
  if (cost.is_infinite()) throw std::domain_error("every cut is infinite, so all of them are minimum cuts");
  const MinCut<Weight> first = detail::cut_of(graph, cactus->side(0), cost, monitor);
  monitor.finish();
  return {cactus, first.value, first.exact, first.error_bound};
}

template <class Weight>
NodeId GlobalMinCuts<Weight>::num_components() const {
  return cactus_->is_connected ? 1 : static_cast<NodeId>(cactus_->singles.size());
}

template <class Weight>
std::int64_t GlobalMinCuts<Weight>::count() const {
  return cactus_->count();
}

template <class Weight>
Cut<Weight> GlobalMinCuts<Weight>::cut(std::int64_t index) const {
  return {value_, detail::smaller_side(cactus_->side(index))};
}

template <class Weight>
Cut<Weight> GlobalMinCuts<Weight>::most_balanced(const Progress& progress) const {
  detail::ProgressMonitor monitor(progress, 1);
  Cut<Weight> cut{value_, detail::smaller_side(cactus_->most_balanced_side(monitor))};
  monitor.finish();
  return cut;
}

template class GlobalMinCuts<std::int64_t>;
template class GlobalMinCuts<double>;
template MinCut<std::int64_t> global_min_cut(const GraphView<std::int64_t>&, const Progress&);
template MinCut<double> global_min_cut(const GraphView<double>&, const Progress&);
template GlobalMinCuts<std::int64_t> global_min_cuts(const GraphView<std::int64_t>&, const Progress&);
template GlobalMinCuts<double> global_min_cuts(const GraphView<double>&, const Progress&);

}  // namespace orderedcuts
