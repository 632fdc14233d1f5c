// All the nodes start in the sink, and all but one leave it, in an order that spreads those that remain over
// the graph.
//
// Invariant: each side of the family is contracted, and no other minimum cut lies outside the sink. So the
// new cuts that arise when the node u leaves all hold u, and are the minimum cuts between u and the sink. One
// flow gives a maximal chain of them: the nodes that u reaches, and then one strong component of the residual
// graph at a time. The chain's largest side is contracted in turn, so no later search enters it.
#include "minimum_cuts/nested_family.hpp"

#include <algorithm>
#include <numeric>

#include "gomory_hu/adaptive_order.hpp"
#include "support/disjoint_sets.hpp"
#include "support/scramble.hpp"
#include "support/strong_components.hpp"

namespace orderedcuts::detail {
namespace {

constexpr ArcId kNoArc = ~ArcId{0};

template <class Cap>
class ShrinkingSink {
 public:
  ShrinkingSink(const EdgeList<Cap>& graph, Cap cost, Context context)
      : cost_(cost),
        monitor_(context.monitor),
        sets_(graph.num_nodes),
        nodes_(graph.num_nodes),
        arcs_(2 * graph.edges.size()),
        amount_(graph.num_nodes, Cap{0}) {
    for (NodeId v = 0; v < graph.num_nodes; ++v) nodes_[v] = {kNoArc, kNoArc, v, kInSink, 0};
    Array<Cap> degree(graph.num_nodes, Cap{0});  // It stops just above the cost, as it need not fit `Cap`.
    ArcId arc = 0;
    for_each(graph.edges, monitor_, [&](const Edge<Cap>& edge) {
      arcs_[arc] = {edge.head, std::exchange(nodes_[edge.tail].first_arc, arc), edge.weight};
      arcs_[arc + 1] = {edge.tail, std::exchange(nodes_[edge.head].first_arc, arc + 1), edge.weight};
      arc += 2;
      for (const NodeId v : {edge.tail, edge.head})
        degree[v] = std::min<Cap>(degree[v] + edge.weight, cost + 1);
    });
    family_.parent.assign(graph.num_nodes, kNoNode);
    for (const Cap own : degree) family_.is_cut.push_back(own == cost ? 1 : 0);
  }

  void take_out(NodeId u) {
    nodes_[u].state = kOpen;
    if (send_flow(u)) {
      add_chain();
      if (side_.size() > 1) contract_side();
      nodes_[sets_.leader(u)].state = kOpen;
    }
    for (const NodeId v : escaping_) nodes_[v].state = kOpen;
    escaping_.clear();
    for (const ArcId arc : used_) {
      arcs_[arc].residual = arcs_[arc ^ 1].residual = (arcs_[arc].residual + arcs_[arc ^ 1].residual) >> 1;
    }
    used_.clear();
  }

  NestedFamily finish() {
    std::replace(family_.parent.begin(), family_.parent.end(), kNoNode,
                 static_cast<NodeId>(family_.parent.size()));
    family_.parent.push_back(kNoNode);
    family_.is_cut.push_back(0);
    return std::move(family_);
  }

 private:
  // A node escapes if a residual path is known to lead from it to the sink.
  enum State : std::uint8_t { kOpen, kReached, kInSide, kEscapes, kInSink };
  struct Node {
    ArcId first_arc;
    ArcId parent_arc;  // In the current search.
    NodeId item;
    State state;
    NodeId place;  // In `queue_`.
  };
  // The arcs 2e and 2e + 1 belong to the edge e.
  struct ListedArc {
    NodeId head;
    ArcId next;
    Cap residual;
  };

  NodeId head_of(ArcId arc) { return arcs_[arc].head = sets_.leader(arcs_[arc].head); }

  // Searches breadth-first over the arcs whose residual exceeds `light`. `on_exit(v, arc)` gets each arc to
  // the sink or to a node that escapes, and returns whether to go on with v. `is_done()` ends the search. It
  // leaves the nodes that it has reached in `queue_`.
  template <class OnExit, class IsDone>
  void search(NodeId from, Cap light, OnExit on_exit, IsDone is_done) {
    queue_.assign(1, from);
    nodes_[from].state = kReached;
    nodes_[from].parent_arc = kNoArc;
    for (std::size_t i = 0; i < queue_.size() && !is_done(); ++i) {
      const NodeId v = queue_[i];
      for (ArcId arc = nodes_[v].first_arc; arc != kNoArc; arc = arcs_[arc].next) {
        monitor_.count_arcs(1, 2);
        if (arcs_[arc].residual <= light) continue;
        const NodeId head = head_of(arc);
        if (nodes_[head].state >= kEscapes && !on_exit(v, arc)) break;
        if (nodes_[head].state != kOpen) continue;
        nodes_[head].state = kReached;
        nodes_[head].parent_arc = arc;
        queue_.push_back(head);
      }
    }
    for (const NodeId v : queue_) nodes_[v].state = kOpen;
  }

  ArcId arc_before(ArcId arc) { return nodes_[head_of(arc ^ 1)].parent_arc; }

  // Returns whether a maximum flow from `u` has the value `cost_`. If so, `queue_` holds the nodes that `u`
  // reaches. Light arcs make short paths that carry little, so a flow that takes many searches goes on by
  // capacity scaling.
  bool send_flow(NodeId u) {
    constexpr int kPlainSearches = 4;
    Cap flow = 0;
    Cap light = 0;
    for (std::int64_t searches = 0; flow <= cost_; ++searches) {
      if (searches == kPlainSearches) light = (cost_ - flow) >> 2;
      Cap unseen = std::max(cost_ - flow, Cap{1});
      exits_.clear();
      const auto note_exit = [&](NodeId v, ArcId arc) {
        exits_.push_back({v, arc});
        return (unseen -= std::min(unseen, arcs_[arc].residual)) != 0;
      };
      search(u, light, note_exit, [&] { return unseen == 0; });
      if (exits_.empty() && light == 0) break;
      if (!exits_.empty()) flow += send_along_tree(cost_ - flow + 1);
      light = std::min(exits_.empty() ? light >> 3 : light, std::max(cost_ - flow, Cap{0}) >> 2);
    }
    return flow == cost_;
  }

  // Sends as much as the tree of the last search can carry to `exits_`, up to `most`, and returns that
  // amount. It takes two sweeps over the tree, however many paths that makes.
  Cap send_along_tree(Cap most) {
    const auto raise = [&](NodeId v, Cap amount) { amount_[v] += std::min(amount, most - amount_[v]); };
    const auto send = [&](NodeId tail, ArcId arc, Cap amount) {
      amount = std::min(amount, amount_[tail]);
      if (amount != 0 && arcs_[arc].residual == arcs_[arc ^ 1].residual) used_.push_back(arc);
      arcs_[arc].residual -= amount;
      arcs_[arc ^ 1].residual += amount;
      amount_[tail] -= amount;
      return amount;
    };
    // From the leaves up, `amount_` becomes what each subtree can take.
    for (const auto& [v, arc] : exits_) raise(v, arcs_[arc].residual);
    for (std::size_t i = queue_.size() - 1; i > 0; --i) {
      Cap& amount = amount_[queue_[i]];
      if (amount == 0) continue;
      const ArcId arc = nodes_[queue_[i]].parent_arc;
      amount = std::min(amount, arcs_[arc].residual);
      raise(head_of(arc ^ 1), amount);
    }
    // From the root down, it becomes what each node has got and not yet passed on.
    const Cap sent = amount_[queue_[0]];
    for (const NodeId v : span_of(queue_, 1, queue_.size())) {
      const ArcId arc = nodes_[v].parent_arc;
      if (amount_[v] != 0) amount_[v] = send(head_of(arc ^ 1), arc, amount_[v]);
    }
    for (const auto& [v, arc] : exits_) send(v, arc, arcs_[arc].residual);
    monitor_.count_arcs(static_cast<std::int64_t>(2 * (queue_.size() + exits_.size())));
    return sent;
  }

  // Returns false if `v` cannot reach the sink. `queue_` then holds the nodes outside the side that it
  // reaches.
  bool escapes(NodeId v) {
    ArcId exit = kNoArc;
    search(
        v, Cap{0}, [&](NodeId /*tail*/, ArcId arc) { return (exit = arc) == kNoArc; },
        [&] { return exit != kNoArc; });
    for (ArcId arc = exit; arc != kNoArc; arc = arc_before(arc)) {
      escaping_.push_back(head_of(arc ^ 1));
      nodes_[escaping_.back()].state = kEscapes;
    }
    return exit != kNoArc;
  }

  // Each further part of the chain has an edge to the side so far, as the graph is connected.
  void add_chain() {
    side_.clear();
    top_item_ = kNoNode;
    add_to_side(span_of(queue_));
    for (std::size_t i = 0; i < side_.size(); ++i) {
      for (ArcId arc = nodes_[side_[i]].first_arc; arc != kNoArc; arc = arcs_[arc].next) {
        monitor_.count_arcs(1, 2);
        if (nodes_[head_of(arc)].state == kOpen && !escapes(head_of(arc))) add_components();
      }
    }
  }

  void add_components() {
    if (queue_.size() == 1) return add_to_side(span_of(queue_));
    for (std::size_t i = 0; i < queue_.size(); ++i) nodes_[queue_[i]].place = static_cast<NodeId>(i);
    Digraph residual;
    for (const NodeId v : queue_) {
      for (ArcId arc = nodes_[v].first_arc; arc != kNoArc; arc = arcs_[arc].next) {
        const Node& head = nodes_[head_of(arc)];
        if (arcs_[arc].residual != 0 && head.state == kOpen) residual.heads.push_back(head.place);
      }
      residual.finish_node();
    }
    StrongComponents components = strong_components(residual, monitor_);
    Array<NodeId>& nodes = components.nodes;
    for (std::size_t first = 0, end = 0; first < nodes.size(); first = end) {
      const NodeId component = components.of[nodes[first]];
      for (; end < nodes.size() && components.of[nodes[end]] == component; ++end)
        nodes[end] = queue_[nodes[end]];
      add_to_side(span_of(nodes, first, end));
    }
  }

  void add_to_side(Span<NodeId> nodes) {
    for (const NodeId v : nodes) {
      nodes_[v].state = kInSide;
      side_.push_back(v);
    }
    if (side_.size() == 1) {
      top_item_ = side_[0];
      return;
    }
    const auto item = static_cast<NodeId>(family_.parent.size());
    for (const NodeId v : nodes) family_.parent[nodes_[v].item] = item;
    if (top_item_ != kNoNode) family_.parent[top_item_] = item;
    top_item_ = item;
    family_.parent.push_back(kNoNode);
    family_.is_cut.push_back(1);
  }

  // It sums parallel edges, and leaves the others of them with no capacity. The flow fills every arc that it
  // keeps.
  void contract_side() {
    ArcId first_arc = kNoArc;
    for (const NodeId v : side_) {
      for (ArcId next = nodes_[v].first_arc; next != kNoArc;) {
        const ArcId arc = std::exchange(next, arcs_[next].next);
        const NodeId head = head_of(arc);
        if (nodes_[head].state == kInSide || arcs_[arc ^ 1].residual == 0) continue;
        const auto place = static_cast<std::size_t>(nodes_[head].place);
        if (place < boundary_.size() && arcs_[boundary_[place]].head == head) {
          arcs_[boundary_[place] ^ 1].residual += std::exchange(arcs_[arc ^ 1].residual, Cap{0});
          continue;
        }
        nodes_[head].place = static_cast<NodeId>(boundary_.size());
        boundary_.push_back(arc);
        arcs_[arc].next = std::exchange(first_arc, arc);
      }
    }
    boundary_.clear();
    for (const NodeId v : side_) sets_.unite(v, side_[0]);
    nodes_[sets_.leader(side_[0])] = {first_arc, kNoArc, top_item_, kOpen, 0};
  }

  Cap cost_;
  ProgressMonitor& monitor_;
  DisjointSets sets_;  // A contracted side goes by its leader.
  Array<Node> nodes_;
  Array<ListedArc> arcs_;
  Array<Cap> amount_;  // By node. It is 0 outside `send_along_tree`.
  NestedFamily family_;

  // These belong to the node that is being taken out.
  Array<NodeId> queue_;
  Array<std::pair<NodeId, ArcId>> exits_;  // The arcs into the sink that a search has seen, with their tails.
  Array<NodeId> side_;
  NodeId top_item_ = kNoNode;  // That of `side_`.
  Array<NodeId> escaping_;
  Array<ArcId> used_;  // The arcs that carry flow.
  Array<ArcId> boundary_;
};

// The nodes leave in sweeps by id, each of which takes a random half of the rest. Hubs stay longest, as flows
// to them are short.
template <class Cap>
Array<NodeId> leaving_order(const EdgeList<Cap>& graph, Context context) {
  constexpr int kSweeps = 32;
  Array<ArcId> rank(graph.num_nodes, 0);
  for_each(graph.edges, context.monitor, [&](const Edge<Cap>& edge) { kCountBothEnds(edge, rank.data()); });
  for (NodeId v = 0; v < graph.num_nodes; ++v)
    rank[v] = kSweeps * hub_rank(rank[v]) + kSweeps - 1 - bit_length(scramble(v) >> 33);
  Array<NodeId> order(graph.num_nodes);
  distribute(
      rank, std::size_t{kSweeps} * kSweeps, context, [](ArcId key, ArcId* counts) { ++counts[key]; },
      [&](const ArcId& key, ArcId* places) {
        order[places[key]++] = static_cast<NodeId>(&key - rank.data());
      });
  return order;
}

}  // namespace

template <class Cap>
NestedFamily maximal_nested_family(const EdgeList<Cap>& graph, Cap cost, Context context) {
  const Array<NodeId> order = leaving_order(graph, context);
  ShrinkingSink<Cap> sink(graph, cost, context);
  for (const NodeId v : span_of(order, 0, order.size() - 1)) sink.take_out(v);
  NestedFamily family = sink.finish();
  family.is_cut[order.back()] = 0;  // The cut around the chosen node goes by its other side.
  return family;
}

template NestedFamily maximal_nested_family(const EdgeList<std::int32_t>&, std::int32_t, Context);
template NestedFamily maximal_nested_family(const EdgeList<std::int64_t>&, std::int64_t, Context);
template NestedFamily maximal_nested_family(const EdgeList<Int128>&, Int128, Context);

}  // namespace orderedcuts::detail
