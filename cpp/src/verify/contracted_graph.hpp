// The verifier's copy of the graph. It can be split along a cut into two graphs, in each of which one new
// node stands for the other side.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "orderedcuts/graph_view.hpp"
#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

template <class Number>
class ContractedGraph {
 public:
  /// The graph's own nodes keep their ids. Each split adds at most two more.
  using Node = std::uint32_t;

  struct Arc {
    Node head;
    std::uint32_t reverse;  ///< Its place among the arcs of `head`.
    Number residual;        ///< Between flows, the weight of its edge.
  };

  /// Edge i joins `ends[2 * i]` and `ends[2 * i + 1]`, which differ.
  ContractedGraph(NodeId num_nodes, const std::vector<NodeId>& ends, const std::vector<Number>& weight,
                  ProgressMonitor& monitor)
      : monitor_(monitor), arcs_(num_nodes), is_inside_(num_nodes), weight_to_side_(num_nodes) {
    std::vector<std::uint32_t> degree(num_nodes);
    for (const NodeId v : ends) ++degree[v];
    for (NodeId v = 0; v < num_nodes; ++v) {
      arcs_[v].reserve(degree[v]);
      monitor.count_work(16);
    }
    for (std::size_t e = 0; e < weight.size(); ++e) add_edge(ends[2 * e], ends[2 * e + 1], weight[e]);
  }

  [[nodiscard]] std::size_t num_nodes() const { return arcs_.size(); }
  [[nodiscard]] std::vector<Arc>& arcs(Node v) { return arcs_[v]; }
  [[nodiscard]] Arc& reverse(const Arc& arc) { return arcs_[arc.head][arc.reverse]; }

  struct NewNodes {
    Node for_side;  ///< Stands for the side, in the rest of the graph.
    Node for_rest;  ///< Stands for the rest, in the side.
  };

  /// Takes time in proportion to the arcs of `side`.
  NewNodes split(const std::vector<Node>& side) {
    const NewNodes added{add_node(), add_node()};
    for (const Node v : side) is_inside_[v] = true;
    neighbours_.clear();
    for (const Node v : side) {
      Number weight_to_rest;
      monitor_.count_work(kArcWork * static_cast<std::int64_t>(arcs_[v].size()));
      for (std::size_t i = arcs_[v].size(); i-- > 0;) {
        const Arc arc = arcs_[v][i];
        if (is_inside_[arc.head]) continue;
        if (!weight_to_side_[arc.head].positive()) neighbours_.push_back(arc.head);
        weight_to_side_[arc.head] += arc.residual;
        weight_to_rest += arc.residual;
        remove_arc(arc.head, arc.reverse);
        remove_arc(v, i);
      }
      if (weight_to_rest.positive()) add_edge(v, added.for_rest, weight_to_rest);
    }
    for (const Node v : side) is_inside_[v] = false;
    arcs_[added.for_side].reserve(neighbours_.size());
    for (const Node v : neighbours_) add_edge(v, added.for_side, std::exchange(weight_to_side_[v], {}));
    return added;
  }

  /// Frees the arcs of a node whose graph is no longer needed.
  void discard(Node v) { arcs_[v] = std::vector<Arc>(); }

  /// The work of one arc, as the progress counts it.
  static constexpr std::int64_t kArcWork = sizeof(Number) / 8;

 private:
  Node add_node() {
    arcs_.emplace_back();
    is_inside_.push_back(false);
    weight_to_side_.emplace_back();
    return static_cast<Node>(arcs_.size() - 1);
  }

  void add_edge(Node a, Node b, const Number& weight) {
    arcs_[a].push_back({b, static_cast<std::uint32_t>(arcs_[b].size()), weight});
    arcs_[b].push_back({a, static_cast<std::uint32_t>(arcs_[a].size() - 1), weight});
    monitor_.count_work(4 * kArcWork);
  }

  void remove_arc(Node v, std::size_t place) {
    std::vector<Arc>& arcs = arcs_[v];
    if (place + 1 != arcs.size()) {
      arcs[place] = arcs.back();
      reverse(arcs[place]).reverse = static_cast<std::uint32_t>(place);
    }
    arcs.pop_back();
  }

  ProgressMonitor& monitor_;
  std::vector<std::vector<Arc>> arcs_;
  // Scratch space of `split`.
  std::vector<bool> is_inside_;
  std::vector<Number> weight_to_side_;
  std::vector<Node> neighbours_;
};

}  // namespace orderedcuts::detail
