// The verifier's flow from a few sources to many sinks. It shares nothing with the solver.
//
// A node that is neither may send out more than it takes in. The difference is its deficit. So the net flow
// out of any set that holds the sources and no sink is at least the net flow out of the sources. That amount
// is thus a lower bound on every such cut, whatever order the pushes take.
//
// A phase searches breadth-first from the sources, and pushes flow into the sinks that it meets. It then
// moves the deficits back towards the sources, as far as the arcs allow.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "verify/contracted_graph.hpp"

namespace orderedcuts::detail {

template <class Number>
class SetFlow {
 public:
  using Node = typename ContractedGraph<Number>::Node;

  /// At first, every node of `graph` is a sink. Those that its splits add are not.
  SetFlow(ContractedGraph<Number>& graph, ProgressMonitor& monitor)
      : graph_(graph), monitor_(monitor), state_(graph.num_nodes(), {kSink, {}}) {}

  void set_sink(Node v, bool is_sink) { state_[v].place = is_sink ? kSink : kUnreached; }

  /// How far a maximum flow from `sources`, none of which is a sink, falls short of `needed`. The graph is
  /// left with no flow.
  Number shortfall(const std::vector<Node>& sources, Number needed) {
    state_.resize(graph_.num_nodes(), {kUnreached, {}});
    for (const Node v : sources) reach(v);
    for (const Node v : sources) use_short_paths(v, needed);
    // The first phase leaves out light arcs, which make paths short but carry little.
    Number light = needed.shifted_down(4);
    for (bool may_grow = true; may_grow && needed.positive(); light = {}) {
      may_grow = search(needed, light) || light.positive();
      for (; queue_.size() > sources.size(); queue_.pop_back()) {
        move_deficit_back(queue_.back());
        state_[queue_.back()].place = kUnreached;
      }
      for (const Node v : sources) needed -= std::min(needed, std::exchange(state_[v].deficit, {}));
    }
    for (const Node v : sources) state_[v].place = kUnreached;
    queue_.clear();
    remove_flow();
    return needed;
  }

 private:
  using Arc = typename ContractedGraph<Number>::Arc;
  static constexpr std::int64_t kArcWork = ContractedGraph<Number>::kArcWork;
  static constexpr std::uint32_t kSink = std::numeric_limits<std::uint32_t>::max();
  static constexpr std::uint32_t kUnreached = kSink - 1;

  struct State {
    std::uint32_t place;  // In `queue_`, or one of the two constants.
    Number deficit;       // Unused at a sink.
  };
  struct UsedArc {
    Arc* arc;
    Number weight;
  };

  void reach(Node v) {
    state_[v].place = static_cast<std::uint32_t>(queue_.size());
    queue_.push_back(v);
  }

  // In a dense graph, paths of one and two arcs carry nearly all the flow.
  void use_short_paths(Node source, Number& needed) {
    for (Arc& first : graph_.arcs(source)) {
      const Node v = first.head;
      if (state_[v].place == kSink) push(source, first, first.residual);
      if (state_[v].place != kUnreached) continue;
      Number left = first.residual;
      for (Arc& second : graph_.arcs(v)) {
        monitor_.count_work(kArcWork);
        if (state_[second.head].place != kSink || !second.residual.positive()) continue;
        const Number amount = std::min(left, second.residual);
        push(v, second, amount);
        if (!(left -= amount).positive()) break;
      }
      if (state_[v].deficit.positive()) push(source, first, state_[v].deficit);
    }
    needed -= std::min(needed, std::exchange(state_[source].deficit, {}));
  }

  // Follows the arcs whose residual exceeds `light` until it has pushed `wanted` into sinks and deficits, and
  // returns whether it has met any. If not, and `light` is 0, the nodes reached are a cut that the flow out
  // of the sources fills.
  bool search(Number wanted, const Number& light) {
    bool found = false;
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      const Node v = queue_[i];
      monitor_.count_work(kArcWork * static_cast<std::int64_t>(graph_.arcs(v).size() + 1));
      for (Arc& arc : graph_.arcs(v)) {
        const State& head = state_[arc.head];
        if (head.place < kUnreached || !arc.residual.positive()) continue;
        const bool is_sink = head.place == kSink;
        if (is_sink || head.deficit.positive()) {
          const Number amount = std::min({wanted, arc.residual, is_sink ? wanted : head.deficit});
          push(v, arc, amount);
          found = true;
          if (!(wanted -= amount).positive()) return true;
        }
        if (!is_sink && light < arc.residual) reach(arc.head);
      }
    }
    return found;
  }

  void move_deficit_back(Node v) {
    if (!state_[v].deficit.positive()) return;
    monitor_.count_work(kArcWork * static_cast<std::int64_t>(graph_.arcs(v).size()));
    for (const Arc& arc : graph_.arcs(v)) {
      if (state_[arc.head].place > state_[v].place) continue;
      Arc& inward = graph_.reverse(arc);
      if (inward.residual.positive()) push(arc.head, inward, std::min(state_[v].deficit, inward.residual));
      if (!state_[v].deficit.positive()) return;
    }
  }

  // No other code changes the flow. `amount` is at most the arc's residual, and at most the head's deficit
  // unless the head is a sink.
  void push(Node tail, Arc& arc, const Number amount) {
    assert(!(arc.residual < amount) &&
           (state_[arc.head].place == kSink || !(state_[arc.head].deficit < amount)));
    Arc& reverse = graph_.reverse(arc);
    if (arc.residual == reverse.residual) used_.push_back({&arc, arc.residual});
    arc.residual -= amount;
    reverse.residual += amount;
    state_[tail].deficit += amount;
    state_[arc.head].deficit -= amount;
  }

  void remove_flow() {
    for (const auto& [arc, weight] : used_) {
      Arc& reverse = graph_.reverse(*arc);
      arc->residual = reverse.residual = weight;
      state_[arc->head].deficit = state_[reverse.head].deficit = {};
    }
    used_.clear();
  }

  ContractedGraph<Number>& graph_;
  ProgressMonitor& monitor_;
  std::vector<State> state_;
  std::vector<Node> queue_;    // The sources, and then the other nodes that the search has reached.
  std::vector<UsedArc> used_;  // One arc of each edge that has carried flow.
};

}  // namespace orderedcuts::detail
