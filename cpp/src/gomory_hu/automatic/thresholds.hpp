// The thresholds at which a solve changes its route. Tests lower them to take every route on small graphs.
#pragma once

#include <cstddef>
#include <cstdint>

namespace orderedcuts::detail {

struct Thresholds {
  /// The narrowest capacity type to use.
  int least_bits = 32;
  /// A supernode of at most this many nodes is solved on a matrix. It must not exceed 32.
  int most_matrix_nodes = 16;

  /// A round of shrinking runs if the nodes that it would merge have at least one in this many of the arcs.
  std::int64_t shrink_one_in = 32;
  /// Neither shrinking nor a horizon makes a group of more than one in this many of a supernode's nodes.
  int group_one_in = 8;
  /// A group of this many nodes is allowed in any supernode.
  std::int32_t small_group = 14;
  /// The arcs of the smallest ball in which a horizon is tried.
  std::int64_t least_ball_arcs = 64;
  /// A horizon is tried if it is expected to spare a flow that scans this many times the arcs of its ball.
  std::int64_t horizon_gain = 3;
  /// A pass of fewer flows than this leaves horizons too little to spare, so its pieces start without them.
  std::int32_t few_flows = 24;
  /// Push-relabel relabels nodes only after a search of more arcs than this. A smaller one is cheap to
  /// repeat.
  std::int64_t least_arcs_to_relabel = 512;

  /// The search for the cheapest cut contracts edges while that removes at least one in this many of the
  /// nodes.
  std::int64_t contract_one_in = 3;

  /// A split is lopsided if one piece keeps most of the edges. After this many of them, a supernode starts
  /// with flows from a sample of its nodes. After `most_lopsided_splits`, it goes to the OC algorithm.
  int lopsided_splits_to_sample = 4;
  int most_lopsided_splits = 12;
  /// A supernode goes to the OC algorithm once its flows have scanned this many arcs for each of its arcs,
  /// plus this many for each of its nodes times the bits of their number. That is about what OC would take.
  std::int64_t budget_per_arc = 40;
  std::int64_t budget_per_node_bit = 128;
  /// A flow that is estimated to scan fewer nodes than this is not charged to that budget.
  std::int64_t nodes_of_short_flow = 16;

  /// A supernode of this many edges frees each step's scratch space when the step ends, which lowers the peak
  /// of memory. A smaller one leaves it for the next supernode.
  std::size_t edges_to_free = 2048;

  /// Work on fewer edges than this is not worth sharing between threads.
  std::size_t edges_to_share = 8192;
  /// Threads share a supernode's flows in rounds of at least this many.
  std::int32_t least_round = 8;
  /// They start to do so once each doubling of the steps scans this many arcs for each 16 of the graph.
  std::int64_t work_to_copy = 8;
};

}  // namespace orderedcuts::detail
