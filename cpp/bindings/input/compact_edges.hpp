// Numbers the integer labels at the ends of edges 0, 1, 2, ... in ascending order.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "graph/validate.hpp"
#include "input/id_map.hpp"
#include "orderedcuts/graph_view.hpp"
#include "support/array.hpp"

namespace orderedcuts::detail {

/// Edges on the ids 0 to n - 1, where id i stands for `labels[i]`.
struct CompactEdges {
  Array<NodeId> tails;
  Array<NodeId> heads;
  std::vector<std::int64_t> labels;

  void renumber(const std::vector<NodeId>& new_id) {
    for (NodeId& id : tails) id = new_id[id];
    for (NodeId& id : heads) id = new_id[id];
  }
};

/// For labels from `low` to `low + span`.
inline CompactEdges compact_by_table(const Column<std::int64_t>& tails, const Column<std::int64_t>& heads,
                                     std::int64_t low, std::uint64_t span) {
  std::vector<NodeId> rank(span + 1, -1);
  const auto offsets = [&](const Column<std::int64_t>& labels) {
    Array<NodeId> ids(labels.size());
    for (std::size_t i = 0; i < ids.size(); ++i) {
      const std::uint64_t offset = static_cast<std::uint64_t>(labels[i]) - static_cast<std::uint64_t>(low);
      if (offset > span) throw_graph_changed();
      rank[offset] = 0;
      ids[i] = static_cast<NodeId>(offset);
    }
    return ids;
  };
  CompactEdges edges{offsets(tails), offsets(heads), {}};
  for (std::size_t offset = 0; offset < rank.size(); ++offset) {
    if (rank[offset] < 0) continue;
    rank[offset] = static_cast<NodeId>(edges.labels.size());
    edges.labels.push_back(low + static_cast<std::int64_t>(offset));
  }
  if (edges.labels.size() < rank.size()) edges.renumber(rank);
  return edges;
}

inline CompactEdges compact_by_hashing(const Column<std::int64_t>& tails, const Column<std::int64_t>& heads) {
  IdMap map;
  CompactEdges edges{map.add_all(tails), map.add_all(heads), map.labels()};
  std::sort(edges.labels.begin(), edges.labels.end());
  std::vector<NodeId> rank(edges.labels.size());
  for (std::size_t i = 0; i < rank.size(); ++i) rank[map.find(edges.labels[i])] = static_cast<NodeId>(i);
  edges.renumber(rank);
  return edges;
}

inline CompactEdges compact_edges(const Column<std::int64_t>& tails, const Column<std::int64_t>& heads) {
  std::int64_t low = std::numeric_limits<std::int64_t>::max();
  std::int64_t high = std::numeric_limits<std::int64_t>::min();
  for (const auto& column : {tails, heads}) {
    for (std::size_t i = 0; i < column.size(); ++i) {
      const std::int64_t label = column[i];
      low = std::min(low, label);
      high = std::max(high, label);
    }
  }
  const std::uint64_t span = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
  const bool dense = span < std::min<std::uint64_t>(tails.size() + heads.size(), kMaxNodes);
  return dense ? compact_by_table(tails, heads, low, span) : compact_by_hashing(tails, heads);
}

}  // namespace orderedcuts::detail
