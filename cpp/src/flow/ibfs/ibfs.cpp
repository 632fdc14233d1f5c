// IBFS on two forests, called trees here. The source tree's roots are the nodes of positive excess, and the
// sink tree's those of negative excess. A root may be at any level. Each tree keeps these invariants:
//  - a node that is no root has a residual arc from its parent, which is one level lower;
//  - a node below the top level either waits in the frontier, or its residual arcs all lead to nodes of the
//    same tree that are at most one level higher.
// ("From" and "to" swap for the sink tree.) So a tree with an empty frontier is one side of a minimum cut.
#include <algorithm>
#include <limits>

#include "flow/ibfs/network.hpp"

namespace orderedcuts::detail {

template <class Cap>
template <Side kSide>
class Network<Cap>::Tree {
 public:
  Tree(Network& network, Part& part)
      : network_(network),
        part_(part),
        nodes_(network.nodes_.data()),
        arcs_(network.arcs_.data()),
        frontier_(part.frontier_[kSide]),
        orphans_(network.orphans_[kSide]) {}

  static Cap surplus(const Node& node) { return signed_for(kSide, node.excess); }

  // Adds the free node `v` to the tree, at the top level.
  void join(NodeId v) {
    nodes_[v].label = kSign * frontier_.top;
    network_.move_to(part_, v, kSide == kSource ? part_.bounds_[1]++ : --part_.bounds_[2]);
    frontier_.next.push_back(v);
  }

  // The next node to scan, or none if the tree is closed.
  NodeId next_to_scan() {
    while (true) {
      while (!frontier_.current.empty()) {
        const NodeId v = frontier_.current.back();
        frontier_.current.pop_back();
        if (level(nodes_[v]) == frontier_.top - 1 && network_.holds(part_, v)) return v;
      }
      if (frontier_.next.empty()) return kNoNode;
      frontier_.current.swap(frontier_.next);
      if (++frontier_.top == kDetached - 1) restart();
    }
  }

  // Takes in the free neighbours of `v`, and augments wherever it touches the other tree. Returns the work
  // done.
  std::int64_t scan(NodeId v) {
    const Node& node = nodes_[v];
    const std::int32_t label = node.label;
    ArcId a = node.begin;
    for (const ArcId end = node.end; a < end;) {
      Arc<Cap>& arc = arcs_[a];
      Node& head = nodes_[arc.head];
      if (level(head) > 0 || outward(arc) == 0) {
        ++a;
      } else if (head.label == 0) {
        head.parent = arc.reverse;
        join(arc.head);
        ++a;
      } else {
        Other other(network_, part_);
        const Cap amount = other.bottleneck(arc.head, bottleneck(v, outward(arc)));
        push_inward(arc, -amount);
        pull(v, amount);
        other.pull(arc.head, amount);
        adopt_orphans();
        other.adopt_orphans();
        network_.count_augmentation();
        if (node.label != label || network_.must_hand_over()) break;
      }
    }
    network_.count_arcs(a - node.begin, 2);
    return node.end - node.begin + 2;
  }

  // The most of `amount` that the path from v's root can carry to `v`.
  Cap bottleneck(NodeId v, Cap amount) {
    std::int64_t steps = 0;
    for (; surplus(nodes_[v]) <= 0; ++steps) {
      const Arc<Cap>& up = arcs_[nodes_[v].parent];
      amount = std::min(amount, inward(up));
      v = up.head;
    }
    network_.count_arcs(2 * steps + 1, 1);  // `pull` walks the same path again.
    return std::min(amount, surplus(nodes_[v]));
  }

  // Moves `amount` of surplus from v's root to `v`, and on out of the tree.
  void pull(NodeId v, Cap amount) {
    while (surplus(nodes_[v]) <= 0) {
      Arc<Cap>& up = arcs_[nodes_[v].parent];
      push_inward(up, amount);
      if (inward(up) == 0) orphans_.push_back(v);
      v = up.head;
    }
    nodes_[v].excess -= signed_for(kSide, amount);
    if (nodes_[v].excess == 0) orphans_.push_back(v);
  }

  // After a change, `v` may have an excess of the other tree's sign. Flow from its tree's roots cancels that.
  // If they cannot send enough, `v` changes trees.
  void cancel_opposite_excess(NodeId v) {
    Node& node = nodes_[v];
    while (level(node) > 0 && surplus(node) < 0 && !network_.must_hand_over()) {
      const Cap amount = bottleneck(v, -surplus(node));
      pull(v, amount);
      node.excess += signed_for(kSide, amount);
      network_.count_augmentation();
      adopt_orphans();
    }
  }

  // An orphan may have lost its parent. In three passes, so that no node climbs level by level: detach those
  // that cannot keep their level, find each one's best parent among the rest, and search on from there.
  void adopt_orphans() {
    if (orphans_.empty()) return;
    Array<NodeId>& detached = network_.detached_;
    detached.clear();
    network_.candidates_.clear();
    for (std::size_t i = 0; i < orphans_.size(); ++i) keep_level_or_detach(orphans_[i]);
    orphans_.clear();
    if (detached.empty()) return;
    if (!network_.candidates_.empty()) reattach();
    for (const NodeId v : detached) {
      if (nodes_[v].label != kDetached) continue;
      nodes_[v].label = 0;
      network_.move_to(part_, v, kSide == kSource ? --part_.bounds_[1] : part_.bounds_[2]++);
      if (nodes_[v].excess != 0) Other(network_, part_).join(v);
    }
  }

 private:
  using Other = Tree<opposite(kSide)>;
  static constexpr std::int32_t kSign = signed_for(kSide, 1);
  static constexpr std::int32_t kDetached = std::numeric_limits<std::int32_t>::max();

  static std::int32_t level(const Node& node) { return kSign * node.label; }
  // The residual that lets the arc's head be the parent of its tail, and the one that lets it be the child.
  static Cap inward(const Arc<Cap>& arc) { return kSide == kSource ? arc.reverse_residual() : arc.residual; }
  static Cap outward(const Arc<Cap>& arc) { return kSide == kSource ? arc.residual : arc.reverse_residual(); }

  // Whether `node` is in this tree, below level `limit`.
  static bool below(const Node& node, std::int32_t limit) {
    return static_cast<std::uint32_t>(level(node)) - 1 < static_cast<std::uint32_t>(limit) - 1;
  }

  void push_inward(Arc<Cap>& arc, Cap amount) {
    arc.residual += signed_for(kSide, amount);
    arcs_[arc.reverse].residual = arc.reverse_residual();
  }

  void keep_level_or_detach(NodeId v) {
    Node& node = nodes_[v];
    if (node.label == kDetached || surplus(node) > 0) return;
    const std::int32_t wanted = level(node) > 1 ? node.label - kSign : kSign * (kDetached - 1);
    const std::int32_t child = node.label + kSign;
    const std::int32_t top = frontier_.top;
    const std::size_t known_orphans = orphans_.size();
    bool has_candidate_parent = false;
    ArcId a = node.parent;
    for (ArcId left = node.end - node.begin; left > 0; --left, ++a) {
      if (a == node.end) a = node.begin;
      const Arc<Cap>& arc = arcs_[a];
      const Node& head = nodes_[arc.head];
      const bool open = inward(arc) != 0;
      if (head.label == wanted && open) {
        node.parent = a;
        orphans_.resize(known_orphans);
        network_.count_arcs(node.end - node.begin - left + 1, 1);
        return;
      }
      has_candidate_parent |= open & below(head, top);
      if (head.parent == arc.reverse && head.label == child) orphans_.push_back(arc.head);
    }
    network_.count_arcs(node.end - node.begin, 1);
    node.label = kDetached;
    network_.detached_.push_back(v);
    if (has_candidate_parent) network_.candidates_.emplace_back(0, v);
  }

  // Gives each detached node its lowest possible level, by a breadth-first search from the candidates, which
  // are those with a residual arc from the rest of the tree.
  void reattach() {
    auto& candidates = network_.candidates_;
    const std::int32_t top = frontier_.top;
    std::size_t kept = 0;
    std::int64_t scanned = 0;
    for (const auto& candidate : candidates) {
      const NodeId v = candidate.second;
      Node& node = nodes_[v];
      std::int32_t best = top;
      for (ArcId a = node.begin; a < node.end; ++a) {
        const Node& head = nodes_[arcs_[a].head];
        if (!below(head, best) || inward(arcs_[a]) == 0) continue;
        best = level(head);
        node.parent = a;
      }
      scanned += node.end - node.begin;
      if (best < top) candidates[kept++] = {best + 1, v};
    }
    candidates.resize(kept);
    std::sort(candidates.begin(), candidates.end());

    Array<NodeId>& queue = network_.queue_;
    queue.clear();
    const auto attach = [&](NodeId v, std::int32_t at) {
      nodes_[v].label = kSign * at;
      queue.push_back(v);
      if (at == top) frontier_.next.push_back(v);
    };
    auto candidate = candidates.begin();
    for (std::size_t i = 0; queue.size() < network_.detached_.size();) {
      if (candidate != candidates.end() &&
          (i == queue.size() || candidate->first <= level(nodes_[queue[i]]) + 1)) {
        if (nodes_[candidate->second].label == kDetached) attach(candidate->second, candidate->first);
        ++candidate;
        continue;
      }
      if (i == queue.size()) break;
      const Node& node = nodes_[queue[i++]];
      if (level(node) == top) continue;
      for (ArcId a = node.begin; a < node.end; ++a) {
        const Arc<Cap>& arc = arcs_[a];
        if (nodes_[arc.head].label != kDetached || outward(arc) == 0) continue;
        nodes_[arc.head].parent = arc.reverse;
        attach(arc.head, level(node) + 1);
      }
      scanned += node.end - node.begin;
    }
    network_.count_arcs(scanned, 1);
  }

  // Levels only rise. Before they overflow, the tree starts again from its roots.
  void restart() {
    const Span<const NodeId> run = kSide == kSource ? part_.between(part_.bounds_[0], part_.bounds_[1])
                                                    : part_.between(part_.bounds_[2], part_.bounds_[3]);
    network_.queue_.assign(run.begin(), run.end());
    part_.bounds_[kSide == kSource ? 1 : 2] = part_.bounds_[kSide == kSource ? 0 : 3];
    frontier_.clear();
    for (const NodeId v : network_.queue_) {
      nodes_[v].label = 0;
      if (nodes_[v].excess != 0) join(v);
    }
  }

  Network& network_;
  Part& part_;
  Node* nodes_;
  Arc<Cap>* arcs_;
  Part::Frontier& frontier_;
  Array<NodeId>& orphans_;
};

template <class Cap>
void Network<Cap>::apply_changes(Part& part) {
  Tree<kSource> source(*this, part);
  Tree<kSink> sink(*this, part);
  for (const NodeId v : part.changed_) {
    const Node& node = nodes_[v];
    if (node.label != 0) {
      const Side side = node.label > 0 ? kSource : kSink;
      if (signed_for(side, node.excess) <= 0) orphans_[side].push_back(v);
    } else if (node.excess > 0) {
      source.join(v);
    } else if (node.excess < 0) {
      sink.join(v);
    }
  }
  source.adopt_orphans();
  sink.adopt_orphans();
  for (const NodeId v : part.changed_) {
    source.cancel_opposite_excess(v);
    sink.cancel_opposite_excess(v);
  }
  part.changed_.clear();
}

// Returns false if the allowance has run out. The flow is then valid, but the trees are not.
template <class Cap>
bool Network<Cap>::solve_by_ibfs(Part& part) {
  apply_changes(part);
  Tree<kSource> source(*this, part);
  Tree<kSink> sink(*this, part);
  for (std::int64_t source_work_ahead = 0; !must_hand_over();) {
    part.closed_ = source_work_ahead < 0 ? kSource : kSink;
    const NodeId v = part.closed_ == kSource ? source.next_to_scan() : sink.next_to_scan();
    if (v == kNoNode) return true;
    const std::int64_t work = part.closed_ == kSource ? source.scan(v) : sink.scan(v);
    source_work_ahead += signed_for(part.closed_, work);
  }
  return false;
}

template <class Cap>
void Network<Cap>::solve_minimal(Part& part, Side side) {
  solve(part);
  allowance_ = {};
  const auto close = [&](auto tree) {
    for (NodeId v = tree.next_to_scan(); v != kNoNode; v = tree.next_to_scan()) tree.scan(v);
  };
  if (side == kSource) {
    close(Tree<kSource>(*this, part));
  } else {
    close(Tree<kSink>(*this, part));
  }
  part.closed_ = side;
}

template bool Network<std::int32_t>::solve_by_ibfs(Part&);
template bool Network<std::int64_t>::solve_by_ibfs(Part&);
template bool Network<Int128>::solve_by_ibfs(Part&);
template void Network<std::int32_t>::solve_minimal(Part&, Side);
template void Network<std::int64_t>::solve_minimal(Part&, Side);
template void Network<Int128>::solve_minimal(Part&, Side);

}  // namespace orderedcuts::detail
