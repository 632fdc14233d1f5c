#include "gomory_hu/automatic/supernode_solver.hpp"

#include <algorithm>

#include "drivers/oc.hpp"

namespace orderedcuts::detail {
namespace {

// A block with as many edges as nodes is a cycle.
template <class Cap>
bool is_cycle(const EdgeList<Cap>& block) {
  return block.edges.size() == static_cast<std::size_t>(block.num_nodes);
}

// A cycle's cuts are pairs of edges, of which one may as well be the lightest. So its tree is the path that
// is left without that edge.
template <class Cap>
void solve_cycle(const EdgeList<Cap>& cycle, Name first_name, PartitionTree<Cap>& tree, Watch& watch) {
  const auto lightest = std::min_element(cycle.edges.begin(), cycle.edges.end(),
                                         [](const auto& a, const auto& b) { return a.weight < b.weight; });
  Name place = first_name;
  for_each(cycle.edges, watch, [&](const Edge<Cap>& edge) {
    if (&edge == &*lightest) return;
    tree.add_edge(place++, {first_name + edge.tail, first_name + edge.head, edge.weight + lightest->weight});
  });
  watch.advance(cycle.num_nodes - 1);
}

}  // namespace

template <class Cap>
void SupernodeSolver<Cap>::solve_block(EdgeList<Cap> block, Name first_name) {
  if (is_cycle(block)) return solve_cycle(block, first_name, tree_, watch_);
  if (block.num_nodes <= tuning_.most_matrix_nodes) {
    return matrix_solver_.solve(block, first_name, tree_, watch_, stats);
  }
  Task<Cap> task = task_of_block(std::move(block), first_name);
  if (task.size() >= edges_to_hand_back) return handed_back.push_back(std::move(task));
  solve(std::move(task));
}

template <class Cap>
void SupernodeSolver<Cap>::solve_piece(const Split<Cap>& split, NodeId index) {
  start_piece(split, index);
  finish_pending();
}

template <class Cap>
void SupernodeSolver<Cap>::solve(Task<Cap> task) {
  pending_.push_back(std::move(task));
  finish_pending();
}

template <class Cap>
void SupernodeSolver<Cap>::finish_pending() {
  while (!pending_.empty()) {
    Task<Cap> task = std::move(pending_.back());
    pending_.pop_back();
    if (!split(std::move(task), split_)) continue;
    for (NodeId index = 0; index < split_.pieces.num_pieces(); ++index) start_piece(split_, index);
    if (split_.num_edges >= tuning_.edges_to_free) split_ = {};
  }
}

template <class Cap>
bool SupernodeSolver<Cap>::split(Task<Cap> task, Split<Cap>& result) {
  using Overrun = History::Overrun;
  const History history = task.history;
  if (history.overrun == Overrun::kOfWork || history.lopsided_splits >= tuning_.most_lopsided_splits) {
    stats.count(Route::kOrderedCuts);
    solve_by_ordered_cuts(std::move(task.supernode), task.source, tree_, watch_, stats);
    return false;
  }
  constexpr std::int64_t kUnlimited = Budget<Cap>::kUnlimited;
  const std::int64_t n = task.supernode.graph.num_nodes;
  const auto num_arcs = static_cast<std::int64_t>(2 * task.size());
  const std::int64_t budget = tuning_.budget_per_arc * num_arcs +
                              tuning_.budget_per_node_bit * n * bit_length(static_cast<std::uint64_t>(n));
  const bool is_retry = history.overrun != Overrun::kNone;
  if (is_retry) stats.count(Route::kSecondPass);
  const bool starts_with_sample = history.lopsided_splits >= tuning_.lopsided_splits_to_sample;
  const bool has_horizons = is_retry || !(history.needed_few_flows || starts_with_sample);
  const Regions<Cap>& regions =
      minimal_cuts_.run(task.supernode,
                        {task.source, starts_with_sample, has_horizons,
                         is_retry                             ? kUnlimited
                         : has_horizons || starts_with_sample ? budget
                                                              : 8 * num_arcs,
                         is_retry || task.size() < tuning_.edges_to_share ? budget : kUnlimited},
                        tree_);
  result.pieces.run(task.supernode, minimal_cuts_.degrees(), regions, tree_, watch_);
  result.num_edges = task.size();
  result.history = {history.lopsided_splits, minimal_cuts_.num_found() < tuning_.few_flows,
                    is_retry ? Overrun::kOfWork : Overrun::kOfEstimate};
  return result.pieces.num_pieces() > 0;
}

// Solves a tiny piece at once, and makes a task of any other.
template <class Cap>
void SupernodeSolver<Cap>::start_piece(const Split<Cap>& split, NodeId index) {
  const Piece<Cap> piece = split.pieces.piece(index);
  const auto n = static_cast<NodeId>(piece.name.size());
  if (n <= tuning_.most_matrix_nodes) return matrix_solver_.solve(piece, tree_, watch_, stats);

  Task<Cap> task{supernode_of(piece, watch_), piece.source, split.history};
  const bool has_inner_cuts = piece.outside + 1 < n;
  if (has_inner_cuts) merge_parallel(task.supernode.graph, watch_);
  // Region 0 is a piece only if the pass ran out of budget.
  if (task.size() < split.num_edges / 16 || task.size() > split.num_edges / 16 * 15)
    task.history.needed_few_flows = false;
  if (piece.region != 0) task.history.overrun = History::Overrun::kNone;
  if (task.size() > split.num_edges / 4 * 3) {
    ++task.history.lopsided_splits;
  } else if (task.size() < split.num_edges / 2) {
    task.history.lopsided_splits = 0;
  }
  (task.size() >= edges_to_hand_back ? handed_back : pending_).push_back(std::move(task));
}

template class SupernodeSolver<std::int32_t>;
template class SupernodeSolver<std::int64_t>;
template class SupernodeSolver<Int128>;

}  // namespace orderedcuts::detail
