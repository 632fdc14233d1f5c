// The verifier's flow from one node to the sink of a SinkNetwork. It is push-relabel (Goldberg and Tarjan) in
// reverse: spare moves towards the source, and may stay wherever it gets stuck.
//
// Each phase has a SpareSearch give levels to the nodes around the source, and then discharges those nodes,
// highest level first. Some spare reaches the source in each phase, along the arcs by which the search came.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "verify/sink_network.hpp"
#include "verify/spare_search.hpp"

namespace orderedcuts::detail {

inline constexpr std::int64_t kNoArcLimit = std::numeric_limits<std::int64_t>::max();

template <class Number>
class SinkFlow {
 public:
  using Index = typename SinkNetwork<Number>::Index;

  SinkFlow(SinkNetwork<Number>& network, const ProofTuning& tuning, const ProgressMonitor& monitor)
      : network_(network), tuning_(tuning), monitor_(monitor), search_(network, tuning) {}

  /// Gathers spare at `source` until it has `needed`, or all that it can get. Returns false if it has stopped
  /// before that, after about `most_arcs` arcs.
  bool run(Index source, const Number& needed, std::int64_t most_arcs) {
    const std::int64_t start = monitor_.arcs_scanned();
    network_.count(network_.num_arcs(source));
    for (const Arc& arc : network_.arcs(source)) {
      if (arc.residual.positive()) network_.pull(arc, arc.residual);
    }
    Index long_phases = 0;
    while (network_.spare(source) < needed) {
      const std::int64_t spent = monitor_.arcs_scanned() - start;
      if (spent > most_arcs) return false;
      const bool is_gradual = (long_phases + 1) % tuning_.phases_per_gradual == 0;
      if (!search_.run({source, needed - network_.spare(source), spent, most_arcs - spent, is_gradual}))
        break;
      // Spare that is stuck for good would rise for ever. So a node may rise only a few levels in a phase,
      // and more as the flow proves hard.
      const bool is_long = monitor_.arcs_scanned() - start >= tuning_.long_search;
      discharge_all(is_long ? 3 + long_phases++ / 4 : 1);
    }
    return true;
  }

 private:
  using Arc = typename SinkNetwork<Number>::Arc;
  using Search = SpareSearch<Number>;
  static constexpr Index kNone = Search::kNone;

  struct State {
    Index highest_level;  // That it may rise to.
    Index next_active;    // In the list of its level.
    Index current_arc;
    bool is_active;
  };

  void discharge_all(Index rise) {
    if (states_.size() < network_.num_nodes()) states_.resize(network_.num_nodes());
    const std::size_t levels = search_.label(search_.queue().back()).level + rise + 1;
    if (first_active_.size() < levels) first_active_.resize(levels, kNone);
    for (const Index v : search_.queue()) {
      if (!search_.is_scanned(v)) break;
      states_[v] = {search_.label(v).level + rise, kNone, 0, false};
      if (network_.spare(v).positive()) activate(v);
    }
    while (level_ > 0) {
      const Index v = first_active_[level_];
      if (v == kNone) {
        --level_;
        continue;
      }
      first_active_[level_] = states_[v].next_active;
      states_[v].is_active = false;
      discharge(v);
    }
  }

  void activate(Index v) {
    const Index level = search_.label(v).level;
    if (level == 0 || std::exchange(states_[v].is_active, true)) return;
    states_[v].next_active = std::exchange(first_active_[level], v);
    level_ = std::max(level_, level);
  }

  // Passes on the spare of `v`. If some is stuck at its highest level, the node takes no more part in the
  // phase.
  void discharge(Index v) {
    auto& label = search_.label(v);
    State& state = states_[v];
    const Span<const Arc> arcs = network_.arcs(v);
    // The arc by which the search came goes first, or spare would pass by the source's light arcs on heavier
    // ones.
    Index lowest = kNone;
    network_.count(1);
    if (pass_on(v, network_.arc(label.arc_back), lowest)) return;
    for (;;) {
      const Index first = std::exchange(state.current_arc, 0);
      lowest = kNone;
      for (Index i = first; i < arcs.size(); ++i) {
        if (!pass_on(v, arcs[i], lowest)) continue;
        state.current_arc = i;
        return network_.count(i - first + 1);
      }
      network_.count(network_.num_arcs(v) - first);
      if (first != 0) continue;  // Only a scan of all the arcs knows the lowest neighbour.
      if (lowest >= state.highest_level) break;
      label.level = lowest + 1;
    }
    search_.drop(v);
  }

  // Lets the head of `arc` pull the spare of `v`, if its level is lower. If only its level keeps it from
  // that, this updates `lowest`. Returns whether `v` has no spare left.
  bool pass_on(Index v, const Arc& arc, Index& lowest) {
    if (!search_.is_scanned(arc.head) || !network_.reverse(arc).residual.positive()) return false;
    if (const Index level = search_.label(arc.head).level; level >= search_.label(v).level) {
      lowest = std::min(lowest, level);
      return false;
    }
    network_.pull(network_.reverse(arc), Number::largest());
    activate(arc.head);
    return !network_.spare(v).positive();
  }

  SinkNetwork<Number>& network_;
  ProofTuning tuning_;
  const ProgressMonitor& monitor_;
  Search search_;
  Array<State> states_;
  std::vector<Index> first_active_;  // By level.
  Index level_ = 0;                  // No active node is higher.
};

}  // namespace orderedcuts::detail
