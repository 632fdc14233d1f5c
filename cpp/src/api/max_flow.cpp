#include "orderedcuts/max_flow.hpp"

#include <stdexcept>
#include <string>

#include "flow/max_flow/warm_flow.hpp"

namespace orderedcuts {
namespace detail {
namespace {

template <class Weight>
FlowProblem<Weight> checked_copy(const GraphView<Weight>& graph, const Progress& progress) {
  check_shape(graph);
  ProgressMonitor monitor(progress, 1);
  FlowProblem<Weight> problem(graph, monitor);
  monitor.finish();
  return problem;
}

template <class Weight>
void check_capacity(std::int64_t v, const char* terminal, Weight capacity) {
  if (capacity >= 0) return;
  throw std::invalid_argument("node " + std::to_string(v) + " has the " + terminal + " capacity " +
                              std::to_string(capacity) + ", but a capacity must not be negative or NaN");
}

}  // namespace
}  // namespace detail

// Connects the flow, which keeps one monitor for life, to the Progress function of the running call.
template <class Weight>
class MaxFlow<Weight>::State {
 public:
  State(const GraphView<Weight>& graph, const Progress& progress)
      : flow_(detail::checked_copy(graph, progress), monitor_, {}) {}

  detail::WarmFlow<Weight>& flow() { return flow_; }

  // Solves the flow, and returns what its member `read` gives.
  template <class Read>
  auto solved(const Progress& progress, Read read) {
    progress_ = &progress;
    try {
      flow_.solve();
      auto result = (flow_.*read)();
      monitor_.finish();
      return result;
    } catch (...) {
      flow_.discard();
      throw;
    }
  }

 private:
  const Progress* progress_ = nullptr;
  const Progress forward_progress_ = [this](std::int64_t done, std::int64_t total) {
    if (*progress_) (*progress_)(done, total);
  };
  detail::ProgressMonitor monitor_{forward_progress_, 1};
  detail::WarmFlow<Weight> flow_;
};

template <class Weight>
MaxFlow<Weight>::MaxFlow(const GraphView<Weight>& graph, const Progress& progress)
    : state_(std::make_unique<State>(graph, progress)) {}

template <class Weight>
MaxFlow<Weight>::MaxFlow(MaxFlow&& other) noexcept = default;

template <class Weight>
MaxFlow<Weight>& MaxFlow<Weight>::operator=(MaxFlow&& other) noexcept = default;

template <class Weight>
MaxFlow<Weight>::~MaxFlow() = default;

template <class Weight>
GraphView<Weight> MaxFlow<Weight>::graph() const {
  return state_->flow().problem().graph();
}

template <class Weight>
Column<Weight> MaxFlow<Weight>::source_capacities() const {
  return state_->flow().problem().capacities(detail::kSource);
}

template <class Weight>
Column<Weight> MaxFlow<Weight>::sink_capacities() const {
  return state_->flow().problem().capacities(detail::kSink);
}

template <class Weight>
void MaxFlow<Weight>::set_terminals(std::int64_t v, Weight from_source, Weight to_sink) {
  const NodeId n = state_->flow().problem().num_nodes();
  if (v < 0 || v >= n) {
    throw std::invalid_argument("node " + std::to_string(v) + " is outside the range [0, " +
                                std::to_string(n) + ")");
  }
  detail::check_capacity(v, "source", from_source);
  detail::check_capacity(v, "sink", to_sink);
  state_->flow().set_capacity(detail::kSource, static_cast<NodeId>(v), from_source);
  state_->flow().set_capacity(detail::kSink, static_cast<NodeId>(v), to_sink);
}

template <class Weight>
Weight MaxFlow<Weight>::solve(const Progress& progress) {
  return state_->solved(progress, &detail::WarmFlow<Weight>::value);
}

template <class Weight>
MinCut<Weight> MaxFlow<Weight>::cut(const Progress& progress) {
  return state_->solved(progress, &detail::WarmFlow<Weight>::cut);
}

template <class Weight>
std::vector<Weight> MaxFlow<Weight>::edge_flows(const Progress& progress) {
  return state_->solved(progress, &detail::WarmFlow<Weight>::edge_flows);
}

template class MaxFlow<std::int64_t>;
template class MaxFlow<double>;

}  // namespace orderedcuts
