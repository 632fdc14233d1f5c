// An adjacency matrix as an edge list. A symmetric matrix and either of its triangles give the same list: the
// entries above the diagonal, row by row. As in validate.hpp, each value is checked every time it is read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <vector>

#include "graph/validate.hpp"
#include "orderedcuts/graph_view.hpp"

namespace orderedcuts::detail {

/// A square matrix. Row i has the entries from `starts[i]` up to `starts[i + 1]`, whose columns ascend.
template <class Weight>
struct CompressedRows {
  NodeId size;
  Column<std::int64_t> starts;
  Column<std::int64_t> columns;
  Column<Weight> values;

  [[nodiscard]] std::size_t start(NodeId row) const { return below(starts[row], columns.size() + 1); }

  /// Calls `visit(row, column, position)` for each entry.
  template <class Visit>
  void for_each(Visit visit) const {
    below(size, starts.size());
    below(static_cast<std::int64_t>(columns.size()), values.size() + 1);
    for (NodeId row = 0; row < size; ++row) {
      for (std::size_t i = start(row), end = start(row + 1); i < end; ++i) {
        visit(row, static_cast<NodeId>(below(columns[i], size)), i);
      }
    }
  }

 private:
  static std::size_t below(std::int64_t index, std::size_t limit) {
    if (static_cast<std::uint64_t>(index) >= limit) {
      throw std::invalid_argument("the sparse matrix is damaged: an index is out of range");
    }
    return static_cast<std::size_t>(index);
  }
};

template <class Weight>
struct EdgeColumns {
  std::vector<NodeId> tails;
  std::vector<NodeId> heads;
  std::vector<Weight> weights;

  explicit EdgeColumns(std::size_t size) : tails(size), heads(size), weights(size) {}

  void set(std::size_t i, NodeId tail, NodeId head, Weight weight) {
    if (i >= tails.size()) throw_graph_changed();
    tails[i] = tail;
    heads[i] = head;
    weights[i] = weight;
  }
};

/// Whether each entry above the diagonal has its mirror image. They come in the order of the mirror's row.
template <class Weight>
bool is_mirrored(const CompressedRows<Weight>& matrix, const EdgeColumns<Weight>& above) {
  std::vector<std::size_t> next(matrix.size);
  for (NodeId row = 0; row < matrix.size; ++row) next[row] = matrix.start(row);
  bool same = true;
  for (std::size_t edge = 0; edge < above.tails.size(); ++edge) {
    const std::size_t i = next[above.heads[edge]]++;
    if (i >= matrix.start(above.heads[edge] + 1)) return false;
    same &= matrix.columns[i] == above.tails[edge] && matrix.values[i] == above.weights[edge];
  }
  return same;
}

/// Nothing, if both triangles have entries and they disagree.
template <class Weight>
std::optional<EdgeColumns<Weight>> fold_matrix(const CompressedRows<Weight>& matrix) {
  std::size_t above = 0;
  std::size_t below = 0;
  matrix.for_each([&](NodeId row, NodeId column, std::size_t /*position*/) {
    above += column > row ? 1 : 0;
    below += column < row ? 1 : 0;
  });
  if (above != 0 && below != 0 && above != below) return std::nullopt;

  EdgeColumns<Weight> edges(above != 0 ? above : below);
  if (above != 0) {
    std::size_t next = 0;
    matrix.for_each([&](NodeId row, NodeId column, std::size_t i) {
      if (column > row) edges.set(next++, row, column, matrix.values[i]);
    });
    if (below != 0 && !is_mirrored(matrix, edges)) return std::nullopt;
    return edges;
  }
  std::vector<std::size_t> next(matrix.size + 1);
  matrix.for_each([&](NodeId row, NodeId column, std::size_t /*position*/) {
    if (column < row) ++next[column + 1];
  });
  std::partial_sum(next.begin(), next.end(), next.begin());
  matrix.for_each([&](NodeId row, NodeId column, std::size_t i) {
    if (column < row) edges.set(next[column]++, column, row, matrix.values[i]);
  });
  return edges;
}

}  // namespace orderedcuts::detail
