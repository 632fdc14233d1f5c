// Waves of pushes along a maximum adjacency order, after Fujishige's maximum flow algorithm.
//
// A wave of excess orders the nodes outwards from the deficits. The next node is always one with the most
// room: its deficit, minus its excess, plus its residual capacity to the nodes before it. Then each node,
// from the last to the first, pushes its excess to earlier nodes. So excesses merge as they travel, and a
// wave takes about two scans of the arcs, however long the paths are. A hub with light edges comes late in
// the order and feeds many nodes at once, where distance labels would let it feed only the nearest.
//
// A wave of deficit is the mirror image. Each wave cancels some excess against some deficit.
#pragma once

#include <algorithm>

#include "flow/push_relabel/bucket_queue.hpp"
#include "flow/push_relabel/pseudoflow.hpp"

namespace orderedcuts::detail {

/// A node's label is its place in the order. Uses the field `parent` of each `Node` as scratch space.
template <class Cap, class Node>
class Waves {
 public:
  using Flow = Pseudoflow<Cap, Node>;

  explicit Waves(Flow& flow) : flow_(flow), monitor_(flow.monitor()) {
    order_.reserve(flow.open_nodes().size());
  }

  /// Runs `count` waves in each direction. Returns true as soon as it finds that the flow is maximum.
  bool run(std::int64_t count) {
    for (; count > 0; --count) {
      if (!wave<kSource>() || !wave<kSink>()) return true;
    }
    return false;
  }

 private:
  static constexpr std::int32_t kQueued = Flow::kUnreached - 1;

  // Rooms within a factor of two count as equal, which makes the order linear in time.
  static int priority(Cap room) { return room > 0 ? bit_length(Int128(room)) : 0; }

  // Returns false if no surplus can reach the other side.
  template <Side kSide>
  bool wave() {
    const NodeId num_active = start_order<kSide>();
    const NodeId num_unreached = extend_order<kSide>(num_active);
    for_each(flow_.open_nodes(), monitor_,
             [this, saved = saved_excess_.data()](NodeId v) mutable { flow_.node(v).excess = *saved++; });
    if (num_unreached == num_active) return false;
    if (num_unreached > 0) flow_.settle_unreached();
    for_each(order_, monitor_, [this, last = order_.rbegin()](NodeId /*unused*/) mutable {
      Node& node = flow_.node(*last++);
      if (Flow::template surplus<kSide>(node) > 0) push_to_earlier_nodes<kSide>(node);
    });
    return true;
  }

  // Queues the nodes that hold surplus of the other side. Returns how many are active, which means that they
  // hold surplus of this side.
  template <Side kSide>
  NodeId start_order() {
    order_.clear();
    queue_.clear();
    saved_excess_.resize(flow_.open_nodes().size());
    NodeId num_active = 0;
    for_each(flow_.open_nodes(), monitor_, [&, saved = saved_excess_.data()](NodeId v) mutable {
      Node& node = flow_.node(v);
      *saved++ = node.excess;
      const Cap room = Flow::template surplus<opposite(kSide)>(node);
      node.parent = room < 0 ? 1 : 0;
      num_active += room < 0 ? 1 : 0;
      node.label = room > 0 ? kQueued : Flow::kUnreached;
      if (room > 0) queue_.push(v, priority(room));
    });
    return num_active;
  }

  // Orders nodes until it has all the active ones, and returns how many of those it could not reach.
  // Meanwhile a node's `excess` holds its room, which is what would be left if it saturated its arcs to the
  // order, and so cannot overflow.
  template <Side kSide>
  NodeId extend_order(NodeId num_active) {
    constexpr Side kOther = opposite(kSide);
    for (NodeId v = kNoNode; num_active > 0 && (v = queue_.pop()) != kNoNode;) {
      Node& node = flow_.node(v);
      if (node.label != kQueued) continue;
      node.label = static_cast<std::int32_t>(order_.size());
      order_.push_back(v);
      num_active -= static_cast<NodeId>(node.parent);
      for (const Arc<Cap>& arc : flow_.arcs(node)) {
        Node& head = flow_.node(arc.head);
        const Cap residual = Flow::template residual<kOther>(arc);
        if (residual == 0 || (head.label != kQueued && head.label != Flow::kUnreached)) continue;
        const int before = head.label == kQueued ? priority(Flow::template surplus<kOther>(head)) : -1;
        head.excess += signed_for(kOther, residual);
        head.label = kQueued;
        prefetch(flow_.arcs(head).data());
        const int after = priority(Flow::template surplus<kOther>(head));
        if (after > before) queue_.push(arc.head, after);
      }
      monitor_.count_arcs(node.end - node.begin, 4);
    }
    return num_active;
  }

  // Pushes to the earliest neighbours first. Any other choice is many times slower on `annulus/unit/hub`.
  template <Side kSide>
  void push_to_earlier_nodes(Node& node) {
    const Span<Arc<Cap>> arcs = flow_.arcs(node);
    choices_.clear();
    Cap left = Flow::template surplus<kSide>(node);
    for (ArcId a = 0; a < arcs.size(); ++a) {
      const std::int32_t label = flow_.node(arcs[a].head).label;
      const Cap residual = Flow::template residual<kSide>(arcs[a]);
      if (label >= node.label || residual == 0) continue;
      choices_.push_back(static_cast<std::uint64_t>(label) << 32 | a);
      left -= residual;
    }
    monitor_.count_arcs(node.end - node.begin, 4);
    if (left < 0 && choices_.size() > 1) std::sort(choices_.begin(), choices_.end());
    for (const std::uint64_t choice : choices_) {
      flow_.template push<kSide>(node, arcs[static_cast<ArcId>(choice)]);
      if (node.excess == 0) break;
    }
  }

  Flow& flow_;
  ProgressMonitor& monitor_;
  Array<NodeId> order_;
  BucketQueue<8 * sizeof(Cap)> queue_;
  Array<Cap> saved_excess_;       // By place among the open nodes.
  Array<std::uint64_t> choices_;  // Each has a head's label in its high half, and an arc in its low half.
};

}  // namespace orderedcuts::detail
