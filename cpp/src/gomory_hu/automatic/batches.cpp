#include "gomory_hu/automatic/batches.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <stdexcept>

#include "exact/exact_graph.hpp"
#include "gomory_hu/automatic/route_stats.hpp"
#include "gomory_hu/automatic/solve.hpp"
#include "graph/blocks.hpp"
#include "support/disjoint_sets.hpp"

namespace orderedcuts::detail {
namespace {

// However large the graph, its small blocks make about this many batches at most.
constexpr std::size_t kMostBatches = 1024;

template <class Cap>
constexpr std::size_t kWordsPerEdge = 2 + sizeof(Cap) / sizeof(Words::value_type);  // NOLINT(*-sizeof-*)

void check_batch(bool holds) {
  if (!holds) throw std::invalid_argument("a worker got a damaged batch of blocks");
}

void check_trees(bool holds) {
  if (!holds) throw std::invalid_argument("the executor gave back something other than the blocks' trees");
}

template <class Cap>
void pack(const Array<Edge<Cap>>& edges, Words& words) {
  static_assert(sizeof(Edge<Cap>) == kWordsPerEdge<Cap> * sizeof(Words::value_type));
  const std::size_t first = words.size();
  words.resize(first + edges.size() * kWordsPerEdge<Cap>);
  std::memcpy(&words[first], edges.data(), edges.size() * sizeof(Edge<Cap>));
}

// Takes `count` edges off the front of `words`. False unless they are there, and each is a proper edge.
template <class Cap>
bool unpack(Span<const std::int32_t>& words, std::int64_t count, EdgeList<Cap>& list,
            ProgressMonitor& monitor) {
  if (count < 1 || static_cast<std::uint64_t>(count) > words.size() / kWordsPerEdge<Cap>) return false;
  list.edges.resize(static_cast<std::size_t>(count));
  std::memcpy(static_cast<void*>(list.edges.data()), words.first, list.edges.size() * sizeof(Edge<Cap>));
  words.first += list.edges.size() * kWordsPerEdge<Cap>;
  bool proper = true;
  for_each(list.edges, monitor, [&](const Edge<Cap>& edge) {
    proper = proper && std::min(edge.tail, edge.head) >= 0 && edge.tail != edge.head &&
             std::max(edge.tail, edge.head) < list.num_nodes && edge.weight > 0 &&
             edge.weight <= kMaxDegree<Cap>;
  });
  return proper;
}

// Whether the components of `forest` are the runs of `sizes` nodes.
template <class Cap>
bool spans_each(const EdgeList<Cap>& forest, Span<const NodeId> sizes, ProgressMonitor& monitor) {
  DisjointSets parts(forest.num_nodes);
  for_each(forest.edges, monitor, [&](const Edge<Cap>& edge) { parts.unite(edge.tail, edge.head); });
  NodeId first = 0;
  for (const NodeId size : sizes) {
    for (NodeId v = first + 1; v < first + size; ++v) {
      if (parts.leader(v) != parts.leader(first)) return false;
    }
    if (parts.size(parts.leader(first)) != size) return false;
    first += size;
  }
  return true;
}

// The first block of each batch, and then the number of blocks. A large block is a batch of its own.
template <class Cap>
std::vector<std::size_t> batch_starts(const std::vector<EdgeList<Cap>>& blocks, std::size_t least_edges) {
  std::size_t total = 0;
  for (const EdgeList<Cap>& block : blocks) total += block.edges.size();
  const std::size_t edges_of_batch = std::max(least_edges, total / kMostBatches);
  std::vector<std::size_t> starts;
  std::size_t filled = edges_of_batch;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    if (filled >= edges_of_batch || blocks[b].edges.size() >= edges_of_batch) {
      starts.push_back(b);
      filled = 0;
    }
    filled += blocks[b].edges.size();
  }
  starts.push_back(blocks.size());
  return starts;
}

template <class Cap>
BatchTrees solve_batch_as(Batch batch, const Options& options, const Tuning& tuning) {
  check_batch(!batch.sizes.empty() && batch.sizes.size() % 2 == 0);
  std::vector<EdgeList<Cap>> blocks(batch.sizes.size() / 2);
  std::int64_t num_nodes = 0;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    blocks[b].num_nodes = batch.sizes[2 * b];
    check_batch(3 <= blocks[b].num_nodes && blocks[b].num_nodes <= batch.sizes[2 * b + 1]);
    num_nodes += blocks[b].num_nodes;
  }
  check_batch(num_nodes <= kMaxEdges && batch.edges.size() / kWordsPerEdge<Cap> <= kMaxEdges);

  ProgressMonitor monitor(options.progress, num_nodes - static_cast<std::int64_t>(blocks.size()));
  ThreadPool pool(options.threads, tuning.edges_to_share, monitor, tuning.may_exceed_cores);
  const Context context{monitor, &pool};
  Span<const std::int32_t> words = span_of(std::as_const(batch.edges));
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    check_batch(unpack(words, batch.sizes[2 * b + 1], blocks[b], context.monitor));
    check_batch(degrees_fit(blocks[b], context.monitor) && is_block(blocks[b], context));
  }
  check_batch(words.size() == 0);
  batch = {};

  BatchTrees trees;
  PartitionTree<Cap> tree(static_cast<NodeId>(num_nodes));
  RouteStats work;
  solve_blocks(std::move(blocks), tree, tuning, context, work);
  add(trees.stats, work);
  Array<NodeId> same_id(static_cast<std::size_t>(num_nodes));
  std::iota(same_id.begin(), same_id.end(), 0);
  Array<Edge<Cap>> edges;
  tree.append_edges(same_id, edges);
  pack(edges, trees.edges);
  trees.stats.arcs_scanned = monitor.arcs_scanned();
  return trees;
}

}  // namespace

template <class Cap>
void dispatch_blocks(std::vector<EdgeList<Cap>> blocks, PartitionTree<Cap>& tree,
                     const BatchExecutor& executor, std::int64_t done, Context context, Stats& stats) {
  const std::vector<std::size_t> starts = batch_starts(blocks, executor.least_edges);
  std::vector<Batch> batches(starts.size() - 1);
  std::vector<NodeId> sizes;
  for (std::size_t i = 0; i < batches.size(); ++i) {
    batches[i].bits = 8 * sizeof(Cap);
    for (std::size_t b = starts[i]; b < starts[i + 1]; ++b) {
      const EdgeList<Cap> block = std::move(blocks[b]);
      sizes.push_back(block.num_nodes);
      batches[i].sizes.push_back(block.num_nodes);
      batches[i].sizes.push_back(static_cast<std::int32_t>(block.edges.size()));
      pack(block.edges, batches[i].edges);
      context.monitor.count_work(static_cast<std::int64_t>(block.edges.size()));
    }
  }

  const std::vector<BatchTrees> solved = executor.solve(std::move(batches), done);
  for (const NodeId size : sizes) context.monitor.advance(size - 1);
  check_trees(solved.size() + 1 == starts.size());
  NodeId first = 0;
  for (std::size_t i = 0; i < solved.size(); ++i) {
    const Span<const NodeId> batch_sizes{sizes.data() + starts[i], sizes.data() + starts[i + 1]};
    EdgeList<Cap> forest{std::accumulate(batch_sizes.begin(), batch_sizes.end(), 0), {}};
    const NodeId num_edges = forest.num_nodes - static_cast<NodeId>(batch_sizes.size());
    Span<const std::int32_t> words = span_of(solved[i].edges);
    check_trees(unpack(words, num_edges, forest, context.monitor) && words.size() == 0);
    check_trees(spans_each(forest, batch_sizes, context.monitor));
    NodeId place = first;
    for (const Edge<Cap>& edge : forest.edges) {
      tree.add_edge(place++, {first + edge.tail, first + edge.head, edge.weight});
    }
    first += forest.num_nodes;
    add(stats, solved[i].stats);
  }
}

BatchTrees solve_batch(Batch batch, const Options& options, const Tuning& tuning) {
  check_batch(options.threads >= 0);
  if (batch.bits == 32) return solve_batch_as<std::int32_t>(std::move(batch), options, tuning);
  if (batch.bits == 64) return solve_batch_as<std::int64_t>(std::move(batch), options, tuning);
  check_batch(batch.bits == 128);
  return solve_batch_as<Int128>(std::move(batch), options, tuning);
}

template void dispatch_blocks(std::vector<EdgeList<std::int32_t>>, PartitionTree<std::int32_t>&,
                              const BatchExecutor&, std::int64_t, Context, Stats&);
template void dispatch_blocks(std::vector<EdgeList<std::int64_t>>, PartitionTree<std::int64_t>&,
                              const BatchExecutor&, std::int64_t, Context, Stats&);
template void dispatch_blocks(std::vector<EdgeList<Int128>>, PartitionTree<Int128>&, const BatchExecutor&,
                              std::int64_t, Context, Stats&);

}  // namespace orderedcuts::detail
