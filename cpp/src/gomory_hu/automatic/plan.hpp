// Chooses how a supernode is solved, from what the passes above it have shown. The choice shapes the tree, so
// it reads no count that the number of threads could change.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

#include "gomory_hu/automatic/thresholds.hpp"
#include "support/int128.hpp"

namespace orderedcuts::detail {

struct History {
  /// The splits above the supernode that left most of the edges in one piece.
  int lopsided_splits = 0;
  /// Whether the last pass was over after a few flows. Horizons, which spare flows, then cannot pay.
  bool needed_few_flows = false;
  /// The passes in a row that have run out of budget, and have left this supernode as their rest.
  int unfinished_passes = 0;
};

/// The settings of one pass. Budget explains the two limits, which are in arcs.
struct Plan {
  static constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();

  bool starts_with_sample;  ///< See `start_with_sample`.
  bool has_horizons;
  std::int64_t estimate_limit;
  std::int64_t work_limit;
};

/// Whether passes have done so badly that the OC algorithm should finish the supernode.
inline bool needs_ordered_cuts(const History& history, const Thresholds& thresholds) {
  return history.unfinished_passes >= 2 || history.lopsided_splits >= thresholds.most_lopsided_splits;
}

inline Plan plan_pass(const History& history, std::int64_t num_nodes, std::size_t num_edges,
                      const Thresholds& thresholds) {
  const auto num_arcs = static_cast<std::int64_t>(2 * num_edges);
  const std::int64_t budget =
      thresholds.budget_per_arc * num_arcs +
      thresholds.budget_per_node_bit * num_nodes * bit_length(static_cast<std::uint64_t>(num_nodes));
  const bool starts_with_sample = history.lopsided_splits >= thresholds.lopsided_splits_to_sample;
  if (history.unfinished_passes > 0) return {starts_with_sample, true, Plan::kUnlimited, budget};

  // Threads may share the flows of a large supernode, and the work then depends on their number.
  const std::int64_t work_limit = num_edges < thresholds.edges_to_share ? budget : Plan::kUnlimited;
  if (starts_with_sample) return {true, false, budget, work_limit};
  // If the guess that few flows will do is wrong, a small budget soon brings on a pass with horizons.
  if (history.needed_few_flows) return {false, false, 8 * num_arcs, work_limit};
  return {false, true, budget, work_limit};
}

/// `history` is that of a supernode of `whole_edges` edges, after its pass. `is_rest` says that the piece is
/// what that pass left unfinished, and not one of its cuts.
inline History history_of_piece(History history, std::size_t whole_edges, std::size_t piece_edges,
                                bool is_rest) {
  if (piece_edges < whole_edges / 16 || piece_edges > whole_edges / 16 * 15) history.needed_few_flows = false;
  history.unfinished_passes = is_rest ? history.unfinished_passes + 1 : 0;
  if (piece_edges > whole_edges / 4 * 3) {
    ++history.lopsided_splits;
  } else if (piece_edges < whole_edges / 2) {
    history.lopsided_splits = 0;
  }
  return history;
}

}  // namespace orderedcuts::detail
