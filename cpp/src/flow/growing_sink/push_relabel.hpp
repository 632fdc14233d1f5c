// How GrowingSink finishes a flow: Goldberg and Tarjan's push-relabel (1988), run in reverse. It moves
// residual to the sink towards the nodes with excess, the roots. Unlike excess, such residual may stay
// wherever it gets stuck, so nothing has to be sent back.
//
// A phase labels the nodes by their distance from the roots, only as far as it takes to see enough residual
// to the sink. It then discharges the nodes, highest label first. What gets stuck lies nearer to the roots
// than before, so later phases search less. Distances from the roots never fall, and each phase raises one,
// empties a node into the roots, or clears a root. So the number of phases does not depend on the weights.
#pragma once

#include <algorithm>
#include <cassert>

#include "flow/growing_sink/growing_sink.hpp"

namespace orderedcuts::detail {

// Returns false if it stops at the limit.
template <class Cap>
bool GrowingSink<Cap>::push_relabel(std::int64_t work_limit) {
  // The first phases leave out light arcs. Those would make the distances short on paths that carry little.
  constexpr int kPhasesWithoutLightArcs = 3;
  Cap least_residual = excess_ - spare_;
  for (int phase = 0;; ++phase) {
    start_search();
    if (excess_ <= spare_) return true;
    if (work_ > work_limit) return false;
    const Cap share_of_root =
        (excess_ - spare_) >> std::min(bit_length(std::uint64_t{roots_.size()}) + 1, 30);
    least_residual = phase < kPhasesWithoutLightArcs ? std::min(least_residual, share_of_root) : Cap{0};
    const std::int64_t work_before = work_;
    if (label_by_distance(least_residual)) {
      discharge_towards_roots(least_residual, work_ + (work_ - work_before) - least_arcs_to_relabel_);
    } else if (least_residual == 0) {
      return true;
    } else {
      least_residual = 0;
    }
    end_search();
  }
}

// Searches breadth-first over the arcs whose residual exceeds `least_residual`, and labels the nodes that it
// scans. Each takes over what residual to the sink its arcs can carry from free nodes, and is then listed in
// `active_`. The search ends when they hold as much as the roots have excess. It returns whether they hold
// any.
template <class Cap>
bool GrowingSink<Cap>::label_by_distance(Cap least_residual) {
  constexpr Label kMostLabelRise = 4;
  constexpr Label kLabelLimitOfRoot = 2;
  State* const state = state_.data();
  Node* const nodes = nodes_.data();
  Arc<Cap>* const arcs = arcs_.data();
  const std::size_t num_roots = queue_.size();
  if (queue_.capacity() <= nodes_.size()) queue_.reserve(nodes_.capacity() + 1);
  queue_.resize(nodes_.size() + 1);
  NodeId* next = queue_.data();
  NodeId* reached = next + num_roots;
  const NodeId* level_end = reached;
  active_.clear();

  const Cap at_start = excess_ - spare_;
  Cap wanted = at_start;
  Label level = 0;
  for (; next != reached && wanted != 0; ++next) {
    if (next == level_end) {
      level_end = reached;
      ++level;
    }
    if (reached - next > 12) {
      prefetch(nodes + next[12]);
      prefetch(arcs + nodes[next[6]].begin);
      prefetch(arcs + nodes[next[6]].end);
      if constexpr (sizeof(Cap) > 8) prefetch(arcs + (nodes[next[6]].begin + nodes[next[6]].end) / 2);
    }
    const NodeId v = *next;
    Node& node = nodes[v];
    state[v].label = level;
    node.label_limit = level == 0 ? kLabelLimitOfRoot : level + kMostLabelRise;
    const Cap wanted_before = wanted;
    for (Arc<Cap>*arc = arcs + node.begin, *const last = arcs + node.end; arc != last; ++arc) {
      const NodeId head = arc->head;
      State& other = state[head];
      const Label label = other.label;
      const bool is_free = label == kFree;
      if (is_nonzero_and(is_free, other.to_sink) && arc->residual != 0) {
        const Cap amount = smaller(wanted, smaller(arc->residual, other.to_sink));
        push(*arc, amount);
        other.to_sink -= amount;
        if ((wanted -= amount) == 0) break;
      }
      const bool is_new = is_free & (arc->residual > least_residual);
      other.label = label - is_new;  // kFree becomes kUnlabelled.
      *reached = head;
      reached += is_new;
    }
    if (wanted != wanted_before && receive(v, wanted_before - wanted)) active_.push_back(v);
    count_work(node.end - node.begin + 1);
  }
  queue_.resize(static_cast<std::size_t>(reached - queue_.data()));
  buckets_.assign(level + 1 + kMostLabelRise, kNoNode);
  return wanted != at_start;
}

// Adds `amount` to v's residual to the sink. Returns whether that has made it positive.
template <class Cap>
inline bool GrowingSink<Cap>::receive(NodeId v, Cap amount) {
  const Cap before = state_[v].to_sink;
  state_[v].to_sink = before + amount;
  excess_ -= smaller(amount, only_if(before < 0, -before));
  return (before <= 0) & (before + amount > 0);
}

// A node is relabelled only while its label stays below its limit, and the work below `relabel_until`.
template <class Cap>
void GrowingSink<Cap>::discharge_towards_roots(Cap least_residual, std::int64_t relabel_until) {
  State* const state = state_.data();
  Node* const nodes = nodes_.data();
  NodeId* const buckets = buckets_.data();
  const auto activate = [&](NodeId v) {
    nodes[v].next_in_bucket = std::exchange(buckets[state[v].label], v);
  };
  if (active_.empty()) return;
  for (const NodeId v : active_) activate(v);
  for (Label label = state[active_.back()].label; excess_ > spare_;) {
    const NodeId v = buckets[label];
    if (v == kNoNode) {
      if (label-- == 0) return;
      continue;
    }
    buckets[label] = nodes[v].next_in_bucket;
    Cap left = state[v].to_sink;
    assert(left > 0 && state[v].label == label);
    for (Arc<Cap>& arc : arcs_of(v)) {
      if (!is_nonzero_and(state[arc.head].label < label, arc.reverse_residual())) continue;
      const Cap amount = smaller(left, arc.reverse_residual());
      push(arc, -amount);
      if (receive(arc.head, amount)) activate(arc.head);
      left -= amount;
      if (left == 0) break;
    }
    count_work(num_arcs(v) + 1);
    state[v].to_sink = left;
    if (left == 0) continue;
    Label lowest = kClosed;
    if (work_ < relabel_until) {
      for (const Arc<Cap>& arc : arcs_of(v)) {
        lowest = std::min(lowest, state[arc.head].label | -Label{arc.reverse_residual() <= least_residual});
      }
    }
    if (lowest + 1 < nodes[v].label_limit) {
      label = state[v].label = lowest + 1;
      activate(v);
    } else {
      state[v].label = kUnlabelled;
    }
  }
}

}  // namespace orderedcuts::detail
