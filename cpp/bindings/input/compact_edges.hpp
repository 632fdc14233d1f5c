// Numbers the integer labels at the ends of edges 0, 1, 2, ... in ascending order.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <vector>

#include "graph/validate.hpp"
#include "input/id_map.hpp"
#include "orderedcuts/graph_view.hpp"
#include "support/radix_sort.hpp"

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

/// The positions of `labels` in ascending order of label, by a radix sort on each half.
inline Array<std::uint64_t> ascending_positions(const Array<std::int64_t>& labels, Context context) {
  Array<std::uint64_t> order(labels.size());
  std::iota(order.begin(), order.end(), 0);
  for (const int shift : {32, 0}) {
    Array<std::uint64_t> words(order.size());
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::uint64_t key = static_cast<std::uint64_t>(labels[order[i]]) ^ std::uint64_t{1} << 63;
      words[i] = key << shift >> 32 << 32 | i;
    }
    sort_by_high_half(words, context);
    for (std::uint64_t& word : words) word = order[word & 0xFFFFFFFF];
    order.swap(words);
  }
  return order;
}

/// With two threads, each column gets a table of its own.
inline CompactEdges compact_by_hashing(const Column<std::int64_t>& tails, const Column<std::int64_t>& heads,
                                       Context context) {
  const std::size_t tables = std::min<std::size_t>(2, num_chunks(tails.size(), context));
  const auto for_columns = [&](auto visit) {
    for_chunks(2, tables, context,
               [&](std::size_t table, std::size_t first, std::size_t end, Context /*own*/) {
                 for (std::size_t column = first; column < end; ++column) visit(table, column);
               });
  };
  std::array<IdMap, 2> maps;
  std::array<Array<NodeId>, 2> ids;
  for_columns([&](std::size_t table, std::size_t column) {
    ids[column] = maps[table].add_all(column == 0 ? tails : heads);
  });

  std::array<Array<NodeId>, 2> rank{Array<NodeId>(), maps[0].add_all(maps[1].labels())};
  std::vector<std::int64_t> labels;
  rank[0].resize(maps[0].labels().size());
  for (const std::uint64_t id : ascending_positions(maps[0].labels(), context)) {
    rank[0][id] = static_cast<NodeId>(labels.size());
    labels.push_back(maps[0].labels()[id]);
  }
  for (NodeId& id : rank[1]) id = rank[0][id];
  for_columns([&](std::size_t table, std::size_t column) {
    for (NodeId& id : ids[column]) id = rank[table][id];
  });
  return {std::move(ids[0]), std::move(ids[1]), std::move(labels)};
}

inline CompactEdges compact_edges(const Column<std::int64_t>& tails, const Column<std::int64_t>& heads,
                                  Context context) {
  const std::uint64_t most_for_table = std::min<std::uint64_t>(tails.size() + heads.size(), kMaxNodes);
  std::int64_t low = std::numeric_limits<std::int64_t>::max();
  std::int64_t high = std::numeric_limits<std::int64_t>::min();
  const auto span = [&] { return static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low); };
  for (const auto& column : {tails, heads}) {
    for (std::size_t i = 0; i < column.size(); ++i) {
      const std::int64_t label = column[i];
      low = std::min(low, label);
      high = std::max(high, label);
      if (span() >= most_for_table) return compact_by_hashing(tails, heads, context);
    }
  }
  return compact_by_table(tails, heads, low, span());
}

}  // namespace orderedcuts::detail
