// One network that holds the auxiliary graphs of many supernodes, for the methods that add one tree edge for
// each flow and split in place.
#pragma once

#include <array>
#include <deque>

#include "flow/ibfs/network.hpp"
#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

template <class Cap>
class SplittingNetwork {
 public:
  /// `whole` gets all the nodes.
  SplittingNetwork(Supernode<Cap> supernode, Part& whole, PartitionTree<Cap>& tree, Context context)
      : tree_(tree),
        network_(context.monitor),
        name_(std::move(supernode.name)),
        degree_(degrees(supernode.graph, context.monitor)) {
    const std::size_t most_nodes = 3 * name_.size();  // Each split adds two.
    network_.reserve(most_nodes);
    name_.reserve(most_nodes);
    degree_.reserve(most_nodes);
    network_.reset(supernode.graph, whole, context);
  }

  [[nodiscard]] Network<Cap>& network() { return network_; }
  [[nodiscard]] bool is_member(NodeId v) const { return !is_contracted(name_[v]); }
  [[nodiscard]] Cap degree(NodeId v) const { return degree_[v]; }

  /// Adds the tree edge of the cut just found between `chosen`, which is on side `side` and becomes a source,
  /// and the supernode's source. Returns the node that each side has for the other.
  std::array<NodeId, 2> split(Part& part, Part& smaller, NodeId chosen, Side side) {
    const auto contraction = network_.split_and_contract(part, smaller);
    const auto ends = tree_.split(name_[chosen], contraction.cost);
    name_.resize(network_.num_nodes());
    degree_.resize(network_.num_nodes(), contraction.cost);
    name_[contraction.added[side]] = ends.in_new;
    name_[contraction.added[opposite(side)]] = ends.in_old;
    return contraction.added;
  }

  /// The same where `single`, which is `chosen` or the source, is a side by itself. It stays in the part, as
  /// its own contraction.
  void split_off(NodeId single, NodeId chosen) {
    const auto ends = tree_.split(name_[chosen], degree_[single]);
    tree_.settle(single == chosen ? ends.in_new : ends.in_old, name_[single]);
    name_[single] = single == chosen ? ends.in_old : ends.in_new;
  }

  /// Solves the subproblems of `stack`, which has the smallest on top. Each has a `part`, a `source`, and a
  /// list of the other members, `waiting`. `divide(problem, smaller)` adds one tree edge, and returns whether
  /// it has made `smaller` a new subproblem.
  template <class Subproblem, class Divide>
  void run(std::deque<Subproblem>& stack, Divide divide) {
    for (std::size_t depth = 1; depth > 0;) {
      Subproblem& problem = stack[depth - 1];
      if (problem.waiting.size == 0) {
        for (const NodeId v : problem.part.nodes()) tree_.settle(name_[v], name_[problem.source]);
        --depth;
        continue;
      }
      if (depth == stack.size()) stack.emplace_back();
      if (divide(problem, stack[depth])) ++depth;
    }
  }

 private:
  PartitionTree<Cap>& tree_;
  Network<Cap> network_;
  Array<Name> name_;
  Array<Cap> degree_;
};

}  // namespace orderedcuts::detail
