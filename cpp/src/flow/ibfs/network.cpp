// Builds a network, chooses its solver, and changes its shape. Each change of shape keeps the flow, the
// labels and every tree arc that it does not remove.
#include "flow/ibfs/network.hpp"

#include <algorithm>
#include <cassert>

#include "flow/push_relabel/push_relabel.hpp"

namespace orderedcuts::detail {

template <class Cap>
void Network<Cap>::reset(const EdgeList<Cap>& graph, Part& whole, Context context) {
  nodes_.assign(graph.num_nodes, Node{0, 0, 0, 0, 0, Cap{0}});
  lay_out_arcs(graph, nodes_, arcs_, context);
  gather_all_nodes(whole);
}

template <class Cap>
void Network<Cap>::reset(ArcLayout<Cap> layout, Part& whole) {
  arcs_ = std::move(layout.arcs);
  nodes_.resize(layout.ranges.size());
  for_each(layout.ranges, *monitor_, [node = nodes_.data()](const auto& range) mutable {
    *node++ = {range.begin, range.end, 0, 0, 0, Cap{0}};
  });
  layout = {};
  gather_all_nodes(whole);
}

template <class Cap>
void Network<Cap>::gather_all_nodes(Part& whole) {
  const NodeId n = num_nodes();
  whole.members_.resize(n);
  for (NodeId v = 0; v < n; ++v) {
    nodes_[v].parent = nodes_[v].begin;
    nodes_[v].position = v;
    whole.members_[v] = v;
  }
  whole.bounds_ = {0, 0, n, n};
  for (Part::Frontier& frontier : whole.frontier_) frontier.clear();
  whole.changed_.clear();
  whole.num_edges_ = static_cast<std::int64_t>(arcs_.size() / 2);
  whole.total_excess_ = 0;
}

// Makes every node free, so that the next solve grows new trees from the nodes that have an excess.
template <class Cap>
void Network<Cap>::clear_trees(Part& part) {
  part.bounds_[1] = part.bounds_[0];
  part.bounds_[2] = part.bounds_[3];
  for (Part::Frontier& frontier : part.frontier_) frontier.clear();
  part.changed_.clear();
  NodeId position = part.bounds_[0];
  for_each(part.nodes(), *monitor_, [&](NodeId v) {
    Node& node = nodes_[v];
    node.parent = node.begin;
    node.label = 0;
    node.position = position++;
    if (node.excess != 0) part.changed_.push_back(v);
  });
}

// IBFS augments path by path, which is quadratic where the paths are many and long. So a solve counts the
// arcs that IBFS scans, and past an allowance lets push-relabel finish from the flow found so far.
template <class Cap>
void Network<Cap>::solve(Part& part) {
  allowance_ = {};
  if (tuning_.hands_over)
    allowance_ = {tuning_.arcs_per_edge * part.num_edges() + tuning_.spare_arcs, part.num_edges()};
  if (!solve_by_ibfs(part)) {
    const Span<NodeId> members = span_of(part.members_, part.bounds_[0], part.bounds_[3]);
    push_relabel(Pseudoflow<Cap, Node>(nodes_.data(), arcs_.data(), members, *monitor_), tuning_);
    // The trees give the cut, and the next warm start. They now grow with no augmentation.
    clear_trees(part);
    allowance_ = {};
    solve_by_ibfs(part);
  }
  assert(part.size() > 64 || is_solved(part));
}

// The last arc of `v` takes the place of the one removed.
template <class Cap>
inline void Network<Cap>::remove_arc(Part& part, NodeId v, ArcId arc) {
  Node& node = nodes_[v];
  const ArcId last = --node.end;
  if (node.parent == arc) {
    node.parent = node.begin;
    if (node.label != 0) part.changed_.push_back(v);
  } else if (node.parent == last) {
    node.parent = arc;
  }
  if (arc == last) return;
  arcs_[arc] = arcs_[last];
  arcs_[arcs_[arc].reverse].reverse = arc;
}

template <class Cap>
void Network<Cap>::absorb(Part& part, NodeId v, Side terminal) {
  Node& node = nodes_[v];
  for (ArcId a = node.begin; a < node.end; ++a) {
    const Arc<Cap> arc = arcs_[a];
    remove_arc(part, arc.head, arc.reverse);
    add_excess(part, arc.head, terminal == kSource ? arc.residual : -arc.reverse_residual());
  }
  part.num_edges_ -= node.end - node.begin;
  monitor_->count_arcs(node.end - node.begin, 4);
  monitor_->count_work(4);
  for (int run = 2; run >= 0; --run) {
    if (node.position >= part.bounds_[run]) move_to(part, v, part.bounds_[run]++);
  }
  node.end = node.begin;
  node.label = 0;
  part.total_excess_ -= std::exchange(node.excess, Cap{0});
}

// Calls `crossing(inside, outside, weight)` for each edge that it removes.
template <class Cap>
template <class Crossing>
void Network<Cap>::detach_smaller(Part& part, Part& smaller, Crossing crossing) {
  const Side side = part.smaller_side();
  const Span<const NodeId> moving = part.nodes(side);
  const NodeId cut = part.cut();
  smaller.changed_.clear();
  std::int64_t inner_arcs = 0;
  smaller.total_excess_ = 0;
  for (const NodeId v : moving) {
    Node& node = nodes_[v];
    part.num_edges_ -= node.end - node.begin;
    part.total_excess_ -= node.excess;
    smaller.total_excess_ += node.excess;
    monitor_->count_arcs(node.end - node.begin, 3);
    for (ArcId a = node.end; a-- > node.begin;) {
      if ((nodes_[arcs_[a].head].position < cut) == (side == kSource)) continue;
      const Arc<Cap> arc = arcs_[a];
      remove_arc(part, arc.head, arc.reverse);
      remove_arc(smaller, v, a);
      crossing(v, arc.head, arc.weight());
    }
    inner_arcs += node.end - node.begin;
  }
  smaller.num_edges_ = inner_arcs / 2;
  part.num_edges_ += smaller.num_edges_;

  // One spare place at each end, for a contracted node.
  const auto size = static_cast<NodeId>(moving.size());
  const NodeId shift = 1 - (side == kSource ? part.bounds_[0] : cut);
  smaller.members_.resize(size + 2);
  for (const NodeId v : moving) smaller.members_[nodes_[v].position += shift] = v;
  for (std::size_t i = 0; i < part.bounds_.size(); ++i) {
    smaller.bounds_[i] = std::clamp(part.bounds_[i] + shift, 1, size + 1);
    part.bounds_[i] = side == kSource ? std::max(part.bounds_[i], cut) : std::min(part.bounds_[i], cut);
  }
  std::swap(smaller.frontier_[side], part.frontier_[side]);
  part.frontier_[side].clear();
  smaller.frontier_[opposite(side)].clear();
}

template <class Cap>
void Network<Cap>::split(Part& part, Part& smaller, std::array<Side, 2> beyond) {
  // A cut edge is saturated from the source side. So its residual in the other direction is twice its weight.
  const Side side = part.smaller_side();
  const Side other = opposite(side);
  detach_smaller(part, smaller, [&](NodeId inside, NodeId outside, Cap weight) {
    if (beyond[side] == side) add_excess(smaller, inside, signed_for(side, weight + weight));
    if (beyond[other] == other) add_excess(part, outside, signed_for(other, weight + weight));
  });
}

template <class Cap>
typename Network<Cap>::Contraction Network<Cap>::split_and_contract(Part& part, Part& smaller) {
  const Side side = part.smaller_side();
  const Side other = opposite(side);
  Contraction result{{}, Cap{0}};
  link_of_.resize(nodes_.size(), 0);
  const auto link = [&](Array<Link>& links, NodeId v, Cap weight) {
    const auto known = static_cast<std::size_t>(link_of_[v]);
    if (known < links.size() && links[known].node == v) {
      links[known].weight += weight;
    } else {
      link_of_[v] = static_cast<NodeId>(links.size());
      links.push_back({v, weight});
    }
  };
  for (Array<Link>& links : links_) links.clear();
  detach_smaller(part, smaller, [&](NodeId inside, NodeId outside, Cap weight) {
    link(links_[side], inside, weight);
    link(links_[other], outside, weight);
    result.cost += weight;
  });
  result.added[side] = add_node(smaller, side, links_[side]);
  result.added[other] = add_node(part, other, links_[other]);
  return result;
}

// Each linked node has just lost an arc, which leaves a place for its new one. The new edges carry the cut's
// flow.
template <class Cap>
NodeId Network<Cap>::add_node(Part& part, Side side, const Array<Link>& links) {
  make_space_for_arcs(arcs_, links.size(), *monitor_);
  monitor_->count_arcs(static_cast<std::int64_t>(links.size()));
  const NodeId added = num_nodes();
  const auto begin = static_cast<ArcId>(arcs_.size());
  Cap cost = 0;
  for (const Link& link : links) {
    const ArcId slot = nodes_[link.node].end++;
    const Cap total = link.weight + link.weight;
    const Cap towards = side == kSource ? Cap{0} : total;
    arcs_[slot] = {added, static_cast<ArcId>(arcs_.size()), towards, total};
    arcs_.push_back({link.node, slot, total - towards, total});
    cost += link.weight;
  }
  // The other tree is empty, and the place beyond it is spare.
  std::array<NodeId, 4>& bounds = part.bounds_;
  const NodeId position = side == kSource ? bounds[3] : bounds[0] - 1;
  if (side == kSource) {
    bounds[2] = ++bounds[3];
  } else {
    bounds[1] = --bounds[0];
  }
  part.members_[position] = added;
  part.num_edges_ += static_cast<std::int64_t>(links.size());
  nodes_.push_back({begin, static_cast<ArcId>(arcs_.size()), begin, 0, position, Cap{0}});
  add_excess(part, added, signed_for(side, cost));
  return added;
}

template <class Cap>
bool Network<Cap>::is_solved(const Part& part) const {
  std::int64_t num_arcs = 0;
  Int128 total_excess = 0;
  for (const NodeId v : part.nodes()) {
    const Node& node = nodes_[v];
    total_excess += node.excess;
    const Side side = side_of(part, v);
    const bool in_tree = node.position < part.bounds_[1] || node.position >= part.bounds_[2];
    if (!holds(part, v) || in_tree != (node.label != 0)) return false;
    if (signed_for(side, node.label) < 0 || signed_for(side, node.excess) < 0) return false;
    if (!in_tree && node.excess != 0) return false;
    if (in_tree && node.excess == 0) {
      if (node.parent < node.begin || node.parent >= node.end) return false;
      const Arc<Cap>& up = arcs_[node.parent];
      if (nodes_[up.head].label != node.label - signed_for(side, 1)) return false;
      if ((side == kSource ? up.reverse_residual() : up.residual) == 0) return false;
    }
    for (const Arc<Cap>& arc : arcs(v)) {
      const Arc<Cap>& reverse = arcs_[arc.reverse];
      if (!holds(part, arc.head) || reverse.head != v || arc.residual < 0) return false;
      if (reverse.residual != arc.reverse_residual()) return false;
      if (side == kSource && side_of(part, arc.head) == kSink && arc.residual != 0) return false;
      ++num_arcs;
    }
  }
  return num_arcs == 2 * part.num_edges_ && total_excess == part.total_excess_;
}

template class Network<std::int32_t>;
template class Network<std::int64_t>;
template class Network<Int128>;

}  // namespace orderedcuts::detail
