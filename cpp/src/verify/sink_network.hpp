// The verifier's residual graph, with a sink that grows. It shares nothing with the solver.
//
// The residual capacity from a node to the sink is one number, the node's spare. Whatever is done to the
// network, this holds for each set X of nodes outside the sink:
//
//     the cost of X's cut = the spare in X + the residual capacity of the arcs that leave X.
//
// So a node's spare is a lower bound on every cut between it and the sink. Only this class can change
// these numbers, so a proof that reads them need not trust the code that decides where flow goes.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "support/array.hpp"
#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

template <class Number>
class SinkNetwork {
 public:
  using Index = std::uint32_t;

  struct Arc {
    Index head;
    Index reverse;
    Number residual;
  };

  explicit SinkNetwork(ProgressMonitor& monitor) : monitor_(monitor) {}

  /// Reports scanned arcs to the monitor, which may throw.
  void count(std::int64_t arcs) const { monitor_.count_arcs(arcs, sizeof(Number) / 4); }

  /// To build a graph, call `clear`, then `expect_edge` for each edge, `allocate`, and `add_edge` for each.
  void clear(Index num_nodes) { nodes_.assign(num_nodes, {}); }
  void expect_edge(Index a, Index b) {
    ++nodes_[a].end;
    ++nodes_[b].end;
  }
  void allocate() {
    Index total = 0;
    for (Node& node : nodes_) {
      node.first = total;
      total += std::exchange(node.end, total);
    }
    if (arcs_.size() < total) {
      arcs_ = Array<Arc>();  // The old arcs need not be copied.
      arcs_.resize(total);
    }
  }
  /// Parallel edges are merged if no other edge of `b` comes between them.
  void add_edge(Index a, Index b, const Number& weight) {
    count(1);
    if (!weight.positive()) return;
    Node& head = nodes_[b];
    if (head.end != head.first && arcs_[head.end - 1].head == a) {
      Arc& arc = arcs_[head.end - 1];
      arc.residual += weight;
      arcs_[arc.reverse].residual += weight;
      return;
    }
    arcs_[nodes_[a].end] = {b, head.end, weight};
    arcs_[head.end++] = {a, nodes_[a].end++, weight};
  }

  [[nodiscard]] std::size_t num_nodes() const { return nodes_.size(); }
  /// About the mean of `num_arcs`.
  [[nodiscard]] std::int64_t average_arcs() const {
    return 1 + nodes_.back().end / static_cast<std::int64_t>(nodes_.size());
  }
  [[nodiscard]] Span<const Arc> arcs(Index v) const { return span_of(arcs_, nodes_[v].first, nodes_[v].end); }
  [[nodiscard]] std::int64_t num_arcs(Index v) const { return nodes_[v].end - nodes_[v].first; }
  [[nodiscard]] const Arc& arc(Index id) const { return arcs_[id]; }
  [[nodiscard]] const Arc& reverse(const Arc& arc) const { return arcs_[arc.reverse]; }
  [[nodiscard]] const Number& spare(Index v) const { return nodes_[v].spare; }

  /// The sum of the residual capacities of v's arcs.
  [[nodiscard]] Number degree(Index v) const {
    count(num_arcs(v));
    Number sum;
    for (const Arc& arc : arcs(v)) sum += arc.residual;
    return sum;
  }

  /// Moves up to `most` spare from the head of `arc` to its tail, by sending as much flow along the arc.
  void pull(const Arc& arc, const Number& most) {
    Arc& backward = arcs_[arc.reverse];
    const Number amount = std::min({most, arc.residual, spare(arc.head)});
    arcs_[backward.reverse].residual -= amount;
    backward.residual += amount;
    nodes_[arc.head].spare -= amount;
    nodes_[backward.head].spare += amount;
  }

  /// Contracts `v` into the sink. No arc into it has residual capacity afterwards.
  void join_sink(Index v) {
    count(num_arcs(v));
    for (const Arc& arc : arcs(v)) nodes_[arc.head].spare += std::exchange(arcs_[arc.reverse].residual, {});
  }

  /// While no node has joined the sink, this joins `v` to it by an edge that no cut can afford.
  void tie_to_sink(Index v) { nodes_[v].spare = Number::largest(); }

  /// Undoes `tie_to_sink(v)` and the pulls since. Flow may be left on cycles, where it changes no cut.
  void untie(Index v) {
    for (std::vector<Index> stack{v}; !stack.empty();) {
      const Index tail = stack.back();
      stack.pop_back();
      nodes_[tail].spare = {};
      count(num_arcs(tail));
      for (Arc& arc : span_of(arcs_, nodes_[tail].first, nodes_[tail].end)) {
        Number& backward = arcs_[arc.reverse].residual;
        if (arc.residual == backward) continue;
        backward += arc.residual;
        backward = backward.shifted_down(1);
        arc.residual = backward;
        stack.push_back(arc.head);
      }
    }
  }

 private:
  struct Node {
    Index first = 0;  // Its arcs are those from `first` up to `end`.
    Index end = 0;
    Number spare;
  };

  ProgressMonitor& monitor_;
  Array<Node> nodes_;
  Array<Arc> arcs_;
};

}  // namespace orderedcuts::detail
