// The search that starts each phase of the verifier's flow. It goes breadth-first from the source until it
// has seen enough spare, and gives each node that it reaches a level. Two kinds of node wait to be reached:
//
// - those that only light arcs lead to, as light arcs make paths short but carry little;
// - those with more arcs than the search has scanned, so that a hub does not make every flow long.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

#include "support/scramble.hpp"
#include "verify/proof_tuning.hpp"
#include "verify/sink_network.hpp"

namespace orderedcuts::detail {

template <class Number>
class SpareSearch {
 public:
  using Index = typename SinkNetwork<Number>::Index;
  using Arc = typename SinkNetwork<Number>::Arc;
  static constexpr Index kNone = std::numeric_limits<Index>::max();

  struct Label {
    Index level = kNone;     ///< 0 at the source. It is kNone until the node is queued.
    Index arc_back = kNone;  ///< From the node to the first that saw it, whose level is lower.
    Number capacity;         ///< The residual capacity into the node from those that were scanned before it.
  };

  struct Request {
    Index source;
    Number wanted;
    std::int64_t spent;      ///< The arcs that the flow has scanned so far.
    std::int64_t most_arcs;  ///< That this search may scan.
    /// If the source has light arcs to many nodes, those all get one level, and spare that must be shared out
    /// among them has no direction to follow. With this, the waiting nodes are queued a few at a time, from a
    /// random place, so that the levels run along the heavier arcs between them.
    bool is_gradual;
  };

  SpareSearch(SinkNetwork<Number>& network, const ProofTuning& tuning) : network_(network), tuning_(tuning) {}

  /// Each node that is scanned pulls the spare beside it, up to its capacity. Returns false if the source can
  /// reach no spare, so that its flow is a maximum one.
  bool run(const Request& request) {
    start(request);
    Number wanted = request.wanted;
    std::int64_t most_arcs = request.most_arcs;
    for (std::size_t next = 0; next < queue_.size() || queue_more(wanted == request.wanted); ++next) {
      if (scanned_ > most_arcs) return true;
      load_ahead(next);
      const Number pulled = scan(queue_[next]);
      if (wanted.positive() && !(wanted -= std::min(wanted, pulled)).positive()) {
        // A long search goes on by half, so that the next few flows need not come this far for a little more.
        most_arcs = scanned_ < tuning_.long_search ? 0 : std::min(most_arcs, scanned_ + scanned_ / 2);
      }
      // With most of it found, the search does not go far for the rest, which may show up once that has
      // moved.
      if (wanted < request.wanted.shifted_down(1)) most_arcs = std::min(most_arcs, 3 * scanned_);
      if (scanned_ > 2 * most_degree_) {
        most_degree_ *= 2;
        queue_waiting();
      }
    }
    return !(wanted == request.wanted);
  }

  /// The nodes with a level, by rising level.
  [[nodiscard]] const std::vector<Index>& queue() const { return queue_; }
  [[nodiscard]] Label& label(Index v) { return labels_[v]; }
  [[nodiscard]] bool is_scanned(Index v) const { return is_scanned_[v] != 0; }
  /// Makes `v` count as not scanned.
  void drop(Index v) { is_scanned_[v] = 0; }

 private:
  void start(const Request& request) {
    for (const Index v : queue_) {
      labels_[v] = {};
      is_scanned_[v] = 0;
    }
    for (const Index v : waiting_) labels_[v] = {};
    queue_.clear();
    waiting_.clear();
    if (labels_.size() < network_.num_nodes()) {
      labels_.resize(network_.num_nodes());
      is_scanned_.resize(network_.num_nodes());
    }
    scanned_ = 0;
    light_ = request.wanted.shifted_down(2);
    most_degree_ = 1 + tuning_.degree_ratio * network_.num_arcs(request.source) + request.spent;
    batch_ = request.is_gradual ? 1 : network_.num_nodes();
    labels_[request.source].capacity = Number::largest();
    enqueue(request.source, 0);
  }

  // On an expander nearly every node that a search meets is out of the cache.
  void load_ahead(std::size_t next) const {
    if (next + 16 >= queue_.size()) return;
    prefetch(network_.arcs(queue_[next + 16]).begin());
    for (const Arc& arc : network_.arcs(queue_[next + 8])) {
      prefetch(&labels_[arc.head]);
      prefetch(&network_.spare(arc.head));
    }
  }

  // Returns the spare that `v` has pulled.
  Number scan(Index v) {
    const Label& label = labels_[v];
    is_scanned_[v] = 1;
    const Number before = network_.spare(v);
    std::int64_t arcs = 1;
    for (const Arc& arc : network_.arcs(v)) {
      if (!(network_.spare(v) < label.capacity)) break;
      ++arcs;
      if (!arc.residual.positive() || is_scanned(arc.head)) continue;
      if (network_.spare(arc.head).positive()) {
        network_.pull(arc, label.capacity - network_.spare(v));
        if (!arc.residual.positive()) continue;
      }
      Label& head = labels_[arc.head];
      const bool is_new = head.arc_back == kNone;
      if (is_new) head.arc_back = arc.reverse;
      head.capacity += arc.residual;
      if (is_ready(arc.head)) {
        enqueue(arc.head, label.level + 1);
      } else if (is_new) {
        waiting_.push_back(arc.head);
      }
    }
    scanned_ += arcs;
    network_.count(arcs);
    return network_.spare(v) - before;
  }

  [[nodiscard]] bool is_ready(Index v) const {
    return labels_[v].level == kNone && light_ < labels_[v].capacity && network_.num_arcs(v) <= most_degree_;
  }

  void enqueue(Index v, Index level) {
    labels_[v].level = level;
    queue_.push_back(v);
  }

  // Queues a batch of the waiting nodes that have become ready.
  void queue_waiting() {
    if (waiting_.empty()) return;
    network_.count(static_cast<std::int64_t>(waiting_.size()));
    const Index level = labels_[queue_.back()].level + 1;
    const std::size_t end = queue_.size() + batch_;
    if (batch_ < waiting_.size()) {
      std::rotate(waiting_.begin(),
                  waiting_.begin() + static_cast<std::ptrdiff_t>(scramble(++draws_) % waiting_.size()),
                  waiting_.end());
      batch_ *= 2;
    }
    std::size_t kept = 0;
    for (const Index v : waiting_) {
      if (queue_.size() < end && is_ready(v)) enqueue(v, level);
      if (labels_[v].level == kNone) waiting_[kept++] = v;
    }
    waiting_.resize(kept);
  }

  // The queue has run out, so lighter arcs must do. Nodes of a higher degree are taken only if there is no
  // other way to find any spare. Returns false if no node is left.
  bool queue_more(bool found_nothing) {
    for (;; most_degree_ *= 2) {
      Number widest;
      bool has_waiting = false;
      network_.count(static_cast<std::int64_t>(waiting_.size()));
      for (const Index v : waiting_) {
        if (labels_[v].level != kNone) continue;
        has_waiting = true;
        if (network_.num_arcs(v) <= most_degree_) widest = std::max(widest, labels_[v].capacity);
      }
      if (widest.positive()) {
        light_ = widest.shifted_down(4);
        queue_waiting();
        return true;
      }
      if (!has_waiting || !found_nothing) return false;
    }
  }

  SinkNetwork<Number>& network_;
  ProofTuning tuning_;
  Array<Label> labels_;
  std::vector<std::uint8_t> is_scanned_;
  std::vector<Index> queue_;
  std::vector<Index>
      waiting_;  // The nodes that have been seen but not queued, and some that were queued since.
  std::int64_t scanned_ = 0;      // In arcs.
  Number light_;                  // A node waits while its capacity is at most this,
  std::int64_t most_degree_ = 0;  // or while it has more arcs than this.
  std::size_t batch_ = 0;
  std::uint64_t draws_ = 0;
};

}  // namespace orderedcuts::detail
