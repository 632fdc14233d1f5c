// From the caller's arrays to an edge list in the narrowest capacity type. Each value is checked as it is
// read, and all later steps use the list alone, so a thread that writes to the arrays cannot upset them.
#pragma once

#include <cstdint>
#include <exception>
#include <stdexcept>
#include <utility>
#include <vector>

#include "exact/scale.hpp"
#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// What one thread has read of the caller's edges.
struct ChunkSummary {
  std::size_t first = 0;  ///< Where it stores them.
  std::size_t kept = 0;
  Int128 total = 0;
  std::int64_t rounded = 0;
  bool fits = true;
  std::exception_ptr bad_edge;
};

/// Stores the edges from `first` up to `end` at `out + first` and on, without loops and zero weights. The
/// graph and the scale are copies, so that the compiler need not read them again after each store.
template <class Cap, class Weight>
// NOLINTNEXTLINE(performance-unnecessary-value-param)
ChunkSummary read_some_edges(const GraphView<Weight> graph, Scale scale, std::size_t first, std::size_t end,
                             Edge<Cap>* out, ProgressMonitor& monitor) {
  constexpr std::size_t kBatch = 1 << 14;
  std::size_t next = first;
  Int128 total = 0;
  for (std::size_t batch = first; batch < end; batch += kBatch) {
    monitor.count_arcs(static_cast<std::int64_t>(std::min(kBatch, end - batch)));
    try {
      for (std::size_t i = batch, last = std::min(end, batch + kBatch); i < last; ++i) {
        const Edge<Weight> edge = read_edge(graph, i);
        if (edge.weight == 0 || edge.tail == edge.head) continue;
        const Int128 units = scale.units(edge.weight);
        if (units > kMaxDegree<Cap>) return {0, 0, 0, 0, false, nullptr};
        out[next++] = {edge.tail, edge.head, static_cast<Cap>(units)};
        total += units;
        if (sizeof(Cap) == sizeof(Int128) && total > kMaxDegree<Cap>) return {0, 0, 0, 0, false, nullptr};
      }
    } catch (const std::invalid_argument&) {  // Held back, in case another thread finds an earlier one.
      return {0, 0, 0, 0, true, std::current_exception()};
    }
  }
  return {first, next - first, total, scale.rounded, true, nullptr};
}

/// Whether no weighted degree exceeds `kMaxDegree<Cap>`, given that no weight does.
template <class Cap>
bool degrees_fit(const EdgeList<Cap>& graph, ProgressMonitor& monitor) {
  Array<Cap> left(graph.num_nodes, kMaxDegree<Cap>);
  bool fits = true;
  for_each(graph.edges, monitor, [&fits, left = left.data()](const Edge<Cap> edge) {
    if (fits && ((left[edge.tail] -= edge.weight) < 0 || (left[edge.head] -= edge.weight) < 0)) fits = false;
  });
  return fits;
}

/// Reads all the edges into `list`. Returns false if a weighted degree exceeds `kMaxDegree<Cap>`.
template <class Cap, class Weight>
bool read_edges(const GraphView<Weight>& graph, Scale& scale, EdgeList<Cap>& list, Context context) {
  list.num_nodes = static_cast<NodeId>(graph.num_nodes());
  list.edges.resize(graph.num_edges());
  Edge<Cap>* const edges = list.edges.data();
  std::vector<ChunkSummary> chunks(num_chunks(graph.num_edges(), context));
  for_chunks(graph.num_edges(), chunks.size(), context,
             [&](std::size_t index, std::size_t first, std::size_t end, Context own) {
               chunks[index] = read_some_edges(graph, scale, first, end, edges, own.monitor);
             });
  ChunkSummary all;
  for (const ChunkSummary& chunk : chunks) {
    if (chunk.bad_edge) std::rethrow_exception(chunk.bad_edge);
    if (!chunk.fits || chunk.total > kMaxDegree<Int128> - all.total) return false;
    if (all.kept != chunk.first)
      std::copy(edges + chunk.first, edges + chunk.first + chunk.kept, edges + all.kept);
    all.kept += chunk.kept;
    all.total += chunk.total;
    all.rounded += chunk.rounded;
  }
  list.edges.resize(all.kept);
  if (all.total > kMaxDegree<Cap> && !degrees_fit(list, context.monitor)) return false;
  scale.rounded = all.rounded;
  return true;
}

/// The size of a solve's arena: the edge list, its arcs with their spare space, and a few arrays by node. A
/// larger arena would raise the peak of memory, since what has been touched of it stays resident.
template <class Cap, class Weight>
std::size_t arena_bytes(const GraphView<Weight>& graph) {
  return (11 * graph.num_edges() / 2 + 7 * static_cast<std::size_t>(graph.num_nodes())) * sizeof(Edge<Cap>);
}

/// Returns `solve(EdgeList<Cap>&&, const Scale&)` for the narrowest `Cap` of at least `least_bits` bits that
/// holds `graph` on `scale`. The graph must have passed `check_shape`.
template <class Weight, class Solve>
auto with_exact_graph(const GraphView<Weight>& graph, Scale scale, int least_bits, Context context,
                      Solve solve) {
  if (least_bits <= 32) {
    const ArenaScope arena(arena_bytes<std::int32_t>(graph));
    if (EdgeList<std::int32_t> list; read_edges(graph, scale, list, context))
      return solve(std::move(list), scale);
  }
  if (least_bits <= 64) {
    const ArenaScope arena(arena_bytes<std::int64_t>(graph));
    if (EdgeList<std::int64_t> list; read_edges(graph, scale, list, context))
      return solve(std::move(list), scale);
  }
  const ArenaScope arena(arena_bytes<Int128>(graph));
  EdgeList<Int128> list;
  if (!read_edges(graph, scale, list, context)) throw_graph_changed();
  return solve(std::move(list), scale);
}

}  // namespace orderedcuts::detail
