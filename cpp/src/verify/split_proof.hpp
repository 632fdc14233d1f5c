// Proves all the cuts of a tree minimum, with flows that stay local. It replays Gomory and Hu's algorithm
// with the tree's own cuts, lightest first.
//
// Each step removes one edge, of cost c, from a component of what is left of the tree. That leaves two sets
// of nodes, A and B. The step checks that a flow of c runs from the whole of A to the whole of B. It then
// splits the graph along the edge's cut S, so that A goes on in a graph in which all outside S is one node,
// and B alike.
//
// Claim: in the graph of a step, a cut X that parts two nodes u and v of A and B costs at least the lightest
// tree edge between them. If X parts neither two nodes of A nor two of B, the flow shows that. Otherwise let
// u and v be in A, and name the sides of X so that it does not hold all of B. By submodularity,
//
//     cost(X) >= cost(X & S) + cost(X | S) - c.
//
// X & S parts u from v in the graph of A, where the claim holds by induction. X | S costs at least c: either
// it parts two nodes of B in the graph of B, whose tree edges are no lighter than c, or it parts A from B.
//
// If flows fall short, the same argument loses no more than the sum of their shortfalls. A cut need not count
// those of steps over twice as heavy: those still prove more than its own cost.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "support/disjoint_sets.hpp"
#include "support/scramble.hpp"
#include "verify/set_flow.hpp"

namespace orderedcuts::detail {

template <class Number>
class SplitProof {
 public:
  /// The graph is as for ContractedGraph. `cost[v]` is that of the cut of the tree edge from v to
  /// `parent[v]`.
  SplitProof(const std::vector<NodeId>& ends, const std::vector<Number>& weight,
             const std::vector<NodeId>& parent, const std::vector<Number>& cost, ProgressMonitor& monitor)
      : parent_(parent),
        cost_(cost),
        monitor_(monitor),
        graph_(static_cast<NodeId>(parent.size()), ends, weight, monitor),
        flow_(graph_, monitor),
        next_member_(parent.size()),
        next_beyond_(parent.size(), kNone) {}

  /// Whether each tree edge's cut is at most `slack(cost)` above the minimum. Tree edges that cost `infinity`
  /// or more get no step, so the caller must know that no finite cut parts their ends. Call it once.
  template <class Slack>
  bool holds(const Number& infinity, Slack slack) {
    const std::vector<Step> steps = plan_steps();
    Number lost;                     // The sum of the shortfalls so far.
    auto lightest = steps.rbegin();  // The lightest step that must still count new shortfalls.
    for (auto step = steps.rbegin(); step != steps.rend() && cost_[step->edge] < infinity; ++step) {
      const Number shortfall = take(*step);
      monitor_.advance(1);
      if (!shortfall.positive()) continue;
      lost += shortfall;
      const Number half = cost_[step->edge].shifted_down(1);
      while (cost_[lightest->edge] < half) ++lightest;
      if (slack(cost_[lightest->edge]) < lost || half < lost) return false;
    }
    return true;
  }

 private:
  using Node = typename ContractedGraph<Number>::Node;
  static constexpr Node kNone = ~Node{0};

  // A is the smaller of the two sets. Its nodes follow each other in `next_member_`.
  struct Step {
    NodeId edge;
    NodeId end_in_a;
    NodeId first_of_a;
    NodeId size_of_a;
  };

  // Joins the components from the heaviest edge down, as Kruskal's algorithm does, which gives the steps in
  // reverse. Ties fall at random, so that the sinks that remain stay spread over the graph.
  std::vector<Step> plan_steps() {
    const auto n = static_cast<NodeId>(parent_.size());
    struct Component {
      NodeId first;
      NodeId last;
      std::size_t work;  // Its nodes' arcs and tree edges.
    };
    struct TreeEdge {
      Number cost;
      std::uint32_t tie;
      NodeId child;
    };
    std::vector<Component> components(n);
    std::vector<TreeEdge> edges;
    for (NodeId v = 0; v < n; ++v) components[v] = {v, v, graph_.arcs(v).size()};
    for (NodeId v = 0; v < n; ++v) {
      if (parent_[v] < 0) continue;
      edges.push_back({cost_[v], static_cast<std::uint32_t>(scramble(v)), v});
      for (const NodeId end : {v, parent_[v]}) components[end].work += 4;
    }
    std::sort(edges.begin(), edges.end(), [this](const TreeEdge& a, const TreeEdge& b) {
      monitor_.count_work(1);
      return a.cost == b.cost ? a.tie < b.tie : b.cost < a.cost;
    });

    DisjointSets sets(n);
    std::vector<Step> steps;
    for (const TreeEdge& edge : edges) {
      NodeId end = edge.child;
      NodeId a = sets.leader(end);
      NodeId b = sets.leader(parent_[end]);
      if (components[b].work < components[a].work) {
        std::swap(a, b);
        end = parent_[end];
      }
      steps.push_back({edge.child, end, components[a].first, sets.size(a)});
      next_member_[components[a].last] = components[b].first;
      const Component both{components[a].first, components[b].last, components[a].work + components[b].work};
      components[sets.join(a, b)] = both;
      monitor_.count_work(8);
    }
    return steps;
  }

  // Returns the shortfall of the step's flow. Between steps, the sinks are the nodes of A and B.
  Number take(const Step& step) {
    members_.assign(1, step.first_of_a);
    for (NodeId i = 1; i < step.size_of_a; ++i) members_.push_back(next_member_[members_.back()]);
    for (const Node v : members_) flow_.set_sink(v, false);
    const Number shortfall = flow_.shortfall(members_, cost_[step.edge]);

    side_.clear();
    for (const Node member : members_) {
      for (Node v = member; v != kNone; v = next_beyond_[v]) side_.push_back(v);
    }
    const NodeId end_in_b = step.edge ^ parent_[step.edge] ^ step.end_in_a;
    if (side_.size() == 1) {  // The node can stand for its side itself.
      attach(side_.front(), end_in_b);
      return shortfall;
    }
    const auto added = graph_.split(side_);
    next_beyond_.resize(graph_.num_nodes(), kNone);
    attach(added.for_side, end_in_b);
    attach(added.for_rest, step.end_in_a);
    if (members_.size() > 1) {
      for (const Node v : members_) flow_.set_sink(v, true);
    } else {
      for (const Node v : side_) graph_.discard(v);
      graph_.discard(added.for_rest);
    }
    return shortfall;
  }

  // Says that `v` stands for all that lies beyond a removed tree edge of `member`.
  void attach(Node v, NodeId member) { next_beyond_[v] = std::exchange(next_beyond_[member], v); }

  const std::vector<NodeId>& parent_;
  const std::vector<Number>& cost_;
  ProgressMonitor& monitor_;
  ContractedGraph<Number> graph_;
  SetFlow<Number> flow_;
  std::vector<NodeId> next_member_;
  std::vector<Node> next_beyond_;  // A list for each member: itself, and then the nodes attached to it.
  std::vector<Node> members_;      // A.
  std::vector<Node> side_;         // S.
};

}  // namespace orderedcuts::detail
