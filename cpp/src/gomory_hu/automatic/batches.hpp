// The blocks of a graph, packed to be solved in other processes. A block travels as the very edge list that a
// local solve would get, and its tree depends on that list alone, so the joined tree is the local one.
// Whatever arrives is checked before it is used.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "gomory_hu/automatic/tuning.hpp"
#include "gomory_hu/partition/partition_tree.hpp"

namespace orderedcuts::detail {

/// An edge takes one word for each end, and one, two or four for its weight.
using Words = std::vector<std::int32_t>;

struct Batch {
  int bits = 0;  ///< Of a weight: 32, 64 or 128.
  Words sizes;   ///< For each block, the number of its nodes, then of its edges.
  Words edges;   ///< Those of the first block, then of the second, and so on.
};

/// The nodes of the batch's first block are followed by those of its second, and so on.
struct BatchTrees {
  Words edges;
  Stats stats;
};

/// Solves batches somewhere else than on the threads of this call.
struct BatchExecutor {
  /// Returns `solve_batch` of each batch, in the same order. It also gets the count of tree edges known so
  /// far.
  std::function<std::vector<BatchTrees>(std::vector<Batch>, std::int64_t done)> solve;
  /// Smaller blocks share a batch.
  std::size_t least_edges = 1 << 15;
};

/// Does what `solve_blocks` does, through `executor`.
template <class Cap>
void dispatch_blocks(std::vector<EdgeList<Cap>> blocks, PartitionTree<Cap>& tree,
                     const BatchExecutor& executor, std::int64_t done, Context context, Stats& stats);

/// Throws `std::invalid_argument` unless `batch` holds blocks.
BatchTrees solve_batch(Batch batch, const Options& options, const Tuning& tuning);

}  // namespace orderedcuts::detail
