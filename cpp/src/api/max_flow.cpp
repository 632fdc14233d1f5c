// The network is warm if the next solve may start from its flow.
//
// Invariant: while the network is warm, each node's excess is its two terminal capacities' difference plus
// its net inflow, in the units of `scaling_`. Whatever would break that makes the next solve build a new
// network.
#include "orderedcuts/max_flow.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>

#include "exact/changing_scale.hpp"
#include "exact/exact_graph.hpp"
#include "exact/gaps.hpp"
#include "exact/true_costs.hpp"
#include "exact/weight_limit.hpp"
#include "flow/ibfs/edge_flows.hpp"
#include "flow/ibfs/source_side.hpp"

namespace orderedcuts {

using detail::Array;
using detail::Int128;
using detail::kSink;
using detail::kSource;
using detail::Network;
using detail::Side;

template <class Weight>
class MaxFlow<Weight>::State {
 public:
  State(const GraphView<Weight> graph, const Progress& progress) {
    detail::check_shape(graph);
    n_ = static_cast<NodeId>(graph.num_nodes());
    m_ = graph.num_edges();
    tails_.resize(m_);
    heads_.resize(m_);
    weights_.resize(m_ + 2 * static_cast<std::size_t>(n_));
    detail::ProgressMonitor monitor(progress, 1);
    constexpr std::size_t kBatch = 1 << 14;
    for (std::size_t first = 0; first < m_; first += kBatch) {
      for (std::size_t i = first, last = std::min(m_, first + kBatch); i < last; ++i) {
        const detail::Edge<Weight> edge = detail::read_edge(graph, i);
        tails_[i] = edge.tail;
        heads_[i] = edge.head;
        weights_[i] = edge.tail == edge.head ? 0 : edge.weight;
      }
      monitor.count_work(kBatch);
    }
    std::fill(weights_.data() + m_, weights_.data() + weights_.size(), Weight{0});
    monitor.finish();
  }

  [[nodiscard]] GraphView<Weight> graph() const {
    return {n_, m_, tails_.data(), heads_.data(), weights_.data()};
  }
  [[nodiscard]] Column<Weight> capacities(Side side) const {
    return {weights_.data() + slot(side, 0), static_cast<std::size_t>(n_)};
  }

  void set_terminals(std::int64_t node, std::array<Weight, 2> wanted) {
    if (node < 0 || node >= n_) {
      throw std::invalid_argument("node " + std::to_string(node) + " is outside the range [0, " +
                                  std::to_string(n_) + ")");
    }
    const auto v = static_cast<NodeId>(node);
    for (const Side side : {kSource, kSink}) {
      if (wanted[side] >= 0) continue;
      throw std::invalid_argument(
          "node " + std::to_string(v) + " has the " + (side == kSource ? "source" : "sink") + " capacity " +
          std::to_string(wanted[side]) + ", but a capacity must not be negative or NaN");
    }
    for (const Side side : {kSource, kSink}) {
      const Weight old = std::exchange(weights_[slot(side, v)], wanted[side]);
      if (old == wanted[side]) continue;
      is_solved_ = false;
      if (!is_warm_) continue;
      is_warm_ = false;
      const Int128 before = scaling_.remove(old);
      const std::optional<Int128> after = scaling_.add(wanted[side]);
      if (!after) continue;
      if (side == kSource) from_source_ += *after - before;
      with_network([&](auto& network) { add_excess(network, v, signed_for(side, *after - before)); });
      is_warm_ = true;
    }
  }

  // Runs `work` on a maximum flow.
  template <class Work>
  auto solved(const Progress& progress, Work work) {
    progress_ = &progress;
    try {
      if (!is_solved_) solve();
      auto result = work();
      monitor_.finish();
      return result;
    } catch (...) {
      is_warm_ = false;
      is_solved_ = false;
      throw;
    }
  }

  Weight value() {
    return scaling_.scale().exact() ? scaling_.scale().template weight<Weight>(flow_) : cut().value;
  }

  MinCut<Weight> cut() {
    if constexpr (kFloats) {
      if (!scaling_.scale().exact())
        return rounded_cut_ ? *rounded_cut_ : rounded_cut_.emplace(cut_of_rounded_flow());
    }
    return {{scaling_.scale().template weight<Weight>(flow_), source_side()}, true, 0};
  }

  std::vector<Weight> edge_flows() {
    if (scaling_.scale().is_infinite(flow_)) {
      throw std::domain_error("the maximum flow is infinite, so the edges have no flows to give");
    }
    return with_network([&](auto& network) {
      for (const Side side : {kSource, kSink}) send_back_surplus(network, side);
      const auto units = detail::acyclic_flow(network, graph(), monitor_);
      std::vector<Weight> flows(m_);
      for (std::size_t i = 0; i < m_; ++i) {
        flows[i] = units[i] < 0 ? -flow_of(-units[i], weights_[i]) : flow_of(units[i], weights_[i]);
        monitor_.count_work(2);
      }
      return flows;
    });
  }

 private:
  static constexpr bool kFloats = std::is_floating_point_v<Weight>;

  [[nodiscard]] std::size_t slot(Side side, NodeId v) const { return m_ + (side == kSource ? v : n_ + v); }

  template <class Use>
  decltype(auto) with_network(Use use) {
    return std::visit(use, network_);
  }

  template <class Cap>
  void add_excess(Network<Cap>& network, NodeId v, Int128 change) {
    if (change != 0) network.add_excess(whole_, v, static_cast<Cap>(change));
  }

  std::vector<std::uint8_t> source_side() {
    return with_network([&](auto& network) { return detail::source_side(network, whole_); });
  }

  // The same graph with the source as node n, and the sink as node n + 1. `ends` holds its columns.
  GraphView<Weight> graph_with_terminals(std::array<Array<NodeId>, 2>& ends) const {
    ends = {tails_, heads_};
    for (const Side side : {kSource, kSink}) {
      for (NodeId v = 0; v < n_; ++v) {
        ends[0].push_back(v);
        ends[1].push_back(n_ + side);
      }
    }
    return {n_ + 2, weights_.size(), ends[0].data(), ends[1].data(), weights_.data()};
  }

  // Closing the gaps between the weights keeps the cuts, but not the flows. So it takes a solve of its own.
  template <class Float = Weight>
  MinCut<Float> cut_of_rounded_flow() {
    const GraphView<Float> all = detail::as_parallel_edges(weights_);
    may_close_gaps_ = may_close_gaps_ && (detail::exact_scale(all, monitor_) ||
                                          detail::exact_scale(all, monitor_, scaling_.scale().limit));
    if (may_close_gaps_) {
      std::array<Array<NodeId>, 2> ends;
      MinCut<Float> cut =
          min_cut(graph_with_terminals(ends), {n_}, {n_ + 1}, [this](auto, auto) { monitor_.poll(); });
      cut.side.resize(n_);
      return cut;
    }
    std::vector<std::uint8_t> side = source_side();
    std::vector<double> terminals(n_);
    for (NodeId v = 0; v < n_; ++v) terminals[v] = weights_[slot(side[v] != 0 ? kSink : kSource, v)];
    const double cost = detail::true_cost(graph(), side, std::move(terminals), monitor_);
    return {{cost, std::move(side)}, false, scaling_.scale().error_bound()};
  }

  void solve() {
    rounded_cut_.reset();
    if (is_warm_ && !scaling_.is_too_coarse()) {
      find_flow();
      if (detail::is_accurate(scaling_.scale(), flow_)) return;
    }
    if constexpr (kFloats) {
      solve_floats_from_cold();
    } else {
      solve_on({});
    }
  }

  template <class Float = Weight>
  void solve_floats_from_cold() {
    const GraphView<Float> all = detail::as_parallel_edges(weights_);
    detail::Scale scale = detail::choose_scale(all, monitor_);
    if (scale.must_round) {
      std::array<Array<NodeId>, 2> ends;
      scale = detail::choose_scale(
          all, monitor_, detail::limit_for_cut(graph_with_terminals(ends), {n_}, {n_ + 1}, monitor_));
    }
    may_close_gaps_ = true;
    for (solve_on(scale); !detail::is_accurate(scaling_.scale(), flow_);) {
      solve_on(detail::choose_scale(all, monitor_, detail::limit_after_flow(scaling_.scale(), flow_)));
    }
  }

  void solve_on(const detail::Scale& scale) {
    if (!build<std::int32_t>(scale) && !build<std::int64_t>(scale)) build<Int128>(scale);
    find_flow();
  }

  void find_flow() {
    Int128 flow = from_source_;
    with_network([&](auto& network) {
      network.solve(whole_);
      for (NodeId v = 0; v < n_; ++v) flow -= std::max<decltype(network.excess(v))>(network.excess(v), 0);
    });
    flow_ = flow;
    is_solved_ = true;
    is_warm_ = !scaling_.scale().is_infinite(flow);  // A warm start would keep an infinite flow in cycles.
  }

  // Builds the network with no flow. Returns false if `Cap` is too narrow, which `Int128` never is.
  template <class Cap>
  bool build(const detail::Scale& tight) {
    auto& network = network_.template emplace<Network<Cap>>(monitor_);
    scaling_ = {kFloats ? detail::with_headroom<Cap>(tight, weights_.size()) : tight,
                detail::kMaxDegree<Cap>};
    from_source_ = 0;
    Array<Cap> excess(n_);
    for (NodeId v = 0; v < n_; ++v) {
      monitor_.count_work(2);
      const std::optional<Int128> in = scaling_.add(weights_[slot(kSource, v)]);
      const std::optional<Int128> out = scaling_.add(weights_[slot(kSink, v)]);
      if (!in || !out) return false;
      from_source_ += *in;
      excess[v] = static_cast<Cap>(*in - *out);
    }
    detail::EdgeList<Cap> list;
    if (!detail::read_edges(graph(), scaling_.scale(), list, {monitor_})) return false;
    scaling_.add_edges(list, monitor_);
    network.reset(list, whole_, {monitor_});
    for (NodeId v = 0; v < n_; ++v) add_excess(network, v, excess[v]);
    return true;
  }

  // A capacity that was lowered below its flow leaves a node with more surplus than its terminal can take
  // back. The cut is right all the same, but the flow is not conserved. One more solve, within `side` of the
  // cut, returns that surplus to the nodes whose terminals can take it.
  template <class Cap>
  void send_back_surplus(Network<Cap>& network, Side side) {
    const auto capacity = [&](NodeId v) { return static_cast<Cap>(scaling_.units(weights_[slot(side, v)])); };
    NodeId first = 0;
    while (first < n_ && signed_for(side, network.excess(first)) <= capacity(first)) ++first;
    if (first == n_) return;
    network.solve(whole_);
    Array<Cap> set_aside(n_);
    for (NodeId v = 0; v < n_; ++v) {
      monitor_.count_work(2);
      set_aside[v] = network.side_of(whole_, v) == side ? signed_for(side, capacity(v)) : network.excess(v);
      add_excess(network, v, -set_aside[v]);
    }
    network.solve(whole_);
    for (NodeId v = 0; v < n_; ++v) add_excess(network, v, set_aside[v]);
  }

  // A weight that was rounded up can carry more units than it has.
  Weight flow_of(Int128 units, Weight weight) {
    if constexpr (kFloats) {
      return std::min(weight,
                      detail::checked_finite(detail::round_to_double(units, scaling_.scale().exponent)));
    } else {
      return static_cast<Weight>(units);
    }
  }

  NodeId n_ = 0;
  std::size_t m_ = 0;
  Array<NodeId> tails_;
  Array<NodeId> heads_;
  Array<Weight> weights_;  // Of the edges, then from the source, then to the sink.

  const Progress* progress_ = nullptr;  // Of the running call.
  const Progress forward_progress_ = [this](std::int64_t done, std::int64_t total) {
    if (*progress_) (*progress_)(done, total);
  };
  detail::ProgressMonitor monitor_{forward_progress_, 1};

  std::variant<Network<std::int32_t>, Network<std::int64_t>, Network<Int128>> network_{std::in_place_index<0>,
                                                                                       monitor_};
  detail::Part whole_;
  detail::ChangingScale<Weight> scaling_;
  Int128 from_source_ = 0;
  bool is_warm_ = false;
  bool is_solved_ = false;
  Int128 flow_ = 0;  // Its value, in units.
  // Where the scale rounds: the cut with its true cost, once known.
  std::optional<MinCut<Weight>> rounded_cut_;
  bool may_close_gaps_ = true;  // False once that has failed since the last cold solve.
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
  return state_->graph();
}

template <class Weight>
Column<Weight> MaxFlow<Weight>::source_capacities() const {
  return state_->capacities(kSource);
}

template <class Weight>
Column<Weight> MaxFlow<Weight>::sink_capacities() const {
  return state_->capacities(kSink);
}

template <class Weight>
void MaxFlow<Weight>::set_terminals(std::int64_t v, Weight from_source, Weight to_sink) {
  state_->set_terminals(v, {from_source, to_sink});
}

template <class Weight>
Weight MaxFlow<Weight>::solve(const Progress& progress) {
  return state_->solved(progress, [this] { return state_->value(); });
}

template <class Weight>
MinCut<Weight> MaxFlow<Weight>::cut(const Progress& progress) {
  return state_->solved(progress, [this] { return state_->cut(); });
}

template <class Weight>
std::vector<Weight> MaxFlow<Weight>::edge_flows(const Progress& progress) {
  return state_->solved(progress, [this] { return state_->edge_flows(); });
}

template class MaxFlow<std::int64_t>;
template class MaxFlow<double>;

}  // namespace orderedcuts
