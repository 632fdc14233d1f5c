// A maximal nested family holds a cycle of the cactus as a binary tree: each of those sides is the union of
// two cuts, and is called a pair here. A pair's children are joined by edges of half the minimum cut's cost.
// If one child is a chain itself, and all those edges meet its first or its last interval, then that interval
// and the other child form a minimum cut that crosses the chain. So the two belong to one chain. Otherwise
// the child is one interval of a new chain.
#include "minimum_cuts/chains.hpp"

#include <algorithm>
#include <array>

#include "support/ancestors.hpp"

namespace orderedcuts::detail {
namespace {

using TwoItems = std::array<NodeId, 2>;

class Chains {
 public:
  Chains(const NestedFamily& family, NodeId num_nodes, ProgressMonitor& monitor)
      : family_(family),
        monitor_(monitor),
        root_(static_cast<NodeId>(family.parent.size()) - 1),
        ends_(family.parent.size(), {kNoNode, kNoNode}),
        beside_(ends_),
        is_inner_(family.parent.size(), 0) {
    Array<NodeId> num_children(family.parent.size(), 0);
    for (NodeId item = 0; item < root_; ++item) {
      const NodeId parent = family.parent[item];
      if (num_children[parent]++ < 2 && family.is_cut[item] != 0)
        ends_[parent][num_children[parent] - 1] = item;
    }
    for (NodeId item = num_nodes; item <= root_; ++item) {
      if (num_children[item] != 2 || ends_[item][0] == kNoNode || ends_[item][1] == kNoNode)
        ends_[item][0] = kNoNode;
    }
  }

  void link(const Array<EdgeEnds>& edges, NodeId num_nodes) {
    const Array<Interval> place = lay_out(Array<NodeId>(num_nodes, 1), nullptr);
    const Array<Interval> met = where_siblings_meet(edges, place);
    for (NodeId pair = num_nodes; pair < root_; ++pair) {
      monitor_.count_work(8);
      if (!is_pair(pair)) continue;
      TwoItems inner{};
      for (const int i : {0, 1}) {
        const NodeId child = inner[i] = ends_[pair][i];
        for (int end = 0; end < 2 && is_pair(child); ++end) {
          const Interval last = place[ends_[child][end]];
          if (met[child].first < last.first || met[child].end > last.end) continue;
          is_inner_[child] = 1;
          inner[i] = ends_[child][end];
          ends_[pair][i] = ends_[child][1 - end];
        }
      }
      for (const int i : {0, 1}) beside_[inner[i]][beside_[inner[i]][0] == kNoNode ? 0 : 1] = inner[1 - i];
    }
  }

  // Gives each item its interval. With a cactus to fill, it keeps to the order of the chains.
  Array<Interval> lay_out(Array<NodeId> size, Cactus* cactus) const {
    size.resize(family_.parent.size(), 0);
    for (NodeId item = 0; item < root_; ++item) size[family_.parent[item]] += size[item];
    Array<Interval> place(size.size(), {kNoNode, kNoNode});
    Array<NodeId> next_free(size.size(), 0);
    for (NodeId item = root_; item-- > 0;) {
      monitor_.count_work(8);
      if (is_inner_[item] != 0) continue;
      if (place[item].first == kNoNode) {
        NodeId& first = next_free[family_.parent[item]];
        place[item] = {first, first + size[item]};
        first += size[item];
      }
      NodeId first = next_free[item] = place[item].first;
      if (cactus == nullptr || family_.is_cut[item] == 0) continue;
      if (!is_pair(item)) {
        cactus->singles.push_back(place[item]);
        continue;
      }
      cactus->bounds.push_back(first);
      for (NodeId before = kNoNode, part = ends_[item][0]; part != kNoNode;) {
        place[part] = {first, first + size[part]};
        cactus->bounds.push_back(first += size[part]);
        before = std::exchange(part, beside_[part][beside_[part][0] == before ? 1 : 0]);
        monitor_.count_work(8);
      }
      cactus->finish_chain();
    }
    return place;
  }

 private:
  [[nodiscard]] bool is_pair(NodeId item) const { return ends_[item][0] != kNoNode; }

  // For each item, the least interval that holds its ends of the edges to its siblings.
  [[nodiscard]] Array<Interval> where_siblings_meet(const Array<EdgeEnds>& edges,
                                                    const Array<Interval>& place) const {
    Array<NodeId> above(family_.parent.size(), kNoNode);  // Ancestors numbers the items backwards.
    for (NodeId item = 0; item < root_; ++item) above[root_ - item] = root_ - family_.parent[item];
    const Ancestors ancestors(above);
    Array<Interval> met(above.size(), {root_, 0});
    const auto widen = [&](NodeId item, NodeId node) {
      met[item] = {std::min(met[item].first, place[node].first), std::max(met[item].end, place[node].end)};
    };
    for_each(edges, monitor_, [&](EdgeEnds edge) {
      const Ancestors::Meeting meeting = ancestors.meet(root_ - edge.tail, root_ - edge.head);
      widen(root_ - meeting.from_a, edge.tail);
      widen(root_ - meeting.from_b, edge.head);
    });
    return met;
  }

  const NestedFamily& family_;
  ProgressMonitor& monitor_;
  NodeId root_;
  Array<TwoItems>
      ends_;  // Of a pair: the first and the last interval of its chain, and at first its children.
  Array<TwoItems> beside_;        // Of an interval of a chain: its neighbours there, in either order.
  Array<std::uint8_t> is_inner_;  // Whether a pair's chain has become a part of its parent's.
};

}  // namespace

Cactus cactus_of_family(const NestedFamily& family, const Array<EdgeEnds>& edges, const Array<NodeId>& size,
                        ProgressMonitor& monitor) {
  const auto n = static_cast<NodeId>(size.size());
  Chains chains(family, n, monitor);
  chains.link(edges, n);
  Cactus cactus;
  const Array<Interval> place = chains.lay_out(size, &cactus);
  for (const Interval interval : span_of(place, 0, size.size())) cactus.position.push_back(interval.first);
  return cactus;
}

}  // namespace orderedcuts::detail
