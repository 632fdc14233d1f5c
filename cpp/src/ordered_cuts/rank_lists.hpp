// Disjoint lists of nodes, each in the order of one fixed ranking, that follow the splits of a network.
#pragma once

#include <algorithm>

#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// The lists hold ranks: positions in the order.
class RankLists {
 public:
  struct List {
    NodeId first = kNoNode;
    NodeId size = 0;
  };

  /// One list, of the ranks from `first` up to `end`.
  List reset(NodeId first, NodeId end) {
    links_.resize(end);
    for (NodeId r = first; r < end; ++r)
      links_[r] = {r == first ? kNoNode : r - 1, r + 1 == end ? kNoNode : r + 1};
    return {first < end ? first : kNoNode, end - first};
  }

  [[nodiscard]] NodeId next(NodeId rank) const { return links_[rank].next; }
  [[nodiscard]] NodeId previous(NodeId rank) const { return links_[rank].previous; }

  void remove(List& list, NodeId rank) {
    const Links links = links_[rank];
    (links.previous == kNoNode ? list.first : links_[links.previous].next) = links.next;
    if (links.next != kNoNode) links_[links.next].previous = links.previous;
    --list.size;
  }

  /// Moves `ranks`, which it sorts, from `from` to a new list. O(L log L) for L ranks.
  List extract(List& from, Array<NodeId>& ranks) {
    std::sort(ranks.begin(), ranks.end());
    for (const NodeId rank : ranks) remove(from, rank);
    for (std::size_t i = 0; i < ranks.size(); ++i) {
      links_[ranks[i]] = {i == 0 ? kNoNode : ranks[i - 1], i + 1 == ranks.size() ? kNoNode : ranks[i + 1]};
    }
    return {ranks.empty() ? kNoNode : ranks.front(), static_cast<NodeId>(ranks.size())};
  }

 private:
  struct Links {
    NodeId previous;
    NodeId next;
  };
  Array<Links> links_;
};

}  // namespace orderedcuts::detail
