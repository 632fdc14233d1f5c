#include "flow/max_flow/warm_flow.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "flow/max_flow/cut_between.hpp"
#include "flow/max_flow/edge_flows.hpp"

namespace orderedcuts::detail {
namespace {

template <class Cap>
void change_excess(Network<Cap>& network, Part& whole, NodeId v, Int128 change) {
  if (change != 0) network.add_excess(whole, v, static_cast<Cap>(change));
}

}  // namespace

template <class Weight>
void WarmFlow<Weight>::set_capacity(Side side, NodeId v, Weight capacity) {
  const Weight old = std::exchange(problem_.capacity(side, v), capacity);
  if (old == capacity) return;
  is_solved_ = false;
  if (!std::exchange(is_warm_, false)) return;
  const Int128 before = scaling_.remove(old);
  const std::optional<Int128> after = scaling_.add(capacity);
  if (!after) return;
  const Int128 change = *after - before;
  if (side == kSource) from_source_ += change;
  std::visit([&](auto& network) { change_excess(network, whole_, v, signed_for(side, change)); }, network_);
  is_warm_ = true;
}

template <class Weight>
void WarmFlow<Weight>::solve() {
  if (is_solved_) return;
  rounded_cut_.reset();
  if (is_warm_ && !scaling_.is_too_coarse()) {
    find_flow();
    if (is_accurate(scaling_.scale(), flow_)) return;
  }
  solve_from_cold();
}

template <class Weight>
Weight WarmFlow<Weight>::value() {
  return scaling_.scale().exact() ? scaling_.scale().template weight<Weight>(flow_) : cut().value;
}

template <class Weight>
MinCut<Weight> WarmFlow<Weight>::cut() {
  if (scaling_.scale().exact()) return {{value(), smallest_source_side()}, true, 0};
  return rounded_cut_ ? *rounded_cut_ : rounded_cut_.emplace(cut_of_rounded_flow());
}

template <class Weight>
std::vector<Weight> WarmFlow<Weight>::edge_flows() {
  if (scaling_.scale().is_infinite(flow_)) {
    throw std::domain_error("the maximum flow is infinite, so the edges have no flows to give");
  }
  const GraphView<Weight> graph = problem_.graph();
  const auto capacity = [this](Side side, NodeId v) { return scaling_.units(problem_.capacity(side, v)); };
  const auto read_flows = [&](const auto& network) {
    const auto units = conserved_acyclic_flow(network, graph, capacity, monitor_, tuning_);
    std::vector<Weight> flows(units.size());
    for (std::size_t i = 0; i < flows.size(); ++i) {
      const Weight weight = graph.weights()[i];
      flows[i] = units[i] < 0 ? -flow_of(-units[i], weight) : flow_of(units[i], weight);
      monitor_.count_arcs(1, 2);
    }
    return flows;
  };
  return std::visit(read_flows, network_);
}

template <class Weight>
void WarmFlow<Weight>::solve_from_cold() {
  if constexpr (kFloats) {
    const GraphView<double> all = as_parallel_edges(problem_.all_weights());
    Scale scale = choose_scale(all, monitor_);
    if (scale.must_round) {
      const NodeId n = problem_.num_nodes();
      std::array<Array<NodeId>, 2> ends;
      const double limit = limit_for_cut(problem_.graph_with_terminals(ends), {n}, {n + 1}, monitor_);
      scale = choose_scale(all, monitor_, limit);
    }
    may_close_gaps_ = true;
    for (solve_on(scale); !is_accurate(scaling_.scale(), flow_);) {
      solve_on(choose_scale(all, monitor_, limit_after_flow(scaling_.scale(), flow_)));
    }
  } else {
    solve_on({});
  }
}

template <class Weight>
void WarmFlow<Weight>::solve_on(const Scale& scale) {
  if (!build<std::int32_t>(scale) && !build<std::int64_t>(scale)) build<Int128>(scale);
  find_flow();
}

// Builds the network with no flow. Returns false if `Cap` is too narrow, which `Int128` never is.
template <class Weight>
template <class Cap>
bool WarmFlow<Weight>::build(const Scale& tight) {
  const NodeId n = problem_.num_nodes();
  auto& network = network_.template emplace<Network<Cap>>(monitor_, tuning_);
  scaling_ = {kFloats ? with_headroom<Cap>(tight, problem_.all_weights().size()) : tight, kMaxDegree<Cap>};
  from_source_ = 0;
  Array<Cap> excess(n);
  for (NodeId v = 0; v < n; ++v) {
    monitor_.count_work(2);
    const std::optional<Int128> in = scaling_.add(problem_.capacity(kSource, v));
    const std::optional<Int128> out = scaling_.add(problem_.capacity(kSink, v));
    if (!in || !out) return false;
    from_source_ += *in;
    excess[v] = static_cast<Cap>(*in - *out);
  }
  EdgeList<Cap> list;
  if (!read_edges(problem_.graph(), scaling_.scale(), list, {monitor_})) return false;
  scaling_.add_edges(list, monitor_);
  ArcLayout<Cap> layout;
  layout.assign(std::exchange(list, {}), {monitor_});
  network.reset(std::move(layout), whole_);
  for (NodeId v = 0; v < n; ++v) change_excess(network, whole_, v, excess[v]);
  return true;
}

template <class Weight>
void WarmFlow<Weight>::find_flow() {
  const auto solve_network = [this](auto& network) {
    network.solve(whole_);
    return excess_left(network);
  };
  flow_ = from_source_ - std::visit(solve_network, network_);
  is_solved_ = true;
  is_warm_ = !scaling_.scale().is_infinite(flow_);  // A warm start would keep an infinite flow in cycles.
}

template <class Weight>
std::vector<std::uint8_t> WarmFlow<Weight>::smallest_source_side() {
  return std::visit([this](auto& network) { return source_side(network, whole_); }, network_);
}

// Closing the gaps between the weights keeps the cuts, but not the flows. So it takes a solve of its own.
template <class Weight>
MinCut<Weight> WarmFlow<Weight>::cut_of_rounded_flow() {
  if constexpr (kFloats) {
    const NodeId n = problem_.num_nodes();
    const GraphView<double> all = as_parallel_edges(problem_.all_weights());
    may_close_gaps_ =
        may_close_gaps_ && (exact_scale(all, monitor_) || exact_scale(all, monitor_, scaling_.scale().limit));
    if (may_close_gaps_) {
      std::array<Array<NodeId>, 2> ends;
      MinCut<double> cut = cut_between(problem_.graph_with_terminals(ends), {n}, {n + 1}, monitor_, tuning_);
      cut.side.resize(n);
      return cut;
    }
    std::vector<std::uint8_t> side = smallest_source_side();
    std::vector<double> terminals(n);
    for (NodeId v = 0; v < n; ++v) terminals[v] = problem_.capacity(side[v] != 0 ? kSink : kSource, v);
    const double cost = true_cost(problem_.graph(), side, std::move(terminals), monitor_);
    return {{cost, std::move(side)}, false, scaling_.scale().error_bound()};
  } else {
    throw std::logic_error("integer weights are never rounded");
  }
}

// A weight that was rounded up can carry more units than it has.
template <class Weight>
Weight WarmFlow<Weight>::flow_of(Int128 units, [[maybe_unused]] Weight weight) {
  if constexpr (kFloats) {
    return std::min(weight, checked_finite(round_to_double(units, scaling_.scale().exponent)));
  } else {
    return static_cast<Weight>(units);
  }
}

template class WarmFlow<std::int64_t>;
template class WarmFlow<double>;

}  // namespace orderedcuts::detail
