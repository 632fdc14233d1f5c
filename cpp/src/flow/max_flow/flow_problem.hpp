// A copy of the caller's graph, and each node's capacities from the source and to the sink.
#pragma once

#include <algorithm>
#include <array>

#include "flow/side.hpp"
#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

template <class Weight>
class FlowProblem {
 public:
  /// Checks each edge as it copies it. The graph must have passed `check_shape`. Loops get the weight 0, as
  /// do the terminal capacities.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): the compiler need not read a copy after each store.
  FlowProblem(const GraphView<Weight> graph, ProgressMonitor& monitor)
      : n_(static_cast<NodeId>(graph.num_nodes())),
        m_(graph.num_edges()),
        tails_(m_),
        heads_(m_),
        weights_(m_ + 2 * static_cast<std::size_t>(n_)) {
    constexpr std::size_t kBatch = 1 << 14;
    for (std::size_t first = 0; first < m_; first += kBatch) {
      const std::size_t last = std::min(m_, first + kBatch);
      for (std::size_t i = first; i < last; ++i) {
        const Edge<Weight> edge = read_edge(graph, i);
        tails_[i] = edge.tail;
        heads_[i] = edge.head;
        weights_[i] = edge.tail == edge.head ? 0 : edge.weight;
      }
      monitor.count_arcs(static_cast<std::int64_t>(last - first));
    }
    std::fill(weights_.data() + m_, weights_.data() + weights_.size(), Weight{0});
  }

  [[nodiscard]] NodeId num_nodes() const { return n_; }
  [[nodiscard]] GraphView<Weight> graph() const {
    return {n_, m_, tails_.data(), heads_.data(), weights_.data()};
  }
  /// Those of the edges, then the capacities from the source, then those to the sink.
  [[nodiscard]] const Array<Weight>& all_weights() const { return weights_; }
  [[nodiscard]] Column<Weight> capacities(Side side) const {
    return {weights_.data() + slot(side, 0), static_cast<std::size_t>(n_)};
  }
  [[nodiscard]] Weight& capacity(Side side, NodeId v) { return weights_[slot(side, v)]; }

  /// The same graph with the source as node n, and the sink as node n + 1. `ends` holds its columns.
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

 private:
  [[nodiscard]] std::size_t slot(Side side, NodeId v) const {
    return m_ + static_cast<std::size_t>(side == kSource ? 0 : n_) + static_cast<std::size_t>(v);
  }

  NodeId n_;
  std::size_t m_;
  Array<NodeId> tails_;
  Array<NodeId> heads_;
  Array<Weight> weights_;
};

}  // namespace orderedcuts::detail
