// How GrowingSink finishes a flow: Goldberg and Tarjan's push-relabel (1988), run in reverse. It moves
// residual to the sink towards the nodes with excess, the roots. Unlike excess, such residual may stay
// wherever it gets stuck, so nothing has to be sent back.
//
// A phase labels the nodes by their distance from the roots, only as far as it takes to see enough residual
// to the sink. It then discharges the nodes, highest label first. What gets stuck lies nearer to the roots
// than before, so later phases search less.
#pragma once

#include <algorithm>
#include <cassert>

#include "flow/growing_sink/growing_sink.hpp"

namespace orderedcuts::detail {

// The k-th flow of an ordinary graph scans about 1/k of it, and a few times the arcs of its source. Flows
// that have together cost more than that, by some margin, are finished by wide searches. What earlier flows
// have saved lapses, and does not add to the margin.
template <class Cap>
void GrowingSink<Cap>::push_relabel() {
  const std::int64_t earned = tuning_.usual_scans * bit_length(num_flows_) * num_arcs_ +
                              tuning_.usual_scans_of_source * arcs_of_sources_;
  lapsed_ = std::max(lapsed_, earned - work_);
  const std::int64_t usual_work = tuning_.usual_scans_at_first * num_arcs_ + earned - lapsed_;
  const std::int64_t work_limit =
      std::max(work_ + tuning_.arcs_of_short_flow, prefers_wide_searches_ ? 0 : usual_work);
  Cap least_residual = excess_ - spare_;
  for (int phase = 0;; ++phase) {
    start_search();
    if (excess_ <= spare_) return;
    // The first phases leave out light arcs. Those would make the distances short on paths that carry little.
    const Cap share_of_root =
        (excess_ - spare_) >> std::min(bit_length(std::uint64_t{roots_.size()}) + 1, 30);
    least_residual =
        phase < tuning_.phases_without_light_arcs ? std::min(least_residual, share_of_root) : Cap{0};
    const std::int64_t work_before = work_;
    const Search search = label_by_distance(least_residual, work_limit);
    if (search == Search::kFound) {
      discharge_towards_roots<false>(least_residual, 2 * work_ - work_before - tuning_.least_arcs_to_relabel);
    } else if (search == Search::kTooLong) {
      end_search();
      return finish_by_wide_searches();
    } else if (std::exchange(least_residual, Cap{0}) == 0) {
      return;
    }
    end_search();
  }
}

// Makes room in the queue for every node, and returns the end of the roots in it.
template <class Cap>
inline NodeId* GrowingSink<Cap>::open_queue() {
  const std::size_t num_roots = queue_.size();
  if (queue_.capacity() <= nodes_.size()) queue_.reserve(nodes_.capacity() + 1);
  queue_.resize(nodes_.size() + 1);
  active_.clear();
  return queue_.data() + num_roots;
}

template <class Cap>
inline void GrowingSink<Cap>::prefetch_queue(const NodeId* next, const NodeId* end) const {
  if (end - next <= 12) return;
  const Node& soon = nodes_[next[6]];
  prefetch(&nodes_[next[12]]);
  prefetch(arcs_.data() + soon.begin);
  prefetch(arcs_.data() + soon.end);
  if constexpr (sizeof(Cap) > 8) prefetch(arcs_.data() + soon.begin + (soon.end - soon.begin) / 2);
}

// The label limit of the `width` nodes at the distance `level`. In a search that is both deep and wide, as on
// a large mesh, a way round a bottleneck may be long, and finding it is cheaper than searching again.
template <class Cap>
inline auto GrowingSink<Cap>::limit_of_level(Label level, std::int64_t width) const -> Label {
  return level +
         static_cast<Label>(tuning_.label_rise + (std::min<std::int64_t>(level, width) >> tuning_.rise_bits));
}

// Appends to the queue at `reached` the free heads of the arcs whose residual exceeds `least_residual`. It
// stops at a residual arc whose head is free and has residual to the sink, and returns that arc.
template <class Cap>
inline Arc<Cap>* GrowingSink<Cap>::reach_heads(Arc<Cap>* arc, Arc<Cap>* last, State* state,
                                               Cap least_residual, NodeId*& reached) {
  for (; arc != last; ++arc) {
    const NodeId head = arc->head;
    const Label label = state[head].label;
    if (is_nonzero_and(is_free(label & top_word(-arc->residual)), state[head].to_sink)) break;
    const std::size_t is_new = (label & top_word(least_residual - arc->residual)) >> 31;
    state[head].label = label - static_cast<Label>(is_new);  // kFree becomes kUnlabelled.
    *reached = head;
    reached += is_new;
  }
  return arc;
}

// Goes on with the scan of `v` from such an arc, and takes over up to `wanted` of the residual to the sink
// that it meets. Returns the new end of the queue, and what is still wanted.
template <class Cap>
std::pair<NodeId*, Cap> GrowingSink<Cap>::take_over(NodeId v, Arc<Cap>* arc, Cap least_residual,
                                                    NodeId* reached, Cap wanted) {
  State* const state = state_.data();
  Arc<Cap>* const last = arcs_of(v).end();
  const Cap wanted_before = wanted;
  for (; arc != last; arc = reach_heads(arc, last, state, least_residual, reached)) {
    const Cap amount = smaller(wanted, smaller(arc->residual, state[arc->head].to_sink));
    push(*arc, amount);
    state[arc->head].to_sink -= amount;
    if ((wanted -= amount) == 0) break;
  }
  if (wanted != wanted_before && receive(v, wanted_before - wanted)) active_.push_back(v);
  return {reached, wanted};
}

// Searches breadth-first over the arcs whose residual exceeds `least_residual`, and labels the nodes that it
// scans. Each takes over what residual to the sink its arcs can carry from free nodes, and is then listed in
// `active_`. The search ends when they hold as much as the roots have excess. It is too long if it
// reaches `work_limit` or a hub before that.
template <class Cap>
auto GrowingSink<Cap>::label_by_distance(Cap least_residual, std::int64_t work_limit) -> Search {
  constexpr std::ptrdiff_t kBatch = 128;
  const std::int64_t hub_arcs = arcs_of_hub();
  State* const state = state_.data();
  Node* const nodes = nodes_.data();
  Arc<Cap>* const arcs = arcs_.data();
  NodeId* reached = open_queue();
  NodeId* next = queue_.data();
  const NodeId* level_end = reached;

  const Cap at_start = excess_ - spare_;
  Cap wanted = at_start;
  Label level = 0;
  Label label_limit = 2;  // A root may pass on what it does not need to a root beside it.
  // The work is counted for a batch of nodes at a time, which keeps the inner loops short.
  for (const NodeId* batch_end = next; next == batch_end && next != reached && wanted != 0;) {
    if (next == level_end) {
      level_end = reached;
      label_limit = limit_of_level(++level, reached - next);
    }
    batch_end = next + std::min(level_end - next, kBatch);
    const std::int64_t most_arcs = std::min(work_limit - work_, hub_arcs);
    std::int64_t work = 0;
    for (; next != batch_end; ++next) {
      prefetch_queue(next, reached);
      const NodeId v = *next;
      Node& node = nodes[v];
      if (node.end - node.begin > most_arcs) break;
      work += node.end - node.begin + 1;
      state[v].label = level;
      node.label_limit = label_limit;
      Arc<Cap>* const last = arcs + node.end;
      Arc<Cap>* const arc = reach_heads(arcs + node.begin, last, state, least_residual, reached);
      if (arc != last) {
        const auto [end, left] = take_over(v, arc, least_residual, reached, wanted);
        reached = end;
        if ((wanted = left) == 0) break;
      }
    }
    count_work(work);
  }
  queue_.resize(static_cast<std::size_t>(reached - queue_.data()));
  if (next != reached && wanted != 0) return Search::kTooLong;
  depth_ += level;
  buckets_.assign(limit_of_level(level, level) + 1, kNoNode);
  return wanted != at_start ? Search::kFound : Search::kNothing;
}

// Adds `amount` to v's residual to the sink. Returns whether that has made it positive.
template <class Cap>
inline bool GrowingSink<Cap>::receive(NodeId v, Cap amount) {
  const Cap before = state_[v].to_sink;
  state_[v].to_sink = before + amount;
  excess_ -= smaller(amount, only_if(before < 0, -before));
  return (before <= 0) & (before + amount > 0);
}

// A node is relabelled only while its label stays below its limit, and the work below `relabel_until`. After
// a wide search, a neighbour's label may be lower by more than one. Such neighbours are served first, as they
// are nearer to the roots than any that a later node could serve in their place.
template <class Cap>
template <bool kAfterWideSearch>
void GrowingSink<Cap>::discharge_towards_roots(Cap least_residual, std::int64_t relabel_until) {
  State* const state = state_.data();
  Node* const nodes = nodes_.data();
  NodeId* const buckets = buckets_.data();
  const auto activate = [&](NodeId v) {
    prefetch(arcs_.data() + nodes[v].begin);
    nodes[v].link = static_cast<std::uint32_t>(std::exchange(buckets[state[v].label], v));
  };
  const auto pass_on = [&](NodeId v, Cap left, Label below) {
    for (Arc<Cap>& arc : arcs_of(v)) {
      if (!is_nonzero_and(state[arc.head].label < below, arc.reverse_residual())) continue;
      const Cap amount = smaller(left, arc.reverse_residual());
      push(arc, -amount);
      if (receive(arc.head, amount)) activate(arc.head);
      left -= amount;
      if (left == 0) break;
    }
    count_work(num_arcs(v) + 1);
    return left;
  };
  if (active_.empty()) return;
  for (const NodeId v : active_) activate(v);
  for (Label label = state[active_.back()].label; excess_ > spare_;) {
    const NodeId v = buckets[label];
    if (v == kNoNode) {
      if (label-- == 0) return;
      continue;
    }
    buckets[label] = static_cast<NodeId>(nodes[v].link);
    Cap left = state[v].to_sink;
    assert(left > 0 && state[v].label == label);
    if (kAfterWideSearch && defers_arcs_ && label > 1) left = pass_on(v, left, label - 1);
    if (left != 0) left = pass_on(v, left, label);
    state[v].to_sink = left;
    if (kAfterWideSearch && num_arcs(v) > tuning_.most_arcs_to_discharge_again) {
      state[v].label = kUnlabelled;
      continue;
    }
    if (left == 0) continue;
    Label lowest = kClosed;
    if (work_ < relabel_until) {
      for (const Arc<Cap>& arc : arcs_of(v)) {
        lowest = std::min(lowest, state[arc.head].label | -Label{arc.reverse_residual() <= least_residual});
      }
      count_work(num_arcs(v));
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
