// The minimum cuts between a source and a sink are the sets that hold the source but not the sink, and that
// no residual arc of a maximum flow leaves (Picard and Queyranne, 1980). Each is a union of strong components
// of those arcs.
#pragma once

#include <cstdint>
#include <vector>

#include "flow/max_flow/local_ids.hpp"
#include "support/strong_components.hpp"

namespace orderedcuts::detail {

/// Counts through those sets in lexicographic order, with the last component as the leading digit.
class ClosedSets {
 public:
  /// `network` is solved. Each set holds all its positive excesses, and none of its negative ones.
  template <class Cap>
  ClosedSets(const Network<Cap>& network, const LocalIds& ids, ProgressMonitor& monitor) {
    Digraph residual;
    for (NodeId v = 0; v < network.num_nodes(); ++v) {
      for (const Arc<Cap>& arc : network.arcs(v)) {
        if (arc.residual != 0) residual.heads.push_back(arc.head);
      }
      residual.finish_node();
      monitor.count_arcs(static_cast<std::int64_t>(network.arcs(v).size()));
      monitor.count_work(1);
    }
    StrongComponents components = strong_components(residual, monitor);
    state_.assign(components.count, kOutside);
    for (const NodeId v : components.nodes) {
      const NodeId own = components.of[v];
      if (own > between_.num_nodes()) between_.finish_node();
      if (network.excess(v) != 0) state_[own] = network.excess(v) > 0 ? kAlways : kNever;
      for (const NodeId head : residual.successors(v)) {
        if (components.of[head] != own) between_.heads.push_back(components.of[head]);
        if (state_[components.of[head]] == kNever) state_[own] = kNever;
      }
      monitor.count_arcs(static_cast<std::int64_t>(residual.successors(v).size()));
      monitor.count_work(1);
    }
    between_.finish_node();
    component_of_ = ids.by_original_id(std::move(components.of));
    close();
  }

  [[nodiscard]] std::vector<std::uint8_t> side() const {
    std::vector<std::uint8_t> side(component_of_.size());
    for (std::size_t v = 0; v < side.size(); ++v) side[v] = state_[component_of_[v]] >= kInside ? 1 : 0;
    return side;
  }

  /// Returns false after the last set.
  bool advance() {
    const auto lowest = std::find(state_.begin(), state_.end(), kOutside);
    if (lowest == state_.end()) return false;
    std::replace(state_.begin(), lowest, kInside, kOutside);
    *lowest = kInside;
    close();
    return true;
  }

 private:
  enum State : std::uint8_t { kNever, kOutside, kInside, kAlways };

  void close() {
    for (NodeId component = between_.num_nodes(); component-- > 0;) {
      if (state_[component] < kInside) continue;
      for (const NodeId head : between_.successors(component))
        state_[head] = std::max(state_[head], state_[component]);
    }
  }

  Array<NodeId> component_of_;
  Digraph between_;  // The residual arcs between components.
  Array<State> state_;
};

}  // namespace orderedcuts::detail
